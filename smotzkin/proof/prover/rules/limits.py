"""Limits and first terms of series, by the order in t of what is dropped."""

from fractions import Fraction

from smotzkin.algebra.field import Element
from smotzkin.algebra.forms import Form, Monomial, Terms, collect
from smotzkin.algebra.letters import INDICES, LARGE
from smotzkin.algebra.linear import Values, variable
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.divisors import leading_term
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.prover.rules.reducer import Reducer
from smotzkin.proof.syntax.nodes import Limit, Truncated

_LIMIT = Note(Stage.OPERATION, "In a limit, the powers of a series of positive order tend to $0$.")
_REMAINDER = Note(Stage.OPERATION, "The remainder has a higher order than each term shown.")


def reduce_limit(reducer: Reducer, expr: Limit, values: Values) -> Form:
    """The rule for `Limit`: divide by the denominator's leading power, and drop what is small."""
    if any(value.slope(LARGE) for value in values.values()):
        raise Undecided("a limit inside a limit")
    reducer.grounds.add(_LIMIT)
    form = reducer.form(expr.args[0], {**values, expr.args[1]: variable(LARGE)})
    dominant = leading_term(form.bottom)[0].base(LARGE)

    def limit(terms: Terms) -> Terms:
        kept = []
        for monomial, coefficient in terms.items():
            if LARGE in coefficient.letters() or any(u.has(LARGE) for u, _ in monomial.unknowns):
                raise Undecided(
                    "a limit needs a closed form in `uses`, made of powers such as t**h"
                )
            ratio = monomial.base(LARGE) / dominant
            if ratio == Element.of(1):
                divisor = Monomial(frozenset({(LARGE, dominant)}))
                kept.append((monomial.times(divisor, -1), coefficient))
            elif ratio.order() <= 0:
                raise Undecided("a power in a limit does not tend to 0")
        return collect(kept)

    return Form(limit(form.top), limit(form.bottom))


def reduce_truncated(reducer: Reducer, expr: Truncated, values: Values) -> Form:
    """The rule for `Truncated`: the terms shown, if the remainder has a higher order than each."""
    series, terms, powers = expr.args
    reducer.grounds.add(_REMAINDER)
    shown = reducer.form(terms, values)
    rest = reducer.form(series, values) - shown
    if rest.top:
        order = _order(rest)
        if order <= max(_order(reducer.form(power, values)) for power in powers):
            raise Undecided(f"the terms shown leave a remainder of order {order}")
    return shown


def _order(form: Form) -> Fraction:
    value = form.as_element()
    if not value or value.letters() & set(INDICES):
        raise Undecided("the order of a term, or of the remainder, is not known")
    return value.order()
