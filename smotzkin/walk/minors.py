"""The system of a machine as a band, and its minors, expanded one level after another.

The unknowns are numbered level by level, so the columns repeat with the number of states. A shape
says which rows near the diagonal are gone: it is a set of bits, and bit 0 is the highest row that
a column of the current level can reach. Expanding by columns gives fewer shapes than by rows when
many moves lead into few states, as they do with forbidden words.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import count, islice
from math import log2

from flint import fmpz_poly

from smotzkin.algebra import polynomials
from smotzkin.walk import limits
from smotzkin.walk.machine import Machine, reachable

Vector = dict[int, fmpz_poly]  # by row, or by shape
ZERO, ONE = fmpz_poly(), fmpz_poly([1])


class System:
    """Row (k, q) says f(k, q) − Σ z^length·f(k − rise, p) = [k = 0 and q is the start]."""

    def __init__(self, machine: Machine) -> None:
        self.machine, self.period = machine, len(machine.states)
        self.diagonal = machine.fall * self.period  # the bit of the current level's first row
        self.whole = (1 << self.diagonal) - 1  # the shape of the whole matrix
        self.columns: list[Vector] = [{self.diagonal + state: ONE} for state in range(self.period)]
        for (source, length, rise, target), colours in machine.arrows.items():
            column, row = self.columns[source], self.diagonal + rise * self.period + target
            column[row] = column.get(row, ZERO) - fmpz_poly([colours]).left_shift(length)
        self._required = [self._required_rows(state) for state in range(self.period)]

    def entries(self, size: int) -> Iterator[tuple[int, int, fmpz_poly]]:
        """The row, the column and the value of each entry for the levels below `size`."""
        for first in range(0, size * self.period, self.period):
            for state, column in enumerate(self.columns):
                for bit, entry in column.items():
                    if 0 <= (row := first + bit - self.diagonal) < size * self.period:
                        yield row, first + state, entry

    def minors(self, k: int | None = None) -> Iterator[Vector]:
        """What is left after 0, 1, 2, ... levels. Its `whole` part is the determinant so far.

        With `k` it is Cramer's numerator for the runs that end on level k: the cofactors that
        lack the row of the start, and the column of one of the ends on that level.
        """
        minors = {self.whole if k is None else self.whole | 1 << self.diagonal: ONE}
        for level in count():
            yield minors
            if level == k:
                minors = self._expand(minors, self.machine.ends, level * self.period)
                minors = {s: m for s, m in minors.items() if s.bit_count() == self.diagonal}
            else:
                minors = self._expand(minors)

    def determinant(self, size: int, k: int | None = None) -> fmpz_poly:
        """The determinant for the levels below `size`, or with `k` Cramer's numerator."""
        return next(islice(self.minors(k), size, None)).get(self.whole, ZERO)

    def check_cost(self, size: int, name: str, share: float = 1) -> None:
        """Refuse to expand `size` levels if that would take long."""
        shapes, entries = len(self._successors([self.whole])), sum(map(len, self.columns))
        degree = sum(max(entry.degree() for entry in column.values()) for column in self.columns)
        bits = sum(log2(norm(column.values())) for column in self.columns)

        def cost(size: int) -> float:
            return shapes * entries * degree * size**2 * (size * bits + 1_000)

        limits.check_cost(size, name, cost, share * limits.EXPANDING)

    def recurrence(self, starts: Iterable[int] = (), share: float = 1) -> list[fmpz_poly]:
        """The characteristic polynomial of the transfer matrix, which expands one level.

        It has the shapes that are reached, from the `starts` too, and can become whole again.
        """
        successors = self._successors([self.whole, *starts])
        kept = reachable([self.whole], ((t, s) for s, row in successors.items() for t in row))
        matrix = {s: {t: e for t, e in successors[s].items() if t in kept} for s in kept}
        degree = max(entry.degree() for row in matrix.values() for entry in row.values())
        bits = len(kept) * max(log2(1 + norm(row.values())) for row in matrix.values())
        if characteristic_cost(len(kept), degree, bits) > share * limits.CHARACTERISTIC:
            raise limits.too_large(f"it has {len(kept)} shapes of minor, of degree {degree} in z")
        return characteristic(matrix)

    def _successors(self, shapes: list[int]) -> dict[int, Vector]:
        successors: dict[int, Vector] = {}
        while shapes:
            if (shape := shapes.pop()) not in successors:
                successors[shape] = self._expand({shape: ONE})
                shapes += successors[shape]
                _check_shapes({*successors, *shapes})
        return successors

    def _expand(self, minors: Vector, optional: Collection[int] = (), first: int = 0) -> Vector:
        """Laplace's expansion along one level's columns, of which the `first` has this number.

        An `optional` column may also be left out, with the sign of a cofactor.
        """
        for state, (column, required) in enumerate(zip(self.columns, self._required, strict=True)):
            expanded: Vector = defaultdict(fmpz_poly)
            for shape, factor in minors.items():
                if state in optional and shape & required == required:
                    expanded[shape] += (-1) ** (first + state) * factor
                for row, entry in column.items():
                    gone = shape | 1 << row
                    if gone != shape and gone & required == required:
                        is_odd = (shape >> row).bit_count() % 2
                        expanded[gone] += factor * (-entry if is_odd else entry)
            minors = {shape: factor for shape, factor in expanded.items() if factor}
            _check_shapes(minors)
        return {shape >> self.period: factor for shape, factor in minors.items()}

    def _required_rows(self, state: int) -> int:
        """The rows that no column after that of `state` reaches, so that they must be gone."""
        reached = {
            row + level * self.period
            for level in range(self.machine.fall + 2)
            for column in (self.columns if level else self.columns[state + 1 :])
            for row in column
        }
        return sum(1 << row for row in range(self.diagonal + self.period) if row not in reached)


def characteristic(matrix: Mapping[int, Vector]) -> list[fmpz_poly]:
    """The coefficients of det(X − matrix), the constant term first."""
    rows = [[row.get(shape, ZERO) for shape in matrix] for row in matrix.values()]
    return polynomials.characteristic_coefficients(rows)


def characteristic_cost(shapes: int, degree: int, bits: float) -> float:
    """One elimination, and one reduction of the entries, for each word of the result."""
    words = shapes * degree * bits / 64
    return words * shapes**2 * (shapes + words / shapes / 10) + words**2


def norm(entries: Iterable[fmpz_poly]) -> int:
    """The sum of the absolute values of all coefficients."""
    return sum(abs(int(c)) for entry in entries for c in entry.coeffs())


def _check_shapes(shapes: Collection[int]) -> None:
    if len(shapes) > limits.MAX_SHAPES:
        raise limits.too_large(f"it has more than {limits.MAX_SHAPES} shapes of minor")
