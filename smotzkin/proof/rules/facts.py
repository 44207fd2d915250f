"""Equations that are known to hold, turned into rules that rewrite one named quantity."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

import sympy
from sympy.core.relational import Relational

from smotzkin.algebra.cases import Answer, every, integral, nonnegative, opposite, zero
from smotzkin.algebra.letters import FREE, W, t, x, z
from smotzkin.algebra.linear import Linear, Undecided, Values, linear, number
from smotzkin.proof.language import trees
from smotzkin.proof.language.names import Named, head
from smotzkin.proof.language.nodes import Congruent, Incongruent
from smotzkin.proof.language.statements import Link

FIELD_LETTERS = {z, t, W, x, *FREE}


def holds(condition: sympy.Basic, values: Values) -> Answer:
    """Does a comparison or a congruence hold, or all of a tuple of them?

    >>> from smotzkin.notation import k
    >>> holds((k >= 0, Congruent(k, 1, 3)), {k: number(4)})
    True
    """
    if isinstance(condition, tuple | sympy.Tuple):
        return every(holds(part, values) for part in condition)
    if condition in (sympy.true, sympy.false):
        return bool(condition)
    if not isinstance(condition, Relational | Congruent):
        raise Undecided(f"{condition} is neither a comparison nor a congruence")
    gap = linear(condition.args[0], values).minus(linear(condition.args[1], values))
    if isinstance(condition, Congruent):
        answer = integral(gap.times(linear(1 / condition.args[2], {}).constant))
        return opposite(answer) if isinstance(condition, Incongruent) else answer
    relation = condition.rel_op
    if relation in ("==", "!="):
        answer = zero(gap)
    else:
        answer = nonnegative(gap if relation in (">=", "<") else gap.times(-1))
    return opposite(answer) if relation in ("!=", "<", ">") else answer


def is_name(expr: sympy.Basic) -> bool:
    """Is this a quantity that a fact may rewrite?"""
    return isinstance(expr, Named) or (
        expr.is_Symbol and not expr.is_integer and expr not in FIELD_LETTERS
    )


class Fact(NamedTuple):
    """The rule `pattern` → `value`, valid `where`, on the word of `source`."""

    pattern: sympy.Expr
    value: sympy.Expr
    where: tuple[sympy.Basic, ...] = ()
    source: str = "definition"

    def match(self, arguments: Sequence[Linear]) -> tuple[Answer, Values]:
        """Does the rule apply to the name with these indices, and for which values of its own?"""
        values: dict[sympy.Symbol, Linear] = {}
        answers = []
        for pattern, actual in zip(self.pattern.args, arguments, strict=True):
            for index in pattern.free_symbols - set(values):  # at most one, or `linear` refuses
                start, after = (linear(pattern, {**values, index: number(v)}) for v in (0, 1))
                values[index] = actual.minus(start).times(1 / after.minus(start).constant)
                answers.append(integral(values[index]))
            answers.append(zero(actual.minus(linear(pattern, values))))
        return every([*answers, holds(self.where, values)]), values


def solved(link: Link, name: sympy.Expr) -> Fact:
    """The equation `link`, solved for `name`.

    >>> from smotzkin.notation import f, k
    >>> solved(Link(f(k), z * f(k + 1)), f(k + 1)).value
    f(k)/z
    """
    if link.left == name and not link.right.has(name):
        return Fact(name, link.right, link.where, link.source)
    unknown = sympy.Dummy()
    equation = trees.evaluated(link.difference).xreplace({name: unknown})
    slope = sympy.expand(equation.diff(unknown))
    if slope == 0 or not slope.free_symbols <= FIELD_LETTERS or slope.has(Named):
        raise Undecided(f"{link.source} cannot be solved for {name}")
    return Fact(name, -equation.xreplace({unknown: 0}) / slope, link.where, link.source)


def as_facts(links: Iterable[Link]) -> list[Fact]:
    """A rule for each equation that has one: for its left side, or else for its latest member."""
    facts = []
    for link in links:
        members = trees.members(trees.evaluated(link.difference))
        if is_name(link.left) and not link.right.has(head(link.left)):
            facts.append(solved(link, link.left))
        elif members and not link.difference.has(sympy.Sum):
            latest = max(members, key=lambda m: ([a.as_coeff_Add()[0] for a in m.args], str(m)))
            with suppress(Undecided):  # an equation that gives no rule only goes unused
                facts.append(solved(link, latest))
    return facts
