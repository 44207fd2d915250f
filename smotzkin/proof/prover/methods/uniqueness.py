"""Uniqueness: a formula that satisfies a system y = b + z·(…) is its solution."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import sympy

from smotzkin.algebra.cases import Case
from smotzkin.algebra.letters import INDICES
from smotzkin.errors import Undecided
from smotzkin.proof.prover.methods.identity import Identity, proof_of
from smotzkin.proof.prover.rules.decide import (
    CONVENTIONS,
    Proof,
    on_each_case,
    reducer_with,
)
from smotzkin.proof.prover.rules.definitions import finite_systems
from smotzkin.proof.prover.rules.facts import Fact, as_facts, in_field, linear_parts, solved
from smotzkin.proof.prover.rules.units import is_power_series, leading_term
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.statements import Link


class Uniqueness(Identity):
    """Put the formulas for the `unknowns` into the linear system that those satisfy.

    The system is that of their definition, or comes from the claims that are used.

    >>> from smotzkin.notation import Equal, f, k, t, z
    >>> from smotzkin.proof import claim, recall
    >>> rows = recall(
    ...     "f-recurrence",
    ...     Equal(f(0), 1 + z * f(1)),
    ...     Equal(f(k), z**2 * f(k - 1) + 2 * z * f(k + 1) - z**2 * f(k + 2), where=k >= 1),
    ... )
    >>> formula = lambda: Equal(f(k), t**k / (z**k * (1 - t)), where=k >= 0)
    >>> closed = claim("closed", "Solved", formula, by=Uniqueness(f), uses=[rows])
    closed: proved...
    """

    name = "unique solution"

    def __init__(self, *unknowns: Any) -> None:
        if not unknowns or not all(
            isinstance(y, type) and y in names.POWER_SERIES for y in unknowns
        ):
            raise ValueError("the unknowns must be sequences of power series, such as f")
        self.unknowns = unknowns
        self.theorems = ("unique-solution", *["cramers-rule"] * (names.D_replaced in unknowns))

    def idea(self) -> str:
        return (
            "Each row of the linear system gives one unknown in terms of multiples of $z$ times "
            "others, so the system has just one solution in series. It is enough that the "
            "formula satisfies every row: put it in, and subtract the two sides."
        )

    def prove(self, links: Sequence[Link], known: Sequence[Link]) -> list[Proof]:
        # Two copies of each unknown keep the argument from going in circles: a row is applied to
        # the first, once, and only inside that row does the formula stand in for the second.
        row, guess = (
            {y: names.stand_in(y, role) for y in self.unknowns} for role in ("row", "guess")
        )
        formulas = [link for link in links if link.left.func in self.unknowns]
        facts = [
            *(_renamed(fact, row, guess) for fact in self._rows([*known, *finite_systems()])),
            *(_renamed(Fact(*link), guess, {}) for link in formulas),
            *(_renamed(fact, guess, {}) for fact in CONVENTIONS if fact.pattern.func in guess),
            *as_facts(link for link in known if not link.difference.has(*self.unknowns)),
        ]
        for link in formulas:
            _require_bounded_order(link, facts)
        return [
            proof_of(link, trees.minus(_rename(link.left, row), link.right), facts)
            for link in links
        ]

    def _rows(self, equations: Sequence[Link]) -> Iterator[Fact]:
        """The equations in which one unknown has a coefficient of lower order than all others."""
        for link in equations:
            parts, rest = linear_parts(link.difference)
            slopes = {m: in_field(slope) for m, slope in parts.items() if m.func in self.unknowns}
            orders = {m: slope.order() for m, slope in slopes.items() if slope}
            if orders and not rest.has(*self.unknowns):
                first, *others = sorted(orders, key=orders.__getitem__)
                if all(orders[other] > orders[first] for other in others):
                    with suppress(Undecided):
                        yield solved(link, first)


def _rename(expr: sympy.Expr, copies: dict[Any, Any]) -> sympy.Expr:
    return trees.replace(expr, lambda e: copies[e.func](*e.args) if e.func in copies else e)


def _renamed(fact: Fact, outer: dict[Any, Any], inner: dict[Any, Any]) -> Fact:
    return fact._replace(pattern=_rename(fact.pattern, outer), value=_rename(fact.value, inner))


def _require_bounded_order(link: Link, facts: Sequence[Fact]) -> None:
    """Series of ever lower order can solve the system too, so the formula must not give such."""

    def bounded(case: Case) -> None:
        form = reducer_with(facts).form(link.right, case.values)
        lowest = leading_term(form.bottom)[0]
        for monomial in (term.times(lowest, -1) for term in form.top):
            if not all(is_power_series(name) for name, _ in monomial.unknowns) or any(
                monomial.base(index).order() < 0 for index in INDICES
            ):
                raise Undecided(f"the order of the formula for {link.left} has no lower bound")

    on_each_case(link.difference, link.where, bounded)
