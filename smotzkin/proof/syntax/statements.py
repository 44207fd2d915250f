"""The statements that an author writes, and the equations into which they are split.

A *statement* is an `Equal`. It may be a chain of several sides, an equation between matrices, or an
infinite linear system. The evaluator and the prover see only an `Equation`, which has two sides
that are numbers or series. The *range* of either is its list of conditions on the indices.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

import sympy

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import INDICES, LARGE, PLAIN_INDICES, k
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.names import LETTERS
from smotzkin.proof.syntax.nodes import Dots, Leading, Product, Transpose, Truncated


class Equation(NamedTuple):
    """The assertion `left = right`, for all integer indices that meet the conditions `where`."""

    left: sympy.Expr
    right: sympy.Expr
    where: tuple[sympy.Basic, ...] = ()

    @property
    def difference(self) -> sympy.Expr:
        """The left side minus the right side, unevaluated."""
        return trees.minus(self.left, self.right)

    @property
    def indices(self) -> list[sympy.Symbol]:
        """The indices that no sum or limit binds, in the order n, k, h, and so on."""
        found = trees.free_indices(sympy.Tuple(self.left, self.right, *self.where))
        return [index for index in INDICES if index in found and index != LARGE]


class Equal(sympy.Basic):  # type: ignore[misc]  # SymPy has no annotations
    """A chain of equal sides, for all integer indices that meet the conditions `where`.

    A single side is a sentence that is said to hold, such as a `Member`.

    >>> from smotzkin.notation import D, h
    >>> Equal(D(h), 1, where=[h >= 0, h < 2])
    D(h) = 1 for h >= 0, h < 2
    """

    def __new__(cls, *sides: Any, where: Any = ()) -> Equal:
        if len(sides) == 2 and all(isinstance(side, sympy.Tuple) for side in sides):
            sides, where = sides  # SymPy rebuilds an object from its args
        if not sides:
            raise ValueError("a statement needs sides")
        conditions = where if isinstance(where, list | tuple | sympy.Tuple) else [where]
        conditions = [sympy.Tuple(*c) if isinstance(c, list) else c for c in conditions]
        for part in (*sides, *conditions):
            if isinstance(part, str | type):
                raise ValueError(f"{part!r} is text or a name without its indices, not a formula")
        sides = tuple(sympy.sympify(side, strict=True) for side in sides)
        statement: Equal = super().__new__(cls, sympy.Tuple(*sides), sympy.Tuple(*conditions))
        return statement

    @property
    def sides(self) -> tuple[sympy.Expr, ...]:
        """The expressions between the equals signs, from left to right."""
        return tuple(self.args[0])

    @property
    def where(self) -> tuple[sympy.Basic, ...]:
        """The conditions on the indices."""
        return tuple(self.args[1])

    def chain(self) -> tuple[sympy.Expr, ...]:
        """The sides, of which there are at least two: a lone sentence S is read as S = 1."""
        return self.sides if len(self.sides) > 1 else (*self.sides, sympy.S.One)

    def equations(self) -> list[Equation]:
        """The statement as a list of equations, one for each equals sign of the chain.

        An equation between matrices gives one for each entry, and a system one for each row.
        """
        return [
            equation._replace(where=self.where + equation.where)
            for pair in pairwise(self.chain())
            for equation in _scalar(*pair, self.where)
        ]

    def ends(self) -> Equal:
        """The statement that the first side equals the last, which is all that later claims may
        use.
        """
        return Equal(self.sides[0], *self.sides[1:][-1:], where=self.where)

    def _sympystr(self, printer: Any) -> str:
        chain = " = ".join(map(printer._print, self.sides))
        return f"{chain} for {', '.join(map(printer._print, self.where))}" if self.where else chain


def _scalar(
    left: sympy.Expr, right: sympy.Expr, where: Sequence[sympy.Basic]
) -> Iterator[Equation]:
    """The equations between numbers or series that together say `left = right`.

    A system gives its rows, and two matrices give their entries. For F = G + Dots() the equation
    says that F agrees with G up to the highest power that G shows.
    """
    if isinstance(left, Product):
        yield from (equation for _, equation in rows(left, right, where))
    elif isinstance(left, Band | Transpose):
        # Past its first row a band repeats itself, so a corner of this size has all its entries.
        size = len(left.offsets) + len(right.offsets) + 2
        pairs = ((left.entry(*p), right.entry(*p)) for p in product(range(size), repeat=2))
        yield from (Equation(*pair) for pair in dict.fromkeys(pairs))
    elif (terms := trees.operands(right, sympy.Add))[-1] == Dots():
        shown = trees.plus(*terms[:-1])
        yield Equation(Truncated(left, shown, list(map(_powers, trees.summands(shown)))), shown)
    else:
        yield Equation(left, right)


def _powers(term: sympy.Expr) -> sympy.Expr:
    """The powers of letters in a term, without its numerical factor: z**3 for 5*z**3 or 0*z**3."""
    if term.is_Mul:
        return trees.times(*map(_powers, term.args))
    if term.is_Pow:
        return trees.power(_powers(term.base), term.exp)
    return term if term in LETTERS else sympy.S.One


def rows(
    left: Product, right: Leading, where: Sequence[sympy.Basic] = ()
) -> Iterator[tuple[sympy.Expr, Equation]]:
    """The equations of the infinite system `left = right`, each paired with the number of its row.

    The first few rows come one by one, and then one equation in k stands for all later rows. If k
    is also free in the statement, another index takes its place.
    """
    band, column = left.args
    taken = trees.free_indices(sympy.Tuple(left, right, *where))
    index = next((index for index in (k, *PLAIN_INDICES) if index not in taken), k)

    def row(number: int, shift: sympy.Expr, columns: Sequence[int]) -> sympy.Expr:
        # The diagonal stays even if it is 0, so that every entry of the column must have a value.
        """The left side of row `number`, with `shift` added to the index of each unknown."""
        kept = (place for place in columns if band.entry(number, place) != 0 or place == number)
        members = {place: trees.substitute(column.args[0], {k: place + shift}) for place in kept}
        return trees.plus(
            *(trees.times(band.entry(number, place), y) for place, y in members.items())
        )

    # From the row `first` on, every row is a shifted copy of the same entries, and equals 0.
    own_columns = 1 if isinstance(band, Transpose) else 0
    first = max(1, own_columns - band.offsets[0], len(right.args))
    columns = range(first + band.offsets[-1] + 1)
    for number, value in enumerate([*right.args, *[sympy.S.Zero] * first][:first]):
        yield sympy.Integer(number), Equation(row(number, sympy.S.Zero, columns), value)
    yield index, Equation(row(first, index - first, columns), sympy.S.Zero, (index >= first,))
