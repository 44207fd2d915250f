"""A formula with all that deciding it needs, and the two independent ways to decide it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sympy

from smotzkin.algebra.letters import FREE
from smotzkin.algebra.linear import Undecided
from smotzkin.proof.language import names
from smotzkin.proof.language.statements import Equal, Link
from smotzkin.proof.methods.identity import Checked, Identity
from smotzkin.proof.rules.decide import Proof
from smotzkin.proof.rules.facts import Fact, solved
from smotzkin.proof.witness.compare import BOUND, Disagreement, compare, points, size
from smotzkin.proof.witness.evaluate import Point


class Argument(NamedTuple):
    """`statements` follow from the `known` equations by `method`.

    For each name in `defines`, the first statement that starts with it is its definition.
    """

    statements: Sequence[Equal]
    method: Identity | Checked
    known: Sequence[Link] = ()
    defines: Sequence[Any] = ()

    def split(self) -> tuple[list[Link], list[Link]]:
        """The definitions, and the links that must be shown."""
        for statement in self.statements:
            if inexact := statement.atoms(sympy.Float):
                raise Undecided(f"{min(inexact)} is a float: write Rational(p, q)")
            if statement.has(sympy.nan, sympy.zoo):
                raise Undecided("a side is not a number")
            if len(set(statement.sides)) < len(statement.sides):
                raise Undecided("it compares a side with itself")
        links = [link for statement in self.statements for link in statement.links()]
        definitions = [self._definition(name, links) for name in self.defines]
        return definitions, [link for link in links if link not in definitions]

    def _definition(self, name: Any, links: Sequence[Link]) -> Link:
        link = next((link for link in links if names.head(link.left) == name), None)
        if link is None or not names.is_name(link.left) or name in names.POWER_SERIES:
            raise Undecided(f"{name} must be a new name that starts a statement")
        if link.right.has(*self.defines, *FREE, *names.COEFFICIENTS_IN_U, names.chi):
            raise Undecided(f"the definition of {name} may not use itself, w, u or X")
        if any(equation.difference.has(name) for equation in self.known):
            raise Undecided(f"{name} occurs in a claim that is used, so it is not new")
        if sorted(link.left.args, key=str) != sorted(link.indices, key=str):
            raise Undecided(f"the definition of {name} needs each of its indices once, on the left")
        return link

    def meanings(self) -> list[Fact]:
        """The definitions of the names that claims brought in. Evaluation uses no other fact."""
        return [
            solved(link, link.left)
            for link in (*self.split()[0], *self.known)
            if names.is_name(link.left) and names.head(link.left) not in names.POWER_SERIES
        ]

    def samples(self) -> list[tuple[Link, Point]]:
        """Each link with each of its small points, the smallest points first."""
        bound = self.method.up_to if isinstance(self.method, Checked) else BOUND
        meanings, samples = self.meanings(), []
        for link in self.split()[1]:
            if not (found := list(points(link, meanings, bound))):
                raise Undecided(f"the range is empty, or has no point with indices up to {bound}")
            samples += [(link, point) for point in found]
        return sorted(samples, key=lambda sample: size(sample[1].indices))

    def refute(self, at: Mapping[sympy.Symbol, int] | None = None) -> Disagreement | None:
        """The first point, with the indices `at` if given, where evaluation contradicts a link."""
        samples = (s for s in self.samples() if (at or {}).items() <= s[1].indices.items())
        return next(filter(None, (compare(*sample) for sample in samples)), None)

    def prove(self) -> list[Proof]:
        """The proofs for all indices; none if the method only evaluates."""
        definitions, links = self.split()
        if isinstance(self.method, Checked):
            return []
        return self.method.prove(links, [*definitions, *self.known])
