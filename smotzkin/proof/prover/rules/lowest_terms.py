"""The degree of a denominator, by Euclid's algorithm on polynomials in u over the field."""

from smotzkin.algebra.field import Element
from smotzkin.algebra.forms import Form, element
from smotzkin.algebra.letters import INDICES, u
from smotzkin.algebra.linear import Values
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.prover.rules.reducer import Reducer
from smotzkin.proof.syntax.nodes import DenominatorDegree

_EUCLID = Note(Stage.OPERATION, "Euclid's algorithm in $u$ brings a fraction to lowest terms.")


def reduce_degree(reducer: Reducer, expr: DenominatorDegree, values: Values) -> Form:
    """The rule for `DenominatorDegree`."""
    value = reducer.form(expr.args[0], values).as_element()
    if value is None or value.letters() & set(INDICES):
        raise Undecided(f"{expr.args[0]} is not known as a rational function")
    reducer.grounds.add(_EUCLID)
    other, divisor = value.polynomials_in(u)
    degree = len(divisor)
    while other:
        divisor, other = other, _remainder(divisor, other)
    return element(degree - len(divisor))


def _remainder(dividend: list[Element], divisor: list[Element]) -> list[Element]:
    rest = list(dividend)
    while rest and (len(rest) >= len(divisor) or not rest[-1]):
        factor = rest.pop() / divisor[-1]
        if factor:
            for place, coefficient in enumerate(reversed(divisor[:-1]), start=1):
                rest[-place] -= factor * coefficient
    return rest
