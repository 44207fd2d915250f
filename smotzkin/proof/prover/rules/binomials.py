"""The rules for binomial coefficients and factorials.

C(n, k) is defined for all integers: it is 0 for k < 0, and else n(n − 1)…(n − k + 1)/k!. Where 0 ≤
k ≤ n, we write it as n!/(k!(n − k)!), and a negative n is first made positive by upper negation.

Each factorial then loses the constant in its argument, as in (n + 2)! = n!·(n + 1)(n + 2), and n!
stays as an unknown. So binomial coefficients whose arguments differ by constants become rational
multiples of the same unknowns, and can cancel.
"""

from math import comb, factorial, prod

import sympy
from flint import fmpz

from smotzkin.algebra.cases import nonnegative, sure
from smotzkin.algebra.field import Element
from smotzkin.algebra.forms import ONE, Form, as_form, unknown
from smotzkin.algebra.letters import LARGE
from smotzkin.algebra.linear import Linear, Values
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.prover.rules.indices import linear_form, whole
from smotzkin.proof.prover.rules.reducer import Reducer, power
from smotzkin.proof.syntax.size_limits import MAX_NUMBER

MAX_TERMS = 1000
_FACTORIALS = Note(
    Stage.OPERATION, "Binomial terms are written as rational multiples of the same factorials."
)


def reduce_binomial(reducer: Reducer, expr: sympy.binomial, values: Values) -> Form:
    """The normal form of a binomial coefficient in a formula. Its arguments must be integers."""
    return binomial(reducer, *(whole(linear_form(arg, values)) for arg in expr.args))


def reduce_factorial(reducer: Reducer, expr: sympy.factorial, values: Values) -> Form:
    """The normal form of a factorial in a formula. Its argument must be a nonnegative integer."""
    argument = whole(linear_form(expr.args[0], values))
    if not sure(nonnegative(argument)):
        raise Undecided("the factorial of a negative number")
    return _factorial(reducer, argument)


def binomial(reducer: Reducer, top: Linear, bottom: Linear) -> Form:
    """The normal form of the binomial coefficient C(top, bottom).

    It stays an unknown if the signs of `top`, `bottom` and their difference vary too much in the
    case.
    """
    rest = top - bottom
    answers = has_bottom, has_top, has_rest = [nonnegative(f) for f in (bottom, top, rest)]
    if has_bottom is False or (has_top is True and has_rest is False):
        return as_form(0)
    if not bottom.slopes:
        size = int(bottom.constant)
        return as_form(_rising(rest, size) / Element.of(factorial(size)))
    if has_bottom is True and has_rest is True:
        divisor = _factorial(reducer, bottom) * _factorial(reducer, rest)
        return _factorial(reducer, top) * divisor**-1
    if has_top is False:
        return power(as_form(-1), bottom) * binomial(reducer, -rest - 1, bottom)
    return reducer.leave(sympy.binomial(top.as_expr(), bottom.as_expr(), evaluate=False), answers)


def _factorial(reducer: Reducer, argument: Linear) -> Form:
    """The normal form of the factorial of a nonnegative form: (n + 2)! gives n!·(n + 1)(n + 2)."""
    if argument.slope(LARGE):
        raise Undecided("a limit of factorials")
    # The argument is nonnegative on the case, so its constant is, and its variable part too.
    part = argument - int(argument.constant)
    factors = as_form(_rising(part, int(argument.constant)))
    if not part.slopes:
        return factors
    reducer.grounds.add(_FACTORIALS)
    return factors * unknown(sympy.factorial(part.as_expr()))


def _rising(start: Linear, count: int) -> Element:
    """The product (start + 1)(start + 2)…(start + count), as a polynomial in the indices."""
    if count > MAX_NUMBER:
        raise Undecided(f"a factorial may have {MAX_NUMBER:,} factors")
    if not start.slopes:
        return Element.of(int(fmpz(int(start.constant) + 1).rising(count)))
    if comb(count + len(start.slopes), count) > MAX_TERMS:
        raise Undecided(f"a product of {count} factors is too large to multiply out")
    return prod(((start + step).as_element() for step in range(1, count + 1)), start=ONE)
