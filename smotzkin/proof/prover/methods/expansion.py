"""Proving identities between determinants of band matrices, for all sizes at once.

Expanding along the first row writes a minor of size h in terms of minors of size h − 1, and only
finitely many shapes of minor occur (see `algebra.band`). We give each shape a sequence of unknowns,
and use the expansions as rewriting rules. To prove a recurrence between D(h), D(h − 1) and D(h −
2), for example, all three are expanded down to minors of one size, which must then cancel.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import sympy

from smotzkin.algebra.band import Band, Shape
from smotzkin.algebra.letters import h
from smotzkin.proof.prover.methods.identity import Identity, is_determinant
from smotzkin.proof.prover.rules.definitions import TRANSPOSITION
from smotzkin.proof.prover.rules.facts import Fact, as_member, by_definition
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.nodes import Det, If
from smotzkin.proof.syntax.statements import Equation

_CHI = Note(
    Stage.METHOD,
    r"$\chi$ is computed from the matrix that turns the minors of one size into those of the next.",
    "expansion by minors",
    ("laplace-expansion",),
)


class Expansion(Identity):
    """Prove an identity between determinants by expanding them until all minors have one size.

    >>> from smotzkin.notation import Band, Det, Equal, h, z
    >>> from smotzkin.proof import claim
    >>> dyck = lambda size: Det(Band([-z, 1, -z], below=1), size)
    >>> formula = lambda: Equal(dyck(h), dyck(h - 1) - z**2 * dyck(h - 2), where=h >= 1)
    >>> three_terms = claim("dyck", "Three terms", formula, by=Expansion())
    dyck: proved...
    """

    name = "expansion by minors"
    theorems = ("laplace-expansion",)

    def idea(self) -> str:
        return (
            "Expanding along the first row, again and again, meets only finitely many shapes of "
            "minor. Each determinant is written in minors of one size, which count as unknowns."
        )

    def facts(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Fact]:
        everything = sympy.Tuple(*(equation.difference for equation in (*equations, *known)))
        members = map(as_member, everything.atoms(Det, *names.DETERMINANTS))
        bands = sorted({member.band for member in members}, key=str)
        # A band and its transpose must get the same minors, or nothing could cancel.
        irregular = {_regular(band) for band in bands if band != _regular(band)}
        facts = []
        for band in bands:
            twins = [band, band.transposed()] if band == _regular(band) else [band]
            chosen = max(twins, key=lambda twin: (twin in irregular, sum(twin.offsets), str(twin)))
            if chosen != band:
                turned = names.determinants(chosen)(h)
                facts += by_definition([Fact(names.determinants(band)(h), turned)], TRANSPOSITION)
            facts += by_definition(_expansions(chosen), self.note())
        if everything.has(names.chi):
            facts += by_definition([Fact(names.chi, names.BAND.characteristic_polynomial())], _CHI)
        others = sorted(super().facts(equations, known), key=is_determinant, reverse=True)
        return [*dict.fromkeys(facts), *others]


def _regular(band: Band) -> Band:
    """The band in which row 0 follows the same pattern as all other rows."""
    return Band(*band.parts[:2])


@cache
def _minors(regular: Band, shape: Shape) -> Any:
    """The sequence of unknowns whose member h is the band's minor of this shape and of size h.

    The arguments are only the key of the cache, which returns the same sequence for the same pair.
    """
    return names.sequence("the minors", "m_{%s}")


def _expansions(band: Band) -> Iterator[Fact]:
    """Yield the rewriting rules that Laplace's expansion gives for the determinants of `band`.

    The first writes the determinant in terms of minors. The others write each minor in terms of
    smaller ones, and give its values for the sizes h ≤ 0.
    """
    shapes = band.shapes()
    minors = {shape: _minors(_regular(band), shape) for shape in shapes}

    def expanded(shape: Shape, first: bool = False) -> sympy.Expr:
        return trees.plus(*(e * minors[left](h - 1) for e, left in band.expand_row(shape, first)))

    whole = minors[shapes[0]](h)
    if band != _regular(band):
        whole = trees.plus(If([sympy.Eq(h, 0)], 1), expanded(shapes[0], first=True))
    yield Fact(names.determinants(band)(h), whole)
    for shape, minor in minors.items():
        yield Fact(minor(h), expanded(shape), (h >= 1,))
        yield Fact(minor(0), sympy.Integer(int(shape == shapes[0])))
        yield Fact(minor(h), sympy.S.Zero, (h < 0,))
