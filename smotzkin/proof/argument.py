"""A formula with all that deciding it needs, and the two independent ways to decide it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import sympy

from smotzkin.algebra.letters import FREE
from smotzkin.errors import Undecided
from smotzkin.proof.evaluator import compare
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.prover.methods.identity import Checked, Identity, Unproved
from smotzkin.proof.prover.rules.decide import Proof
from smotzkin.proof.prover.rules.facts import Fact, solved
from smotzkin.proof.prover.rules.values import require_values
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.resolution import Reading, read
from smotzkin.proof.syntax.size_limits import MAX_DEPTH
from smotzkin.proof.syntax.statements import Equal, Link


class OutOfSight(Undecided):
    """A range has no point at which evaluation looks."""


class Argument(NamedTuple):
    """`statements` follow from the `known` equations by `method`.

    For each name in `defines`, the first statement that starts with it is its definition.
    """

    statements: Sequence[Equal]
    method: Identity | Checked
    known: Sequence[Link] = ()
    defines: Sequence[Any] = ()

    def check(self) -> Reading:
        """Raise `Undecided` unless all is in the language. Every other method starts with this."""
        if any(trees.depth(statement) > MAX_DEPTH for statement in self.statements):
            raise Undecided(f"brackets may be nested {MAX_DEPTH} deep: write a Sum, or Add(*terms)")
        return read(tuple(self.statements), tuple(self.known), tuple(self.defines))

    def split(self) -> tuple[list[Link], list[Link]]:
        """The definitions, and the links that must be shown."""
        return self.check()[:2]

    def meanings(self) -> list[Fact]:
        """The definitions of the names that claims brought in. Evaluation uses no other fact."""
        facts = []
        for link in self.check().meanings:
            with suppress(Undecided):  # it has an index that its name lacks
                facts.append(solved(link, link.left))
        return facts

    def samples(self, links: Sequence[Link] | None = None) -> list[tuple[Link, Point]]:
        """Each link that must be shown with each of its small points, the smallest first."""
        meanings, samples = self.meanings(), []
        for link in self.split()[1] if links is None else links:
            bound = self._bound(len(link.indices))
            if not (found := list(compare.points(link, meanings, bound))):
                raise OutOfSight(f"the range is empty, or has no point with indices up to {bound}")
            samples += [(link, point) for point in found]
        return sorted(samples, key=lambda sample: compare.size(sample[1].indices))

    def tried(self) -> str:
        """Where evaluation looks, with all that it fixes or cuts off."""
        reading, samples = self.check(), self.samples()
        parts = [compare.extent([point.indices for _, point in samples])]
        parts += [compare.values_of(letter) for letter in FREE if letter in reading.sort]
        if isinstance(self.method, Checked):
            parts += compare.cuts(samples)
        return ", ".join(parts).replace("its only point, ", "")

    def refute(self, at: Mapping[sympy.Symbol, int] | None = None) -> compare.Disagreement | None:
        """The first point, with the indices `at` if given, where evaluation contradicts a link."""
        for definition, point in self.samples(self.split()[0]):
            with compare.evaluating(definition, point):
                point.value(definition.right)
        samples = (s for s in self.samples() if (at or {}).items() <= s[1].indices.items())
        return next(filter(None, (compare.compare(*sample) for sample in samples)), None)

    def prove(self) -> list[Proof]:
        """The proofs for all indices; none if the method only evaluates."""
        definitions, links = self.split()
        if isinstance(self.method, Checked):
            return []
        known = [*definitions, *self.known]
        facts = Identity(solve_for=self.method.solve_for).facts(links, known)
        require_values([*definitions, *links], self.meanings(), facts)
        try:
            return self.method.prove(links, known)
        except Unproved as error:
            raise Undecided(f"{self._whereabouts(error.link)}{error}") from None

    def _bound(self, indices: int) -> int:
        if isinstance(self.method, Checked):
            return self.method.up_to
        return compare.BOUND if indices < 4 else compare.BOUND // 2

    def _whereabouts(self, link: Link) -> str:
        """The line and the equals sign of `link`, as far as there are several."""
        line, statement = next(s for s in enumerate(self.statements, 1) if link in s[1].links())
        places = [f"line {line}, "] * (len(self.statements) > 1)
        places += [f"link {statement.links().index(link) + 1}, "] * (len(statement.sides) > 2)
        return f"in {''.join(places)}" if places else ""
