"""Proving a formula for the solution of a linear system, by substituting it into the system.

Suppose that each row of the system gives one unknown in terms of multiples of z times the others,
as f(0) = 1 + z·f(1) does. The difference of two solutions is then divisible by z, hence by z², and
so on, provided that the orders of their members are bounded below. So there is only one such
solution, and a formula that satisfies every row must be that one.

The bound matters: f(k) = z·f(k + 1) has the solution 1/zᵏ as well as 0.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import sympy

from smotzkin.algebra.cases import Case
from smotzkin.algebra.letters import INDICES
from smotzkin.errors import Undecided
from smotzkin.proof.prover.methods.identity import Identity, proof_of
from smotzkin.proof.prover.rules.decide import Proof, side_condition
from smotzkin.proof.prover.rules.definitions import CONVENTIONS, finite_systems
from smotzkin.proof.prover.rules.divisors import is_power_series, leading_term
from smotzkin.proof.prover.rules.facts import (
    Fact,
    as_facts,
    by_definition,
    in_field,
    linear_parts,
    solved,
)
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.prover.rules.reducer import Reducer
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.statements import Equation

_CRAMER = Note(
    Stage.DETAIL,
    "By Cramer's rule, the minors $D_{n,i}$ solve such a system.",
    "",
    ("cramers-rule",),
)


class Uniqueness(Identity):
    """Prove formulas for the sequences `unknowns`, by showing that they solve the same system.

    The linear system comes from the claims that are used, or from the definition of the sequences.
    It must have only one solution in power series.

    >>> from smotzkin.notation import Equal, f, k, t, z
    >>> from smotzkin.proof import claim, recall
    >>> rows = recall("f-recurrence")
    >>> formula = lambda: Equal(f(k), t**k / (z**k * (1 - t)), where=k >= 0)
    >>> closed = claim("closed", "Solved", formula, by=Uniqueness(f), uses=[rows])
    closed: proved...
    """

    name = "unique solution"
    theorems = ("unique-solution",)

    def __init__(self, *unknowns: Any) -> None:
        if not unknowns or not all(
            isinstance(y, type) and y in names.POWER_SERIES for y in unknowns
        ):
            raise ValueError("the unknowns must be sequences of power series, such as f")
        self.unknowns = unknowns

    def idea(self) -> str:
        return (
            "Each row of the linear system gives one unknown in terms of multiples of $z$ times "
            "others, so the system has just one solution in series. It is enough that the "
            "formula satisfies every row: put it in, and subtract the two sides."
        )

    def prove(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Proof]:
        # Each unknown gets two copies, so that the argument is not circular. A row of the system
        # rewrites the first copy in terms of the second, and the formula replaces only the second.
        row, guess = (
            {y: names.stand_in(y, role) for y in self.unknowns} for role in ("row", "guess")
        )
        formulas = [equation for equation in equations if equation.left.func in self.unknowns]
        facts = [
            *(_renamed(fact, row, guess) for fact in self._system(known)),
            *(_renamed(Fact(*equation), guess, {}) for equation in formulas),
            *(_renamed(fact, guess, {}) for fact in CONVENTIONS if fact.pattern.func in guess),
            *as_facts(
                equation for equation in known if not equation.difference.has(*self.unknowns)
            ),
        ]
        proofs = [_bounded_order(equation, facts) for equation in formulas]
        for equation in equations:
            goal = trees.minus(_rename(equation.left, row), equation.right)
            proofs.append(proof_of(equation, goal, facts))
        return proofs

    def _system(self, known: Sequence[Equation]) -> Iterator[Fact]:
        """Yield the rows of the linear system as rewriting rules.

        The rows among the `known` equations come first, and then those that hold by definition.
        """
        for row in self._rows(known):
            yield row._replace(grounds=row.grounds | {self.note()})
        for row in self._rows(list(finite_systems())):
            cramer = [_CRAMER] if row.pattern.func == names.D_replaced else []
            yield from by_definition([row], self.note(), *cramer)

    def _rows(self, equations: Sequence[Equation]) -> Iterator[Fact]:
        """Yield the equations that have the form y = b + z·(other unknowns), each solved for its y.

        More exactly, the coefficient of one unknown must have a lower order than those of all
        others.
        """
        for equation in equations:
            parts, rest = linear_parts(equation.difference)
            slopes = {m: in_field(slope) for m, slope in parts.items() if m.func in self.unknowns}
            orders = {m: slope.order() for m, slope in slopes.items() if slope}
            if orders and not rest.has(*self.unknowns):
                first, *others = sorted(orders, key=orders.__getitem__)
                if all(orders[other] > orders[first] for other in others):
                    with suppress(Undecided):
                        yield solved(equation, first)


def _rename(expr: sympy.Expr, copies: dict[Any, Any]) -> sympy.Expr:
    """Replace each sequence in `expr` by the stand-in that `copies` has for it, if there is one."""
    return trees.replace(expr, lambda e: copies[e.func](*e.args) if e.func in copies else e)


def _renamed(fact: Fact, outer: dict[Any, Any], inner: dict[Any, Any]) -> Fact:
    """Replace the sequences in a rewriting rule by stand-ins.

    Those on its left side are taken from `outer`, and those on its right side from `inner`.
    """
    return fact._replace(pattern=_rename(fact.pattern, outer), value=_rename(fact.value, inner))


def _bounded_order(equation: Equation, facts: Sequence[Fact]) -> Proof:
    """Prove that the order of the right side has a lower bound that is independent of the indices.

    This holds for (t/z)ᵏ but not for 1/zᵏ. Only among such solutions is that of the system unique.
    """

    def check(reducer: Reducer, case: Case) -> None:
        form = reducer.form(equation.right, case.values)
        lowest = leading_term(form.bottom)[0]
        for monomial in (term.times(lowest, -1) for term in form.top):
            if not all(is_power_series(name) for name, _ in monomial.unknowns) or any(
                monomial.base(index).order() < 0 for index in INDICES
            ):
                raise Undecided(f"the order of the formula for {equation.left} has no lower bound")

    return side_condition(check, equation.difference, equation.where, facts)
