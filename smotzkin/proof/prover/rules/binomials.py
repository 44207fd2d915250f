"""Binomial coefficients, for all integers: 0 if the lower index is negative, else a polynomial.

Where all three factorials exist, each is written as (n + 2)! = n!·(n + 1)(n + 2) is: the factorial
of the variable part times linear factors. Similar terms then have the same unknown factorials.
"""

from math import comb, factorial, prod

import sympy
from flint import fmpz

from smotzkin.algebra.cases import nonnegative, sure
from smotzkin.algebra.field import Element
from smotzkin.algebra.forms import ONE, Form, element, unknown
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
    """The rule for `binomial`."""
    return binomial(reducer, *(whole(linear_form(arg, values)) for arg in expr.args))


def reduce_factorial(reducer: Reducer, expr: sympy.factorial, values: Values) -> Form:
    """The rule for `factorial`."""
    argument = whole(linear_form(expr.args[0], values))
    if not sure(nonnegative(argument)):
        raise Undecided("the factorial of a negative number")
    return _factorial(reducer, argument)


def binomial(reducer: Reducer, top: Linear, bottom: Linear) -> Form:
    """The normal form of C(top, bottom), or an unknown while a sign depends on the case."""
    rest = top.minus(bottom)
    answers = has_bottom, has_top, has_rest = [nonnegative(f) for f in (bottom, top, rest)]
    if has_bottom is False or (has_top is True and has_rest is False):
        return element(0)
    if not bottom.slopes:
        size = int(bottom.constant)
        return element(_rising(rest, size) / Element.of(factorial(size)))
    if has_bottom is True and has_rest is True:
        divisor = _factorial(reducer, bottom).times(_factorial(reducer, rest))
        return _factorial(reducer, top).times(divisor.power(-1))
    if has_top is False:
        return power(element(-1), bottom).times(binomial(reducer, rest.times(-1).plus(-1), bottom))
    return reducer.leave(sympy.binomial(top.as_expr(), bottom.as_expr(), evaluate=False), answers)


def _factorial(reducer: Reducer, argument: Linear) -> Form:
    if argument.slope(LARGE):
        raise Undecided("a limit of factorials")
    # The argument is nonnegative on the case, so its constant is, and its variable part too.
    part = argument.plus(-int(argument.constant))
    factors = element(_rising(part, int(argument.constant)))
    if not part.slopes:
        return factors
    reducer.grounds.add(_FACTORIALS)
    return factors.times(unknown(sympy.factorial(part.as_expr())))


def _rising(start: Linear, count: int) -> Element:
    """(start + 1)(start + 2)…(start + count)."""
    if count > MAX_NUMBER:
        raise Undecided(f"a factorial may have {MAX_NUMBER:,} factors")
    if not start.slopes:
        return Element.of(int(fmpz(int(start.constant) + 1).rising(count)))
    if comb(count + len(start.slopes), count) > MAX_TERMS:
        raise Undecided(f"a product of {count} factors is too large to multiply out")
    return prod((start.plus(step + 1).as_element() for step in range(count)), start=ONE)
