"""Infinite band matrices with constant diagonals, and the determinants of their corners.

Expanding a determinant along its first row, again and again, meets only finitely many shapes of
minor. A shape says which columns near the diagonal are gone, counted from the current row.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count

import sympy
from flint import fmpz_poly

from smotzkin.algebra import polynomials
from smotzkin.algebra.eager import eager
from smotzkin.algebra.letters import X
from smotzkin.errors import Undecided

MAX_WIDTH = 11
Shape = frozenset[int]


class Band(sympy.Basic):  # type: ignore[misc]  # SymPy has no annotations
    """The matrix whose every row is `entries`, with `entries[below]` on the diagonal.

    A `first_row` replaces row 0. Entries are polynomials in z with integer coefficients.

    >>> from smotzkin.notation import z
    >>> dyck = Band([-z, 1, -z], below=1)
    >>> dyck.matrix(3)
    Matrix([
    [ 1, -z,  0],
    [-z,  1, -z],
    [ 0, -z,  1]])
    """

    def __new__(
        cls, entries: Sequence[sympy.Expr], below: int, first_row: Sequence[sympy.Expr] = ()
    ) -> Band:
        if below not in range(len(entries)):
            raise ValueError(f"the diagonal must be one of the {len(entries)} entries")
        arguments = sympy.Tuple(*entries), sympy.Integer(below), sympy.Tuple(*first_row)
        band: Band = super().__new__(cls, *arguments)
        return band

    @property
    def parts(self) -> tuple[sympy.Tuple, int, sympy.Tuple]:
        """The `entries`, `below` and the `first_row`."""
        return self.args[0], int(self.args[1]), self.args[2]

    @property
    def offsets(self) -> range:
        """The values of column − row at which an entry can be nonzero."""
        entries, below, first_row = self.parts
        return range(-below, max(len(entries) - below, len(first_row)))

    def entry(self, row: int, column: int) -> sympy.Expr:
        """The entry in `row` and `column`, both counted from 0."""
        entries, below, first_row = self.parts
        if row == 0 and first_row:
            entries, below = first_row, 0
        place = column - row + below
        return entries[place] if 0 <= place < len(entries) else sympy.S.Zero

    def rows(self, size: int) -> list[list[sympy.Expr]]:
        """The corner with `size` rows and columns, as lists."""
        return [[self.entry(row, column) for column in range(size)] for row in range(size)]

    @eager
    def matrix(self, size: int) -> sympy.Matrix:
        """The corner with `size` rows and columns."""
        return sympy.Matrix(self.rows(size))

    def is_identity_at_zero(self) -> bool:
        """Whether it is the identity matrix at z = 0, so that every determinant begins with 1."""
        places = (
            (row, column)
            for row in (0, len(self.offsets))
            for column in range(2 * len(self.offsets))
        )
        return all(polynomials.from_expr(self.entry(*p))[0] == int(p[0] == p[1]) for p in places)

    def transposed(self) -> Band:
        """The transpose."""
        entries, below, first_row = self.parts
        if first_row:
            raise ValueError("the transpose of a band with its own first row is not a Band")
        return Band(entries[::-1], len(entries) - 1 - below)

    def expand_row(self, shape: Shape, first: bool = False) -> Iterator[tuple[sympy.Expr, Shape]]:
        """Laplace's expansion of a minor: each signed entry, and the shape that it leaves."""
        row = 0 if first else len(self.offsets)
        leftmost = self.offsets[0]
        for place, column in enumerate(c for c in self.offsets if c not in shape):
            entry, gone = self.entry(row, row + column), shape | {column}
            if entry != 0 and leftmost in gone:  # no later row reaches the leftmost column
                yield (-1) ** place * entry, frozenset(c - 1 for c in gone - {leftmost})

    def shapes(self) -> list[Shape]:
        """The shapes that the expansion meets. The first is that of the whole matrix."""
        if len(self.offsets) > MAX_WIDTH:
            raise Undecided(f"a band that is expanded may have {MAX_WIDTH} diagonals")
        shapes = [frozenset(range(self.offsets[0], 0))]
        shapes += [s for _, s in self.expand_row(shapes[0], first=True) if s not in shapes]
        for shape in shapes:
            shapes += [s for _, s in self.expand_row(shape) if s not in shapes]
        return shapes

    @eager
    def transfer_matrix(self) -> sympy.Matrix:
        """The matrix that turns the vector of the minors of one size into that of the next size.

        >>> from smotzkin.notation import z
        >>> Band([-z, 1, -z], below=1).transfer_matrix()
        Matrix([
        [ 1, z],
        [-z, 0]])
        """
        shapes = self.shapes()
        rows = ({left: entry for entry, left in self.expand_row(shape)} for shape in shapes)
        return sympy.Matrix([[row.get(shape, 0) for shape in shapes] for row in rows])

    @eager
    def characteristic_polynomial(self) -> sympy.Expr:
        """The characteristic polynomial of the transfer matrix, in X. It gives the recurrence.

        >>> from smotzkin.notation import z
        >>> Band([-z, 1, -z], below=1).characteristic_polynomial()
        X**2 - X + z**2
        """
        coefficients = polynomials.characteristic_coefficients(self.transfer_matrix().tolist())
        return sympy.Add(*(polynomials.as_expr(c) * X**e for e, c in enumerate(coefficients)))

    def determinants(self) -> Iterator[fmpz_poly]:
        """The determinants of sizes 0, 1, 2, ..., by the expansion."""
        whole = self.shapes()[0]
        factors = {whole: fmpz_poly([1])}  # of each minor that is left after the rows so far
        for row in count():
            yield factors.get(whole, fmpz_poly())
            earlier, factors = factors, defaultdict(fmpz_poly)
            for shape, factor in earlier.items():
                for entry, left in self.expand_row(shape, first=row == 0):
                    factors[left] += factor * polynomials.from_expr(entry)

    def det(self, size: int) -> sympy.Expr:
        """The determinant of the corner, straight from its entries.

        >>> from smotzkin.notation import z
        >>> Band([-z, 1, -z], below=1).det(3)
        1 - 2*z**2
        """
        return polynomials.as_expr(polynomials.determinant(self.rows(size)))
