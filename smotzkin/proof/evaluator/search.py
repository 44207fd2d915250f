"""The search for a counterexample beyond the small indices, after a proof has failed."""

from collections.abc import Iterable
from itertools import product

import sympy

from smotzkin.errors import Undecided
from smotzkin.proof.evaluator import compare
from smotzkin.proof.evaluator.compare import Counterexample, Indices
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.syntax import work
from smotzkin.proof.syntax.resolution import Resolution
from smotzkin.proof.syntax.size_limits import MAX_INDEX
from smotzkin.proof.syntax.statements import Equation

_WIDER = range(-20, 41)
_SHORT, _LONG, _LONGEST = 96, 400, 2000  # lengths of series, in half powers
_STEPS = 20_000  # the work that one search may do on one equation


class Search:
    """A search for a counterexample to a claim, at indices beyond those that every claim is tried
    at.

    `lacks_value` becomes true if a formula had no value at one of the points.
    """

    def __init__(self, resolution: Resolution) -> None:
        self.equations = [*resolution.definitions, *resolution.goals]
        self.environment, self.lacks_value = resolution.environment, False
        self._seen: set[object] = set()

    def at(self, given: Indices, order: int) -> Counterexample | None:
        """A counterexample at the `given` indices, or None. Any other index is tried at 0, 1 and 2.

        The series are computed well past t**order, where the failed proof expects a difference.
        """
        length = max(_LONG + 8 * max(map(abs, given.values()), default=0), 6 * order + _SHORT)
        for equation in self.equations:
            points = [{y: given.get(y, other) for y in equation.indices} for other in range(3)]
            if found := self._first(equation, points, min(length, _LONGEST)):
                return found
        return None

    def wider(self) -> Counterexample | None:
        """A counterexample with indices from −20 to 40 or near a number in the formula, or None."""
        for equation in self.equations:
            indices = equation.indices
            numbers = [abs(e.p) for e in equation.difference.atoms(sympy.Integer)]
            near = {m * e + d for e in numbers for m in (-1, 1, 2, 3) for d in (-1, 0, 1)}
            values = {*_WIDER[:: max(len(indices), 1)], *(e for e in near if abs(e) <= MAX_INDEX)}
            points = [
                {**dict.fromkeys(indices, others), index: value}
                for index, value in product(indices, sorted(values))
                for others in (1, value // 2, value)
            ]
            if found := self._first(equation, sorted(points, key=compare.distance), _SHORT):
                return found
        return None

    def _first(
        self, equation: Equation, points: Iterable[Indices], length: int
    ) -> Counterexample | None:
        """The counterexample at the first of the `points` where `equation` is false, or None.

        Series have `length` terms. Points outside the range or tried before are skipped, and the
        search gives up after a fixed amount of work.
        """
        with work.at_most(_STEPS):
            for at in points:
                if (key := (equation, length, *at.values())) in self._seen:
                    continue
                self._seen.add(key)
                try:
                    if all(map(Point(at).meets, equation.where)):
                        for point in compare.points_at(equation, self.environment, [at], length):
                            if found := compare.compare(equation, point):
                                return found
                except (Undecided, ZeroDivisionError):
                    self.lacks_value = True
        return None
