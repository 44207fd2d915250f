"""The rules for limits of series, and for statements about the first terms of a series.

Both compare *orders*, that is, the exponents of t in the first terms of series. A limit is taken
coefficient by coefficient, so yʰ tends to 0 if y has a positive order. Thus (t/2)ʰ tends to 0, but
(1/2)ʰ has no limit.
"""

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
    """The normal form of the limit of a quotient of sums of powers, such as (1 + tʰ)/(2 − zʰ).

    Numerator and denominator are divided by the dominant power of the denominator. Each power that
    is left must then be 1 or tend to 0.
    """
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
    """Check a statement such as F = 1 + t + …, and return the normal form of the terms shown.

    It raises `Undecided` unless F minus these terms has a higher order than each power that is
    shown.
    """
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
    """The exponent of t in the first term of a series, which must be nonzero and have no index."""
    value = form.as_element()
    if not value or value.letters() & set(INDICES):
        raise Undecided("the order of a term, or of the remainder, is not known")
    return value.order()
