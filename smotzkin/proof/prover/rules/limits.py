"""Limits and first terms of series, by the order in t of what is dropped."""

from fractions import Fraction

from smotzkin.algebra.field import Element
from smotzkin.algebra.letters import INDICES, LARGE
from smotzkin.algebra.linear import Values, variable
from smotzkin.algebra.terms import Form, Monomial, Terms, collect
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.reducer import Reducer
from smotzkin.proof.prover.rules.units import leading_term
from smotzkin.proof.syntax.nodes import Limit, Truncated


def reduce_limit(reducer: Reducer, expr: Limit, values: Values) -> Form:
    """Divide by the N-th power that leads the denominator; powers of positive order then vanish."""
    if any(value.slope(LARGE) for value in values.values()):
        raise Undecided("a limit inside a limit")
    form = reducer.form(expr.args[0], {**values, expr.args[1]: variable(LARGE)})
    dominant = leading_term(form.bottom)[0].base(LARGE)

    def limit(terms: Terms) -> Terms:
        kept = []
        for monomial, coefficient in terms.items():
            if LARGE in coefficient.letters() or any(u.has(LARGE) for u, _ in monomial.unknowns):
                raise Undecided("what a limit is taken of does not reduce to powers")
            ratio = monomial.base(LARGE) / dominant
            if ratio == Element.of(1):
                divisor = Monomial(frozenset({(LARGE, dominant)}))
                kept.append((monomial.times(divisor, -1), coefficient))
            elif ratio.order() <= 0:
                raise Undecided("a power in a limit does not tend to 0")
        return collect(kept)

    return Form(limit(form.top), limit(form.bottom))


def reduce_truncated(reducer: Reducer, expr: Truncated, values: Values) -> Form:
    """The terms shown, if what they leave of the series has a higher order than each of them."""
    series, terms, powers = expr.args
    shown = reducer.form(terms, values)
    rest = reducer.form(series, values).minus(shown)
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
