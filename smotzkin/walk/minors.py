"""The linear system of a machine as a band matrix, and its minors by Laplace's expansion.

The unknowns are numbered level by level, so the columns repeat with the number of states. When the
determinant is expanded along its first columns, the minors that are left differ only in which rows
near the diagonal have been deleted. That set of rows is the *shape* of a minor. It is stored as the
bits of an integer, and bit 0 is the first row that a column of the current level can reach.
Expanding by columns gives fewer shapes than by rows when many moves lead into few states, as they
do with forbidden words.

The prover expands the paper's matrices with `algebra/band.py`, which shares no code with this
module. The page on walks compares the two.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from itertools import count, islice
from math import inf

from smotzkin.reachability import reachable
from smotzkin.walk import budget, ring
from smotzkin.walk.ring import ONE, ZERO, Polynomial, Vector, Z
from smotzkin.walk.state_graph import Arrow, StateGraph


class System:
    """The linear equations for the generating functions of a machine's runs, as a band matrix.

    The unknown f(k, q) counts the runs that end on level k in the state q. Its row says that f(k,
    q) − Σ weight·z^length·f(k − rise, p) = [k = 0 and q is the start], where the sum is over the
    moves from any state p to q.

    With `open_end`, one more state follows each end state and sinks by moves of length 0. Its runs
    to level 0 then correspond to the machine's runs to any level.
    """

    def __init__(self, machine: StateGraph, open_end: bool = False) -> None:
        arrows, self.ends, self.fall = dict(machine.arrows), machine.ends, machine.fall
        self.period = sink = len(machine.states)
        if open_end:
            arrows |= {Arrow(end, 0, 0, sink): 1 for end in self.ends}
            arrows[Arrow(sink, 0, -1, sink)] = 1
            self.period, self.ends, self.fall = sink + 1, {sink}, max(self.fall, 1)
        self.diagonal = self.fall * self.period  # the bit of the current level's first row
        self.whole = (1 << self.diagonal) - 1  # the shape of the whole matrix
        self.columns: list[Vector] = [{self.diagonal + state: ONE} for state in range(self.period)]
        for (source, length, rise, target), weight in arrows.items():
            column, row = self.columns[source], self.diagonal + rise * self.period + target
            column[row] = column.get(row, ZERO) - weight * Z**length
        self._required = [self._required_rows(state) for state in range(self.period)]
        self._minors_of = cache(lambda shape: self._expand({shape: ONE}, most=budget.MAX_SHAPES))

    def entries(self, size: int) -> Iterator[tuple[int, int, Polynomial]]:
        """Yield (row, column, value) for the entries in the band of the first `size` levels."""
        for first in range(0, size * self.period, self.period):
            for state, column in enumerate(self.columns):
                for bit, entry in column.items():
                    if 0 <= (row := first + bit - self.diagonal) < size * self.period:
                        yield row, first + state, entry

    def minors(self, k: int | None = None) -> Iterator[Vector]:
        """Expand the determinant level by level, and yield the result after 0, 1, 2, … levels.

        Each result is a linear combination of minors, as a dictionary from a shape to its
        coefficient. The coefficient of the shape `whole` is the determinant of the levels expanded
        so far.

        If `k` is given, that coefficient is instead the numerator in Cramer's rule for the runs
        that end on level k. This is the sum of the cofactors that lack the row of the start, and
        the column of one of the end states on that level.
        """
        minors = {self.whole if k is None else self.whole | 1 << self.diagonal: ONE}
        for level in count():
            yield minors
            if level == k:
                minors = self._expand(minors, self.ends, level * self.period)
                minors = {s: m for s, m in minors.items() if s.bit_count() == self.diagonal}
            else:
                minors = self._expand(minors)

    def determinant(self, size: int) -> Polynomial:
        """Return the determinant of the matrix for the first `size` levels."""
        return self._method(size, "size")(size, None)

    def cramer(self, height: int, k: int) -> tuple[Polynomial, Polynomial]:
        """Return the generating function of the runs to level `k` that never go above `height`.

        Cramer's rule gives it as a numerator and a denominator, which are reduced to lowest terms.
        """
        minor = self._method(height, "max_height")
        top, bottom = minor(height + 1, k), minor(height + 1, None)
        common = top.gcd(bottom)
        common *= common.coeffs()[-1]  # the constant term of `bottom` stays 1
        return top / common, bottom / common

    def expansion_cost(self, size: int) -> float:
        """Estimate the work of expanding `size` levels by minors, where 1 is the most allowed."""
        columns = [column.values() for column in self.columns]
        terms = sum(ring.monomials([[entry]]) for column in columns for entry in column)
        return budget.work(
            5 * len(self._shapes([self.whole])) * terms * size, *ring.size(columns, size)
        )

    def transfer_matrix(self, starts: Iterable[int] = (), share: float = 1) -> dict[int, Vector]:
        """Return the matrix that expands a minor of each shape into minors one level smaller.

        It has a row for each shape that is reached from `whole` or from one of the `starts`, and
        that leads back to `whole`. Its characteristic polynomial gives the recurrence of the
        determinants. If finding that would take more than this `share` of the budget,
        `TooLargeError` is raised.
        """
        rows = {shape: self._minors_of(shape) for shape in self._shapes([self.whole, *starts])}
        kept = set(reachable([self.whole], lambda shape: (s for s in rows if shape in rows[s])))
        matrix = {s: {t: e for t, e in rows[s].items() if t in kept} for s in kept}
        budget.check_work(
            f"the characteristic polynomial of its {len(kept)} shapes of minor",
            ring.characteristic_cost([row.values() for row in matrix.values()]) / share,
        )
        return matrix

    def _shapes(self, starts: Iterable[int]) -> list[int]:
        """List the shapes `starts`, and all shapes of minor that expanding them leads to."""
        shapes = list(islice(reachable(starts, self._minors_of), budget.MAX_SHAPES + 1))
        _check_shapes(shapes, budget.MAX_SHAPES)
        return shapes

    def _method(self, size: int, name: str) -> Callable[[int, int | None], Polynomial]:
        """Return a function that computes the determinants of this system, of up to `size` levels.

        The function takes the number of levels, and None for the determinant itself or a level k
        for the numerator in Cramer's rule. It uses Laplace's expansion if that meets few enough
        kinds of minor, and otherwise works on the whole matrix. If both would take too long, a
        `ValueError` is raised, which calls the size by this `name`.
        """
        try:
            budget.check_size(size, name, budget.MAX_HEIGHT, self.expansion_cost)
            return lambda size, k: next(islice(self.minors(k), size, None)).get(self.whole, ZERO)
        except budget.TooLargeError:
            columns = [column.values() for column in self.columns]
            budget.check_size(
                size, name, budget.MAX_HEIGHT, lambda n: ring.characteristic_cost(columns, n + 1)
            )
            return self._dense_minor

    def _dense_minor(self, size: int, k: int | None) -> Polynomial:
        """Compute the determinant of `size` levels from the whole matrix, without expanding it.

        If `k` is given, the result is the numerator in Cramer's rule for the runs to level k. The
        matrix has the form 1 − N, so its determinant is the characteristic polynomial of N at 1.
        """
        last = size * self.period
        moves: dict[int, Vector] = {row: {} for row in range(last)}
        for row, column, entry in self.entries(size):
            moves[row][column] = int(row == column) - entry
        if k is not None:  # a border, with the right-hand side and the unknowns that are wanted
            moves[0][last] = ONE
            moves[last] = {last: ONE} | {k * self.period + end: -ONE for end in self.ends}
        return sum(ring.characteristic(moves), ZERO)

    def _expand(
        self, minors: Vector, optional: Collection[int] = (), first: int = 0, most: float = inf
    ) -> Vector:
        """Expand a linear combination of `minors` along the columns of one level.

        The argument and the result both map each shape to its coefficient. For Cramer's numerator,
        the column of a state in `optional` may also be deleted, with the sign of a cofactor. That
        sign depends on `first`, the number of the level's first column. `TooLargeError` is raised
        if more than `most` shapes arise.
        """
        for state, (column, required) in enumerate(zip(self.columns, self._required, strict=True)):
            expanded: Vector = defaultdict(lambda: ZERO)
            for shape, factor in minors.items():
                if state in optional and shape & required == required:
                    expanded[shape] += (-1) ** (first + state) * factor
                for row, entry in column.items():
                    gone = shape | 1 << row
                    if gone != shape and gone & required == required:
                        is_odd = (shape >> row).bit_count() % 2
                        expanded[gone] += factor * (-entry if is_odd else entry)
            minors = {shape: factor for shape, factor in expanded.items() if factor}
            _check_shapes(minors, most)
        return {shape >> self.period: factor for shape, factor in minors.items()}

    def _required_rows(self, state: int) -> int:
        """Return, as bits, the rows that have no entry in any column after that of `state`.

        A minor that still has such a row after this column has a row of zeros, and can be dropped.
        """
        reached = {
            row + level * self.period
            for level in range(self.fall + 2)
            for column in (self.columns if level else self.columns[state + 1 :])
            for row in column
        }
        return sum(1 << row for row in range(self.diagonal + self.period) if row not in reached)


def _check_shapes(shapes: Collection[int], most: float) -> None:
    """Raise `TooLargeError` if the expansion has met more than `most` different shapes of minor."""
    if len(shapes) > most:
        raise budget.TooLargeError(f"it has more than {most} shapes of minor")
