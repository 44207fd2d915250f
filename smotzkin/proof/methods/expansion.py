"""Determinants of band matrices of any size, by the transfer matrix of their minors."""

from collections.abc import Iterator, Sequence

import sympy

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import h
from smotzkin.proof.language import names, trees
from smotzkin.proof.language.nodes import Det, If
from smotzkin.proof.language.statements import Link
from smotzkin.proof.methods.identity import Identity
from smotzkin.proof.rules.decide import Proof, vanishes
from smotzkin.proof.rules.facts import Fact, as_facts

MAX_WIDTH = 9


class Expansion(Identity):
    """Expand every determinant along first rows until only minors of one size are left.

    >>> from smotzkin.notation import Band, Det, Equal, h, z
    >>> from smotzkin.proof import claim
    >>> dyck = lambda size: Det(Band([-z, 1, -z], below=1), size)
    >>> formula = lambda: Equal(dyck(h), dyck(h - 1) - z**2 * dyck(h - 2), where=h >= 1)
    >>> three_terms = claim("dyck", "Three terms", formula, by=Expansion())
    dyck: proved...
    """

    name = "expansion by minors"
    theorems: tuple[str, ...] = ("laplace-expansion",)
    _aside = ""

    def idea(self) -> str:
        return (
            "Write $m^{(s)}_h$ for the minor of size $h$ and shape $s$; shape $0$ is the band "
            "itself. Expanding along the first row turns each into minors of size $h-1$: these "
            "rules are the rows of the transfer matrix. The minors that remain count as unknowns."
        ) + self._aside

    def prove(self, links: Sequence[Link], known: Sequence[Link]) -> list[Proof]:
        minors: dict[tuple[sympy.Basic, ...], dict[frozenset[int], sympy.Expr]] = {}
        facts = as_facts(known)

        def expanded(expr: sympy.Basic) -> sympy.Basic:
            if expr == names.chi:
                self._aside = r" Here $\chi$ is the characteristic polynomial of that matrix."
                return names.BAND.characteristic_polynomial()
            if expr.func in names.DETERMINANTS:
                expr = Det(names.DETERMINANTS[expr.func], *expr.args)
            if not isinstance(expr, Det):
                return expr
            band, size = trees.evaluated(expr.args[0]), expr.args[1]
            if len(band.offsets) > MAX_WIDTH:
                raise ValueError(f"a band may have {MAX_WIDTH} diagonals, not {len(band.offsets)}")
            if not band.args[2] and sum(band.offsets) < 0:
                band = band.transposed()
                self.theorems = ("laplace-expansion", "transposition")
            shapes = minors.setdefault((*band.args[:2], band.offsets), {})
            facts.extend(_minor_rules(band, shapes, "'" * (len(minors) - 1)))
            if not band.args[2]:
                return trees.substitute(shapes[band.shapes()[0]], {h: size})
            row = sum(e * shapes[s] for e, s in band.expand_row(band.shapes()[0], first=True))
            empty = If([sympy.Eq(h, 0)], 1)
            return trees.substitute(trees.plus(empty, sympy.S(row).subs(h, h - 1)), {h: size})

        goals = [trees.replace(link.difference, expanded) for link in links]
        return [vanishes(g, link.where, facts) for g, link in zip(goals, links, strict=True)]


def _minor_rules(band: Band, minors: dict[frozenset[int], sympy.Expr], mark: str) -> Iterator[Fact]:
    """Name the minors of `band` that `minors` lacks, and give the rules for them."""
    shapes = band.shapes()
    new = [shape for shape in shapes if shape not in minors]
    for shape in new:
        label = f"{len(minors)}{mark}"
        minors[shape] = names.named(f"m{label}", f"m^{{({label})}}_{{%s}}")(h)
    for shape in new:
        row = sum(entry * minors[left].subs(h, h - 1) for entry, left in band.expand_row(shape))
        yield Fact(minors[shape], sympy.S(row), (h >= 1,), "expansion")
        yield Fact(minors[shape].subs(h, 0), sympy.Integer(int(shape == shapes[0])))
        yield Fact(minors[shape], sympy.S.Zero, (h < 0,))
