"""Infinite band matrices with constant diagonals, and their leading determinants.

Expand such a determinant along its first row, then each minor along its first row, and so on. Every
minor is the same band with a few columns near the diagonal deleted. The set of these columns,
counted from the diagonal of the minor's first row, is its *shape*. Only finitely many shapes occur,
so the determinants satisfy a linear recurrence.

A band with one diagonal on either side has two shapes. The whole matrix has the shape {−1}, since
it has no column left of its first. Expanding by the entry right of the diagonal leaves the shape
{0}.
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
from smotzkin.reachability import reachable

MAX_WIDTH = 11
Shape = frozenset[int]


class Band(sympy.Basic):  # type: ignore[misc]  # SymPy has no annotations
    """An infinite matrix in which each row is the previous one, moved one place to the right.

    Each row has the `entries`, of which the first `below` stand left of the diagonal. If a
    `first_row` is given, it replaces row 0. Entries are polynomials in z with integer coefficients.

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
        """The arguments that the band was made from: `entries`, `below` and `first_row`."""
        return self.args[0], int(self.args[1]), self.args[2]

    @property
    def offsets(self) -> range:
        """The diagonals that can have nonzero entries, each given as column minus row."""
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
        """The leading `size` × `size` submatrix, as a list of rows."""
        return [[self.entry(row, column) for column in range(size)] for row in range(size)]

    @eager
    def matrix(self, size: int) -> sympy.Matrix:
        """The leading `size` × `size` submatrix, as a SymPy matrix."""
        return sympy.Matrix(self.rows(size))

    def is_identity_at_zero(self) -> bool:
        """Whether z = 0 gives the identity matrix. Then no determinant of the band is 0."""
        places = (
            (row, column)
            for row in (0, len(self.offsets))
            for column in range(2 * len(self.offsets))
        )
        return all(polynomials.from_expr(self.entry(*p))[0] == int(p[0] == p[1]) for p in places)

    def transposed(self) -> Band:
        """The transposed band. A band with a first row of its own has none, and is refused."""
        entries, below, first_row = self.parts
        if first_row:
            raise ValueError("the transpose of a band with its own first row is not a Band")
        return Band(entries[::-1], len(entries) - 1 - below)

    def expand_row(self, shape: Shape, first: bool = False) -> Iterator[tuple[sympy.Expr, Shape]]:
        """Expand a minor along its first row, and yield each signed entry with the smaller minor.

        A minor is given by its shape, which is the set of deleted columns, counted from the
        diagonal. With `first`, the row is row 0 of the band. Minors that have a column of zeros are
        left out.
        """
        row = 0 if first else len(self.offsets)
        leftmost = self.offsets[0]
        for place, column in enumerate(c for c in self.offsets if c not in shape):
            entry, gone = self.entry(row, row + column), shape | {column}
            if entry != 0 and leftmost in gone:  # no later row reaches the leftmost column
                yield (-1) ** place * entry, frozenset(c - 1 for c in gone - {leftmost})

    def shapes(self) -> list[Shape]:
        """The kinds of minor that occur when a determinant is expanded row by row.

        Each is the set of deleted columns, counted from the diagonal. The whole matrix comes first.
        """
        if len(self.offsets) > MAX_WIDTH:
            raise Undecided(f"a band that is expanded may have {MAX_WIDTH} diagonals")
        whole = frozenset(range(self.offsets[0], 0))
        starts = [whole, *(shape for _, shape in self.expand_row(whole, first=True))]
        return list(reachable(starts, lambda shape: (left for _, left in self.expand_row(shape))))

    @eager
    def transfer_matrix(self) -> sympy.Matrix:
        """The matrix that turns the minors of one size into those of the next size.

        It has a row and a column for each of the `shapes`.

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
        """The characteristic polynomial of the transfer matrix, in X.

        Its coefficients are those of a recurrence for the determinants. In this example, the
        recurrence is D(h) − D(h − 1) + z²D(h − 2) = 0.

        >>> from smotzkin.notation import z
        >>> Band([-z, 1, -z], below=1).characteristic_polynomial()
        X**2 - X + z**2
        """
        coefficients = polynomials.characteristic_coefficients(self.transfer_matrix().tolist())
        return sympy.Add(*(polynomials.as_expr(c) * X**e for e, c in enumerate(coefficients)))

    def determinants(self) -> Iterator[fmpz_poly]:
        """Yield the determinants of sizes 0, 1, 2, ..., as FLINT's polynomials in z.

        They are found by expanding row by row, as the prover does. `det` uses another method, as
        the evaluator does, so that each checks the other.
        """
        whole = self.shapes()[0]
        factors = {whole: fmpz_poly([1])}  # of each minor that is left after the rows so far
        for row in count():
            yield factors.get(whole, fmpz_poly())
            earlier, factors = factors, defaultdict(fmpz_poly)
            for shape, factor in earlier.items():
                for entry, left in self.expand_row(shape, first=row == 0):
                    factors[left] += factor * polynomials.from_expr(entry)

    def det(self, size: int) -> sympy.Expr:
        """The determinant of the leading `size` × `size` submatrix, as a polynomial in z.

        >>> from smotzkin.notation import z
        >>> Band([-z, 1, -z], below=1).det(3)
        1 - 2*z**2
        """
        return polynomials.as_expr(polynomials.determinant(self.rows(size)))
