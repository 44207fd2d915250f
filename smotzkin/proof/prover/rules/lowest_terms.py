"""The degree in u of the denominator of a rational function in lowest terms.

The normal form alone does not tell. Its denominator was multiplied by conjugates to remove z and W,
so it may share a factor such as z − tu with the numerator. Euclid's algorithm finds that factor.
"""

from smotzkin.algebra.field import Element
from smotzkin.algebra.forms import Form, as_form
from smotzkin.algebra.letters import INDICES, u
from smotzkin.algebra.linear import Values
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.prover.rules.reducer import Reducer
from smotzkin.proof.syntax.nodes import DenominatorDegree

_EUCLID = Note(Stage.OPERATION, "Euclid's algorithm in $u$ brings a fraction to lowest terms.")


def reduce_degree(reducer: Reducer, expr: DenominatorDegree, values: Values) -> Form:
    """The value of `DenominatorDegree(F)`: the degree in u of F's denominator in lowest terms."""
    value = reducer.form(expr.args[0], values).as_element()
    if value is None or value.letters() & set(INDICES):
        raise Undecided(f"{expr.args[0]} is not known as a rational function")
    reducer.grounds.add(_EUCLID)
    denominator = Element(value.bottom)
    common, rest = denominator, Element(value.top)
    while rest:
        while common.degree(u) >= rest.degree(u):
            common -= rest * (common.highest_term(u) / rest.highest_term(u))
        common, rest = rest, common
    return as_form(denominator.degree(u) - common.degree(u))
