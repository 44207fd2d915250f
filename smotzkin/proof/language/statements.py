"""Statements, and the scalar equations that they amount to."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

import sympy

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import INDICES, k
from smotzkin.proof.language import trees
from smotzkin.proof.language.nodes import Column, Dots, Leading, Product, Transpose, Truncated


class Link(NamedTuple):
    """`left = right` for all integer values of the indices that meet the conditions `where`."""

    left: sympy.Expr
    right: sympy.Expr
    where: tuple[sympy.Basic, ...] = ()

    @property
    def difference(self) -> sympy.Expr:
        """Left minus right."""
        return trees.minus(self.left, self.right)

    @property
    def indices(self) -> list[sympy.Symbol]:
        """The free indices, in the usual order."""
        found = trees.free_indices(sympy.Tuple(self.left, self.right, *self.where))
        if strangers := found - set(INDICES[:-1]):
            raise ValueError(f"{min(map(str, strangers))} is not one of the notation's indices")
        return [index for index in INDICES if index in found]


class Equal(sympy.Basic):  # type: ignore[misc]  # SymPy has no annotations
    """A chain of equal sides, for all integer indices that meet the conditions `where`.

    A single side is a sentence that is said to hold, such as a `Member`.

    >>> from smotzkin.notation import D, h
    >>> Equal(D(h), 1, where=[h >= 0, h < 2])
    D(h) = 1 for h >= 0, h < 2
    """

    def __new__(cls, *sides: Any, where: Any = ()) -> Any:
        if len(sides) == 2 and all(isinstance(side, sympy.Tuple) for side in sides):
            sides, where = sides  # SymPy rebuilds an object from its args
        if not sides:
            raise ValueError("a statement needs sides")
        conditions = where if isinstance(where, list | tuple | sympy.Tuple) else [where]
        sides = tuple(sympy.sympify(side, strict=True) for side in sides)
        return super().__new__(cls, sympy.Tuple(*sides), sympy.Tuple(*conditions))

    @property
    def sides(self) -> tuple[sympy.Expr, ...]:
        """The members of the chain."""
        return tuple(self.args[0])

    @property
    def where(self) -> tuple[sympy.Basic, ...]:
        """The conditions on the indices."""
        return tuple(self.args[1])

    def chain(self) -> tuple[sympy.Expr, ...]:
        """The sides; for a sentence, its truth value and 1."""
        return self.sides if len(self.sides) > 1 else (*self.sides, sympy.S.One)

    def links(self) -> list[Link]:
        """The scalar equations between neighbouring sides."""
        links = (link for pair in pairwise(self.chain()) for link in _scalar(*pair))
        return [link._replace(where=self.where + link.where) for link in links]

    def ends(self) -> Equal:
        """The first side and the last, which is what later claims use."""
        ends: Equal = Equal(self.sides[0], *self.sides[1:][-1:], where=self.where)
        return ends

    def _sympystr(self, printer: Any) -> str:
        chain = " = ".join(map(printer._print, self.sides))
        return f"{chain} for {', '.join(map(printer._print, self.where))}" if self.where else chain


def _scalar(left: sympy.Expr, right: sympy.Expr) -> Iterator[Link]:
    if isinstance(left, Product):
        yield from (link for _, link in rows(left, right))
    elif isinstance(left, Band | Transpose):
        one, other = (
            s.args[0].transposed() if isinstance(s, Transpose) else s for s in (left, right)
        )
        # Past its first row a band repeats itself, so two rows after the band is whole tell all.
        size = len(one.offsets) + len(other.offsets) + 2
        pairs = ((one.entry(*p), other.entry(*p)) for p in product(range(size), repeat=2))
        yield from (Link(*pair) for pair in dict.fromkeys(pairs))
    elif (terms := trees.operands(right, sympy.Add))[-1] == Dots():
        yield Link(Truncated(left, terms[:-1]), trees.plus(*terms[:-1]))
    else:
        yield Link(left, right)


def rows(left: Product, right: Leading) -> Iterator[tuple[sympy.Expr, Link]]:
    """The rows of a band system with their numbers: the first few, then row k for all others.

    >>> from smotzkin.notation import STAR_BAND, f
    >>> [row for row, _ in rows(Product(STAR_BAND, Column(f(k))), Leading(1))]
    [0, k]
    """
    band, column = left.args
    if not (isinstance(band, Band) and isinstance(column, Column) and isinstance(right, Leading)):
        raise ValueError("a system reads Product(Band, Column) = Leading")

    def row(number: int, shift: sympy.Expr, columns: Sequence[int]) -> sympy.Expr:
        entries = ((band.entry(number, place), place + shift) for place in columns)
        return trees.plus(
            *(e * trees.substitute(column.args[0], {k: place}) for e, place in entries if e != 0)
        )

    first = max(1, -band.offsets[0], len(right.args))
    columns = range(first + band.offsets[-1] + 1)
    for number, value in enumerate([*right.args, *[sympy.S.Zero] * first][:first]):
        yield sympy.Integer(number), Link(row(number, sympy.S.Zero, columns), value)
    yield k, Link(row(first, k - first, columns), sympy.S.Zero, (k >= first,))
