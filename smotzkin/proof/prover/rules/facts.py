"""Turning known equations into rewriting rules, which we call *facts*.

A fact replaces one name by an expression. If an equation has a name alone on its left side, it
rewrites that name. A recurrence is solved for its member with the highest index:

>>> from smotzkin.notation import f, k
>>> (fact,) = as_facts([Equation(f(k) - t * f(k - 1), sympy.S.Zero, (k >= 1,))])
>>> fact.pattern, trees.evaluated(fact.value)
(f(k), t*f(k - 1))

On a case with n ≥ 0, this fact rewrites f(n + 2) to t·f(n + 1), and that to t²·f(n). There it
stops, because the condition k ≥ 1 does not hold for all n.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache, reduce
from operator import add, mul
from typing import Any, NamedTuple

import sympy
from flint import fmpq

from smotzkin.algebra.cases import Answer, every, integral, zero
from smotzkin.algebra.field import Element
from smotzkin.algebra.letters import t
from smotzkin.algebra.linear import Linear, Values, linear, number, variable
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.grounds import Grounds, Note
from smotzkin.proof.prover.rules.indices import holds
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.nodes import Det, Node
from smotzkin.proof.syntax.statements import Equation


class Fact(NamedTuple):
    """The rewriting rule `pattern` → `value`, which is valid under the conditions `where`.

    The pattern is a name with its indices, such as f(k + 1). A proof that uses the rule records the
    `grounds`, which usually are the equation that the rule came from.
    """

    pattern: sympy.Expr
    value: sympy.Expr
    where: tuple[sympy.Basic, ...] = ()
    grounds: Grounds = frozenset()

    def match(self, arguments: Sequence[Linear]) -> tuple[Answer, Values]:
        """Match the pattern against a member with these indices.

        It returns whether the rule applies, and the values that the rule's own indices then take.
        The pattern f(k + 1) matches f(n) with k = n − 1, if that meets the conditions. The answer
        is a `Split` if the rule applies on only a part of the case.
        """
        values: dict[sympy.Symbol, Linear] = {}
        answers = []
        for place, form, new in _matching_order(self.pattern):
            known = (values[index] * slope for index, slope in form.slopes.items() if index != new)
            gap = arguments[place] - sum(known, number(form.constant))
            if new:
                values[new] = gap * (1 / form.slope(new))
            answers.append(integral(values[new]) if new else zero(gap))
            if answers[-1] is False:
                return False, values
        return every([*answers, holds(self.where, values)]), values


@cache
def _matching_order(pattern: sympy.Expr) -> list[tuple[int, Linear, Any]]:
    """The order in which to match the arguments of a pattern, so that each determines one index.

    Each entry has the position of an argument, its linear form, and the index that it determines,
    or None. For a(n + k, k), the second argument comes first and gives k, and then the first gives
    n.
    """
    itself = {index: variable(index) for index in trees.free_indices(pattern)}
    forms = enumerate(linear(argument, itself) for argument in pattern.args)
    plan: list[tuple[int, Linear, Any]] = []
    for place, form in sorted(forms, key=lambda pair: len(pair[1].slopes)):
        new = set(form.slopes) - {index for _, _, index in plan}
        if len(new) > 1:
            raise Undecided(f"{pattern} does not determine its indices")
        plan.append((place, form, new.pop() if new else None))
    return plan


def as_member(expr: sympy.Basic) -> sympy.Basic:
    """Write `Det(band, h)` as a member of a sequence, such as D(h). Leave all else as it is."""
    if isinstance(expr, Det):
        return names.determinants(trees.evaluated(expr.band))(expr.args[1])
    return expr


def linear_parts(expr: sympy.Expr) -> tuple[dict[sympy.Expr, sympy.Expr], sympy.Expr]:
    """Write `expr` as a linear combination of names plus a rest, and return these two parts.

    The first is a dictionary from each name to its coefficient, which is free of indices. A name
    that stands inside another operation, such as a sum over an index, stays in the rest.

    >>> from smotzkin.notation import Sum, f, k, z
    >>> linear_parts(z * (f(0) - Sum(f(k), (k, 1, 2))))[0]
    {f(0): z}
    """
    if names.is_name(member := as_member(expr)):
        return {trees.evaluated(member): sympy.S.One}, sympy.S.Zero
    slopes: dict[sympy.Expr, sympy.Expr] = {}
    if expr.is_Add:
        parts = [linear_parts(term) for term in expr.args]
        for name, slope in (pair for own, _ in parts for pair in own.items()):
            slopes[name] = sympy.expand(slopes.get(name, 0) + slope)
        rests = (rest for _, rest in parts if rest != 0)
        return slopes, trees.plus(*rests)
    if expr.is_Mul and len(inner := [f for f in expr.args if not _is_in_field(f)]) == 1:
        slopes, rest = linear_parts(inner[0])
        factor = trees.evaluated(trees.times(*filter(_is_in_field, expr.args)))
        if slopes:
            scaled = {name: factor * slope for name, slope in slopes.items()}
            return scaled, trees.times(factor, rest)
    return {}, expr


def _is_in_field(expr: sympy.Expr) -> bool:
    """Whether `expr` is made of numbers and letters alone, with no index, name or `Sum`."""
    return not expr.has(names.Named, Node, sympy.Sum) and expr.free_symbols <= names.LETTERS


def in_field(slope: sympy.Expr) -> Element:
    """Convert a coefficient from `linear_parts` to a field element, which shows whether it is 0.

    SymPy would not notice that x − z³ is 0, for example, and so would divide by it.
    """
    if slope.is_Add or slope.is_Mul:
        return reduce(add if slope.is_Add else mul, map(in_field, slope.args))
    if slope.is_Rational:
        return Element.of(fmpq(slope.p, slope.q))
    if slope.is_Pow and slope.base == t and slope.exp.is_Rational and slope.exp.q == 2:
        return Element.of(sympy.sqrt(t)) ** int(slope.exp.p)
    if slope.is_Pow and slope.exp.is_Integer and (base := in_field(slope.base)):
        return base ** int(slope.exp)
    if slope in names.LETTERS:
        return Element.of(slope)
    raise Undecided(f"{trees.quoted(slope)} is no factor to divide by")


def solved(equation: Equation, name: sympy.Expr) -> Fact:
    """Solve a linear equation for `name`, such as f(k − 1), and return the rule that rewrites it.

    It raises `Undecided` if the coefficient of the name is 0, or if the equation has an index that
    the name does not determine.
    """
    pattern = trees.evaluated(as_member(name))
    if equation.left == name and not equation.right.has(name):
        value = equation.right
    else:
        slopes, rest = linear_parts(equation.difference)
        if not in_field(slope := slopes.pop(pattern, sympy.S.Zero)):
            raise Undecided(f"an equation that is used cannot be solved for {name}")
        others = (trees.times(factor, other) for other, factor in slopes.items())
        value = trees.times(-1 / slope, trees.plus(*others, rest))
    determined = {index for _, _, index in _matching_order(pattern)}
    if not trees.free_indices(sympy.Tuple(value, *equation.where)) <= determined:
        raise Undecided(f"an equation that is used has indices that {name} lacks")
    return Fact(pattern, value, equation.where, frozenset([equation]))


def by_definition(facts: Iterable[Fact], *notes: Note) -> list[Fact]:
    """Mark the `facts` as true by definition: a card then shows the `notes`, and cites no claim."""
    return [fact._replace(grounds=frozenset(notes)) for fact in facts]


def as_facts(equations: Iterable[Equation]) -> list[Fact]:
    """Turn equations into rewriting rules, and skip those that cannot be solved for a name."""
    return [fact for fact in map(_as_fact, equations) if fact]


@cache
def _as_fact(equation: Equation) -> Fact | None:
    """The rewriting rule for one equation, or None if it gives none.

    It rewrites the left side if that is a name which does not occur on the right. Otherwise it
    rewrites the member with the highest index.
    """
    left, right = as_member(equation.left), trees.replace(equation.right, as_member)
    with suppress(Undecided):  # an equation that gives no rule only goes unused
        if names.is_name(left) and not right.has(names.head(left)):
            return solved(equation, equation.left)
        slopes, _ = linear_parts(equation.difference)
        members = [name for name, slope in slopes.items() if name.args and in_field(slope)]
        if members and not equation.difference.has(sympy.Sum):
            return solved(equation, max(members, key=_lateness))
    return None


def _lateness(member: sympy.Expr) -> tuple[list[sympy.Expr], str]:
    """A sort key that orders the members of a recurrence by their shifts: f(k − 1) before f(k)."""
    return [argument.as_coeff_Add()[0] for argument in member.args], str(member)
