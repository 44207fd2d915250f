"""Evaluating indices, exponents and conditions on one case of the range.

A case gives each index as a linear form in variables that run over 0, 1, 2, ... (see
`algebra.cases`). These forms are the `values`. On the case n = 2p + 1, for example, floor(n/2) is
the form p, and the condition n ≥ 1 is true.
"""

from collections.abc import Callable
from functools import reduce
from operator import add, mul

import sympy

from smotzkin.algebra.cases import Answer, every, integral, nonnegative, opposite, some, sure, zero
from smotzkin.algebra.letters import INDICES
from smotzkin.algebra.linear import Linear, Values, linear, number, variable
from smotzkin.errors import Undecided
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.nodes import Congruent, Incongruent

# The values for an expression that is already written in the variables of the case.
VARIABLES = {index: variable(index) for index in INDICES}
# Each condition in terms of its left side minus its right side, divided by the modulus if any.
_COMPARISONS: dict[type, Callable[[Linear], Answer]] = {
    sympy.Eq: zero,
    sympy.Ne: lambda gap: opposite(zero(gap)),
    sympy.Ge: nonnegative,
    sympy.Lt: lambda gap: opposite(nonnegative(gap)),
    sympy.Le: lambda gap: nonnegative(-gap),
    sympy.Gt: lambda gap: opposite(nonnegative(-gap)),
    Congruent: integral,
    Incongruent: lambda gap: opposite(integral(gap)),
}


def linear_form(expr: sympy.Expr, values: Values) -> Linear:
    """Convert `expr` to a linear form, with each index replaced by its form in `values`.

    Unlike `linear`, it accepts floors. To remove one, it may ask for a split into residue classes.
    """
    if expr.is_Add or expr.is_Mul:
        return reduce(add if expr.is_Add else mul, (linear_form(arg, values) for arg in expr.args))
    if expr.func is sympy.floor:
        form = linear_form(expr.args[0], values)
        return whole(form - number(form.constant)) + int(form.constant.floor())
    return linear(expr, values)


def whole(form: Linear) -> Linear:
    """Return `form` if it is an integer on the whole case.

    If it never is one, raise `Undecided`. If it sometimes is, raise a split into residue classes.
    """
    if not sure(integral(form)):
        raise Undecided("an index or an exponent is not an integer")
    return form


def in_variables(expr: sympy.Expr, values: Values) -> sympy.Expr:
    """Substitute the `values` for the indices in `expr`, and return the unsimplified expression."""
    return trees.substitute(expr, {index: form.as_expr() for index, form in values.items()})


def holds(condition: sympy.Basic, values: Values) -> Answer:
    """Whether a condition, such as n ≥ 2k, holds on the case with these `values`.

    The answer is True, False, or a `Split` if it varies. A tuple of conditions stands for their
    "and".
    """
    if isinstance(condition, tuple | sympy.Tuple):
        return every(holds(part, values) for part in condition)
    if condition is sympy.true or condition is sympy.false:
        return bool(condition)
    if isinstance(condition, sympy.And | sympy.Or):
        joined = every if isinstance(condition, sympy.And) else some
        return joined(holds(part, values) for part in condition.args)
    if isinstance(condition, sympy.Not):
        return opposite(holds(condition.args[0], values))
    if type(condition) not in _COMPARISONS:
        raise Undecided(f"there is no rule for the condition {type(condition).__name__}")
    left, right, *modulus = (linear_form(part, values) for part in condition.args)
    gap = left - right
    return _COMPARISONS[type(condition)](gap * (1 / modulus[0].constant) if modulus else gap)
