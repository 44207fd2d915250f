"""A claim: what is stated, in a form that can be evaluated, proved and stored."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import sympy

from smotzkin.errors import Undecided
from smotzkin.proof.evaluator import compare
from smotzkin.proof.evaluator.compare import Agreement, Counterexample, Indices, Sample
from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.printing.serialization import deserialize, serialize
from smotzkin.proof.prover.methods.identity import Checked, Identity
from smotzkin.proof.prover.rules.decide import Proof
from smotzkin.proof.prover.rules.definedness import require_values
from smotzkin.proof.prover.rules.facts import Fact, solved
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.resolution import Resolution, resolve
from smotzkin.proof.syntax.size_limits import MAX_DEPTH
from smotzkin.proof.syntax.statements import Equal, Equation


class Definition(NamedTuple):
    """The equation that defines a name, with the statement and the claim in which it stands.

    The `id` is empty if a step defines the name.
    """

    id: str
    statement: Equal
    equation: Equation


@dataclass(frozen=True)
class Claim:
    """Statements that are to follow by a `method` from the `known` equations.

    `claim`, `step` and `recall` return one, and later claims may list it in `uses`. An index or a
    slice picks some of its statements.

    >>> from smotzkin.proof import recall
    >>> recall("roots")[0].values
    {r1: (t - 1)**2}

    `defines` lists the names that the statements introduce, and `printed` is what the paper prints
    instead, if it has a misprint. Once the claim is decided, it has its `verdict`, and the
    `definitions` of all the names that it introduces or inherits. A step has no `id`.
    """

    statements: Sequence[Equal]
    method: Identity | Checked = field(default_factory=Identity, repr=False, compare=False)
    known: Sequence[Equation] = field(default=(), repr=False)
    defines: Sequence[Any] = field(default=(), repr=False)
    printed: Sequence[Equal] = field(default=(), repr=False)
    id: str = ""
    definitions: Sequence[Definition] = field(default=(), repr=False, compare=False)
    verdict: Verdict = field(default_factory=Verdict, repr=False, compare=False)

    def __getitem__(self, lines: int | slice) -> Claim:
        chosen = self.statements[lines]
        return replace(self, statements=[chosen] if isinstance(chosen, Equal) else chosen)

    @property
    def status(self) -> str:
        """Either "proved" or "checked"."""
        return self.verdict["status"]

    @property
    def values(self) -> dict[sympy.Expr, sympy.Expr]:
        """A dictionary from the first side of each statement to its last side, in plain SymPy."""
        return {s.sides[0]: s.sides[-1] for s in map(trees.evaluated, self.statements)}

    def serialized(self) -> Verdict:
        """The statements, the new names and the printed form as text, as a verdict holds them."""
        return {
            "statements": list(map(serialize, self.statements)),
            "defines": list(map(serialize, self.defines)),
            "printed": list(map(serialize, self.printed)),
        }

    @classmethod
    def from_verdict(cls, verdict: Verdict) -> Claim:
        """Read back the claim that a verdict is about, without its method and known equations."""
        return cls(
            statements=tuple(map(deserialize, verdict["statements"])),
            defines=tuple(map(deserialize, verdict["defines"])),
            printed=tuple(map(deserialize, verdict["printed"])),
            id=verdict["id"],
            verdict=verdict,
        )

    def check(self) -> Resolution:
        """Split the statements into definitions and equations to prove.

        This raises `Undecided` if they are outside the language of claims.
        """
        if any(trees.depth(statement) > MAX_DEPTH for statement in self.statements):
            raise Undecided(f"brackets may be nested {MAX_DEPTH} deep: write a Sum, or Add(*terms)")
        return resolve(tuple(self.statements), tuple(self.known), tuple(self.defines))

    def definition_rules(self) -> list[Fact]:
        """The rules by which the prover replaces each defined name with its value."""
        facts = []
        for equation in self.check().environment:
            with suppress(Undecided):  # it has an index that its name lacks
                facts.append(solved(equation, equation.left))
        return facts

    def evaluate(self, at: Indices | None = None) -> Counterexample | Agreement:
        """Compute both sides of each equation at small indices, and report whether they agree.

        `at` fixes some of the indices, as in `{n: 6}`.
        """
        definitions, goals, *_ = self.check()
        for definition, point in self._samples(definitions):
            with compare.evaluating(definition, point):
                point.value(definition.right)
        samples = [s for s in self._samples(goals) if (at or {}).items() <= s[1].indices.items()]
        return compare.compare_all(samples, min(map(self.bound, goals), default=0))

    def refute(self, at: Indices | None = None) -> Counterexample | None:
        """The smallest counterexample that `evaluate` finds, if there is one."""
        return found if isinstance(found := self.evaluate(at), Counterexample) else None

    def prove(self) -> list[Proof]:
        """Prove the statements for all indices in their range, or raise `Undecided`.

        The method `Checked` proves nothing, so for it the list of proofs is empty.
        """
        definitions, goals, *_ = self.check()
        if isinstance(self.method, Checked):
            return []
        known = [*definitions, *self.known]
        facts = Identity(solve_for=self.method.solve_for).facts(goals, known)
        values = require_values([*definitions, *goals], self.definition_rules(), facts)
        return [*values, *self.method.prove(goals, known)]

    def bound(self, equation: Equation) -> int:
        """The largest index at which `equation` is evaluated."""
        if isinstance(self.method, Checked):
            return self.method.up_to
        return compare.BOUND if len(equation.indices) < 4 else compare.BOUND // 2

    def _samples(self, equations: Sequence[Equation]) -> list[Sample]:
        """Pair each equation with each point at which it is evaluated, smallest indices first."""
        environment, samples = self.check().environment, []
        for equation in equations:
            bound = self.bound(equation)
            if not (points := compare.points(equation, environment, bound)):
                raise Undecided(f"the range is empty, or has no point with indices up to {bound}")
            samples += [(equation, point) for point in points]
        return sorted(samples, key=lambda sample: compare.distance(sample[1].indices))

    def _ipython_display_(self) -> None:
        """Show nothing as the value of a cell, since `claim` has displayed the card."""
