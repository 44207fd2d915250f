"""A proof obligation: statements with their premises, for the evaluator and for the prover."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from smotzkin.errors import Undecided
from smotzkin.proof.evaluator import compare
from smotzkin.proof.evaluator.compare import Agreement, Counterexample, Indices, Sample
from smotzkin.proof.prover.methods.identity import Checked, Identity
from smotzkin.proof.prover.rules.decide import Proof
from smotzkin.proof.prover.rules.definedness import require_values
from smotzkin.proof.prover.rules.facts import Fact, solved
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.resolution import Resolution, resolve
from smotzkin.proof.syntax.size_limits import MAX_DEPTH
from smotzkin.proof.syntax.statements import Equal, Equation


class NoSmallPoint(Undecided):
    """A range has none of the points at which formulas are evaluated."""


class Obligation(NamedTuple):
    """`statements` follow from the `known` equations by `method`.

    For each name in `defines`, the first statement that starts with it is its definition.
    """

    statements: Sequence[Equal]
    method: Identity | Checked
    known: Sequence[Equation] = ()
    defines: Sequence[Any] = ()

    def check(self) -> Resolution:
        """The statements as equations, or `Undecided` if they are not in the language."""
        if any(trees.depth(statement) > MAX_DEPTH for statement in self.statements):
            raise Undecided(f"brackets may be nested {MAX_DEPTH} deep: write a Sum, or Add(*terms)")
        return resolve(tuple(self.statements), tuple(self.known), tuple(self.defines))

    def definitions(self) -> list[Fact]:
        """The definitions of the names that are not built in, as rules for the prover."""
        facts = []
        for equation in self.check().environment:
            with suppress(Undecided):  # it has an index that its name lacks
                facts.append(solved(equation, equation.left))
        return facts

    def evaluate(self, at: Indices | None = None) -> Counterexample | Agreement:
        """Compare the sides at all small points, or at those that have the indices `at`."""
        definitions, goals, *_ = self.check()
        for definition, point in self._samples(definitions):
            with compare.evaluating(definition, point):
                point.value(definition.right)
        samples = [s for s in self._samples(goals) if (at or {}).items() <= s[1].indices.items()]
        return compare.evaluate(samples, min(map(self.bound, goals), default=0))

    def refute(self, at: Indices | None = None) -> Counterexample | None:
        """The smallest counterexample that `evaluate` finds, if there is one."""
        return found if isinstance(found := self.evaluate(at), Counterexample) else None

    def prove(self) -> list[Proof]:
        """The proofs for all indices, or `Undecided`. There are none if the method is `Checked`."""
        definitions, goals, *_ = self.check()
        if isinstance(self.method, Checked):
            return []
        known = [*definitions, *self.known]
        facts = Identity(solve_for=self.method.solve_for).facts(goals, known)
        values = require_values([*definitions, *goals], self.definitions(), facts)
        return [*values, *self.method.prove(goals, known)]

    def bound(self, equation: Equation) -> int:
        """The largest index at which `equation` is evaluated."""
        if isinstance(self.method, Checked):
            return self.method.up_to
        return compare.BOUND if len(equation.indices) < 4 else compare.BOUND // 2

    def _samples(self, equations: Sequence[Equation]) -> list[Sample]:
        """Each of the `equations` with each of its small points, the smallest first."""
        environment, samples = self.check().environment, []
        for equation in equations:
            bound = self.bound(equation)
            if not (points := compare.points(equation, environment, bound)):
                raise NoSmallPoint(
                    f"the range is empty, or has no point with indices up to {bound}"
                )
            samples += [(equation, point) for point in points]
        return sorted(samples, key=lambda sample: compare.size(sample[1].indices))
