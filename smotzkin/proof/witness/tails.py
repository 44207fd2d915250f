"""How late the terms that an infinite sum leaves out begin. Without that it has no value."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING

import sympy
from flint import fmpq

from smotzkin.algebra.letters import PLAIN_INDICES
from smotzkin.algebra.linear import Linear, Undecided, linear, number, variable
from smotzkin.algebra.series import Series
from smotzkin.proof.language import names, trees
from smotzkin.proof.language.grammar import Grammar
from smotzkin.proof.language.nodes import Det

if TYPE_CHECKING:
    from smotzkin.proof.witness.evaluate import Point


def first_order(term: sympy.Expr, index: sympy.Symbol, point: Point) -> int:
    """A lower bound for the order of `term`, from `point` on, if it grows with `index`."""
    onwards = {own: number(value) for own, value in point.indices.items()}
    onwards[index] = onwards[index].plus(variable(index))

    def order(expr: sympy.Expr) -> int:
        value = point.value(expr)
        return value.order if isinstance(value, Series) else 0 if value else point.length

    def bound(expr: sympy.Expr, power: fmpq) -> Linear:
        """One for the order of a `power` of `expr`."""
        if index not in trees.free_indices(expr):
            return number(order(expr) * power)
        if _is_number(expr):
            return number(0)
        if expr.is_Mul:
            return reduce(Linear.plus, (bound(factor, power) for factor in expr.args))
        if expr.is_Pow and index not in trees.free_indices(expr.exp):
            return bound(expr.base, power * point.value(expr.exp))
        if expr.is_Pow and index not in trees.free_indices(expr.base):
            return linear(expr.exp, onwards).times(power * order(expr.base))
        if power >= 0 and expr.is_Add:
            bounds = [bound(part, power) for part in expr.args]
            slope = min(form.slope(index) for form in bounds)
            return number(min(form.constant for form in bounds)).plus(variable(index).times(slope))
        if power >= 0 and expr.func in names.COEFFICIENTS_IN_Z:  # level k takes k steps
            return linear(expr.args[0], onwards).times(2 * power)
        if power >= 0 and (expr.func in names.POWER_SERIES or isinstance(expr, Det)):
            return number(0)
        for pattern, value, *_ in point.definitions:
            if pattern.func == expr.func and all(argument.is_Symbol for argument in pattern.args):
                indices = dict(zip(pattern.args, expr.args, strict=True))
                return bound(trees.substitute(value, indices), power)
        raise Undecided(f"the order of {trees.quoted(expr)} in an infinite sum is not known")

    lowest = bound(term, fmpq(1))
    if lowest.slope(index) <= 0:
        raise Undecided("the terms of an infinite sum must be of ever higher order")
    return int(lowest.constant.floor())


def _is_number(expr: sympy.Expr) -> bool:
    try:
        return not Grammar(bound=tuple(trees.free_indices(expr) - set(PLAIN_INDICES))).sort(expr)
    except Undecided:
        return False
