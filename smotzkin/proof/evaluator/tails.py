"""Bounds on the terms that evaluation leaves out of an infinite sum or a limit.

The *order* of a series is the exponent of its first nonzero term, counted in half powers.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce

import sympy
from flint import fmpq

from smotzkin.algebra.field import rational
from smotzkin.algebra.letters import PLAIN_INDICES
from smotzkin.algebra.linear import Linear, Values, linear, number, variable
from smotzkin.errors import Undecided
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.grammar import Grammar
from smotzkin.proof.syntax.nodes import Congruent, Det, Sum
from smotzkin.proof.syntax.statements import Equation

Indices = Mapping[sympy.Symbol, int]


def unfolded(expr: sympy.Expr, definitions: Sequence[Equation]) -> sympy.Expr:
    """`expr` with the author's own names replaced by their definitions, apart from recurrences."""

    def unfold(part: sympy.Basic) -> sympy.Basic:
        for left, right, _ in definitions if names.is_name(part) else ():
            explicit = all(index.is_Symbol for index in left.args) and not right.has(
                names.head(left)
            )
            if explicit and names.head(left) == names.head(part):
                indices = dict(zip(left.args, part.args, strict=True))
                return trees.substitute(unfolded(right, definitions), indices)
        return part

    return trees.replace(expr, unfold)


def late_enough(series: sympy.Expr, index: sympy.Symbol, indices: Indices) -> int:
    """A value of `index` so large that `series` should be close to its limit there.

    It is more than twice each number in the formula and each of the other `indices`. A formula that
    may be periodic in `index` is refused.
    """
    largest = 4
    for part in sympy.preorder_traversal(series):
        if isinstance(part, Congruent | sympy.floor) and part.has(index):
            raise Undecided(f"{trees.quoted(part)} may be periodic, so it cannot stand in a limit")
        largest = max(largest, abs(part.p)) if part.is_Rational else largest
    return 2 * largest + 2 + 2 * sum(map(abs, indices.values()))


def first_order(
    term: sympy.Expr,
    index: sympy.Symbol,
    start: Indices,
    order: Callable[[sympy.Expr], int],
    value: Callable[[sympy.Expr], fmpq],
) -> int:
    """An order below which the tail of an infinite sum has no terms, so that it can be left out.

    The tail is the sum of `term` as `index` runs upwards from its value in `start`. The functions
    `order` and `value` evaluate a subexpression at `start`. If the orders of the terms cannot be
    shown to grow with `index`, the sum is refused.
    """
    fixed = {own: number(place) for own, place in start.items()}
    outside = Undecided(
        f"the infinite sum of {trees.quoted(term)} is outside the language, because its terms are "
        "not seen to be of ever higher order in z. The language has finite sums, and power series "
        "such as Sum(f(k)*w**k, (k, 0, oo))"
    )

    def bound(expr: sympy.Expr, power: fmpq, running: Values) -> Linear:
        """A lower bound for the order of expr**power, as a linear function.

        Its variables are the distances by which the `running` indices have moved from their start.
        """

        def is_fixed(part: sympy.Expr) -> bool:
            return trees.free_indices(part).isdisjoint(running)

        if is_fixed(expr):
            return number(order(expr) * power)
        if _is_number(expr):
            return number(0)
        if expr.is_Mul:
            return sum((bound(factor, power, running) for factor in expr.args), number(0))
        if expr.is_Pow and is_fixed(expr.exp):
            return bound(expr.base, power * value(expr.exp), running)
        if expr.is_Pow and is_fixed(expr.base):
            scale = rational(power * order(expr.base))
            return _linear_below(trees.times(scale, expr.exp), {**fixed, **running})
        if power >= 0:  # a lower bound says nothing of a reciprocal
            if expr.is_Add:
                return reduce(_below_both, (bound(part, power, running) for part in expr.args))
            if expr.func in names.COEFFICIENTS_IN_Z:  # a path to level k has at least k steps
                return linear(expr.args[0], {**fixed, **running}) * (2 * power)
            if expr.func in names.POWER_SERIES or isinstance(expr, Det):
                return number(0)
            if type(expr) in (Sum, sympy.Sum):
                summand, (inner, low, _) = expr.args
                past = sympy.Dummy(integer=True)
                place = linear(low, {**fixed, **running}) + variable(past)
                form = bound(summand, power, {**running, inner: place})
                if form.slope(past) >= 0:
                    return form.replace(past, number(0))
        raise outside

    lowest = bound(term, fmpq(1), {index: fixed[index] + variable(index)})
    if lowest.slope(index) <= 0:
        raise outside
    return int(lowest.constant.floor())


def _linear_below(expr: sympy.Expr, values: Values) -> Linear:
    """A linear lower bound for the polynomial `expr` after `values` are put in for its indices.

    The remaining variables are not negative, so positive terms such as j² can be dropped.
    """
    own = {v: variable(v) for form in values.values() for v in form.slopes}
    in_own = trees.substitute(expr, {index: form.as_expr() for index, form in values.items()})
    terms = sympy.Add.make_args(sympy.expand(trees.evaluated(in_own)))
    return linear(
        sympy.Add(*(term for term in terms if not _is_positive_and_nonlinear(term, [*own]))), own
    )


def _is_positive_and_nonlinear(term: sympy.Expr, variables: Sequence[sympy.Symbol]) -> bool:
    """Whether `term` is a positive number times a product of two or more of the `variables`."""
    monomial = term.as_poly(*variables, domain="QQ")
    return bool(monomial is not None and monomial.total_degree() > 1 and monomial.LC() > 0)


def _below_both(one: Linear, other: Linear) -> Linear:
    """A linear function that is at most `one` and `other` wherever no variable is negative."""
    slopes = {v: min(one.slope(v), other.slope(v)) for v in (*one.slopes, *other.slopes)}
    return Linear(min(one.constant, other.constant), slopes)


def _is_number(expr: sympy.Expr) -> bool:
    """Whether the grammar finds that `expr` is a number, and not a series."""
    try:
        return not Grammar(bound=tuple(trees.free_indices(expr) - set(PLAIN_INDICES))).sort(expr)
    except Undecided:
        return False
