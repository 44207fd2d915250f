"""What evaluation must know of the terms that it leaves out of an infinite sum or a limit."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import TYPE_CHECKING

import sympy
from flint import fmpq

from smotzkin.algebra.field import rational
from smotzkin.algebra.letters import PLAIN_INDICES
from smotzkin.algebra.linear import Linear, Values, linear, number, variable
from smotzkin.algebra.series import Series
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.facts import Fact
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.grammar import Grammar
from smotzkin.proof.syntax.nodes import Congruent, Det

if TYPE_CHECKING:
    from smotzkin.proof.evaluator.evaluate import Point


def unfolded(expr: sympy.Expr, definitions: Sequence[Fact]) -> sympy.Expr:
    """`expr` with what its defined names stand for, as far as they have a plain definition."""

    def unfold(part: sympy.Basic) -> sympy.Basic:
        for pattern, value, *_ in definitions if names.is_name(part) else ():
            plain = all(index.is_Symbol for index in pattern.args)
            if (
                plain
                and names.head(pattern) == names.head(part)
                and not value.has(names.head(part))
            ):
                indices = dict(zip(pattern.args, part.args, strict=True))
                return trees.substitute(unfolded(value, definitions), indices)
        return part

    return trees.replace(expr, unfold)


def late_enough(series: sympy.Expr, index: sympy.Symbol, point: Point) -> int:
    """A value of the `index` of a limit that is well past every number in `series`."""
    largest = 4
    for part in sympy.preorder_traversal(unfolded(series, point.definitions)):
        if isinstance(part, Congruent | sympy.floor) and part.has(index):
            raise Undecided(f"{trees.quoted(part)} may be periodic, so it cannot stand in a limit")
        largest = max(largest, abs(part.p)) if part.is_Rational else largest
    return 2 * largest + 2 + 2 * sum(map(abs, point.indices.values()))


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
            scale = rational(power * order(expr.base))
            return _linear_below(trees.times(scale, expr.exp), {**fixed, **running})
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

    lowest = bound(
        unfolded(term, point.definitions), fmpq(1), {index: fixed[index].plus(variable(index))}
    )
    if lowest.slope(index) <= 0:
        raise Undecided("the terms of an infinite sum must be of ever higher order")
    return int(lowest.constant.floor())


def _linear_below(expr: sympy.Expr, values: Values) -> Linear:
    """A polynomial in the variables of `values`, without those terms such as j² that only add."""
    own = {v: variable(v) for form in values.values() for v, _ in form.slopes}
    in_own = trees.substitute(expr, {index: form.as_expr() for index, form in values.items()})
    terms = sympy.Add.make_args(sympy.expand(trees.evaluated(in_own)))
    return linear(sympy.Add(*(term for term in terms if not _only_adds(term, [*own]))), own)


def _only_adds(term: sympy.Expr, variables: Sequence[sympy.Symbol]) -> bool:
    monomial = term.as_poly(*variables, domain="QQ")
    return bool(monomial is not None and monomial.total_degree() > 1 and monomial.LC() > 0)


def _below_both(one: Linear, other: Linear) -> Linear:
    slopes = {(v, min(one.slope(v), other.slope(v))) for v, _ in one.slopes | other.slopes}
    return Linear(min(one.constant, other.constant), frozenset(s for s in slopes if s[1]))


def _is_number(expr: sympy.Expr) -> bool:
    try:
        return not Grammar(bound=tuple(trees.free_indices(expr) - set(PLAIN_INDICES))).sort(expr)
    except Undecided:
        return False
