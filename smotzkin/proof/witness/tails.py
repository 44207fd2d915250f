"""How late the terms that an infinite sum leaves out begin. Without that it has no value."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING

import sympy
from flint import fmpq

from smotzkin.algebra.letters import PLAIN_INDICES
from smotzkin.algebra.linear import Linear, Undecided, Values, linear, number, variable
from smotzkin.algebra.series import Series
from smotzkin.proof.language import names, trees
from smotzkin.proof.language.grammar import Grammar
from smotzkin.proof.language.nodes import Det

if TYPE_CHECKING:
    from smotzkin.proof.witness.evaluate import Point


def first_order(term: sympy.Expr, index: sympy.Symbol, point: Point) -> int:
    """A lower bound for the order of `term`, from `point` on, if it grows with `index`."""
    fixed = {own: number(value) for own, value in point.indices.items()}

    def order(expr: sympy.Expr) -> int:
        value = point.value(expr)
        return value.order if isinstance(value, Series) else 0 if value else point.length

    def bound(expr: sympy.Expr, power: fmpq, running: Values) -> Linear:
        """One for a `power` of `expr`, in how far the `running` indices are past their start."""

        def is_fixed(part: sympy.Expr) -> bool:
            return trees.free_indices(part).isdisjoint(running)

        if is_fixed(expr):
            return number(order(expr) * power)
        if _is_number(expr):
            return number(0)
        if expr.is_Mul:
            return reduce(Linear.plus, (bound(factor, power, running) for factor in expr.args))
        if expr.is_Pow and is_fixed(expr.exp):
            return bound(expr.base, power * point.value(expr.exp), running)
        if expr.is_Pow and is_fixed(expr.base):
            return linear(expr.exp, {**fixed, **running}).times(power * order(expr.base))
        for pattern, value, *_ in point.definitions:
            if pattern.func == expr.func and all(argument.is_Symbol for argument in pattern.args):
                indices = dict(zip(pattern.args, expr.args, strict=True))
                return bound(trees.substitute(value, indices), power, running)
        if power >= 0:  # a lower bound says nothing of a reciprocal
            if expr.is_Add:
                return reduce(_below_both, (bound(part, power, running) for part in expr.args))
            if expr.func in names.COEFFICIENTS_IN_Z:  # level k takes k steps
                return linear(expr.args[0], {**fixed, **running}).times(2 * power)
            if expr.func in names.POWER_SERIES or isinstance(expr, Det):
                return number(0)
            if isinstance(expr, sympy.Sum):
                summand, (inner, low, _) = expr.args
                past = sympy.Dummy(integer=True)
                start = linear(low, {**fixed, **running}).plus(variable(past))
                form = bound(summand, power, {**running, inner: start})
                if form.slope(past) >= 0:
                    return form.replace(past, number(0))
        raise Undecided("the order of the terms of an infinite sum is not known")

    lowest = bound(term, fmpq(1), {index: fixed[index].plus(variable(index))})
    if lowest.slope(index) <= 0:
        raise Undecided("the terms of an infinite sum must be of ever higher order")
    return int(lowest.constant.floor())


def _below_both(one: Linear, other: Linear) -> Linear:
    slopes = {(v, min(one.slope(v), other.slope(v))) for v, _ in one.slopes | other.slopes}
    return Linear(min(one.constant, other.constant), frozenset(s for s in slopes if s[1]))


def _is_number(expr: sympy.Expr) -> bool:
    try:
        return not Grammar(bound=tuple(trees.free_indices(expr) - set(PLAIN_INDICES))).sort(expr)
    except Undecided:
        return False
