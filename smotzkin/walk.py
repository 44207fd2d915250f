"""The paper's method for any set of steps."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import SupportsIndex

import sympy
from flint import fmpz_poly

from smotzkin.algebra import polynomials
from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import X, h, z
from smotzkin.combinatorics.arguments import check_limit, integer, natural
from smotzkin.proof.language.names import D

MAX_STEPS = 1_000
MAX_SPAN = 8
MAX_HEIGHT = 300
MAX_LENGTH = 2_000


@dataclass(frozen=True, init=False)
class Walk:
    """Walks from level 0 that take `steps` and never go below 0. A repeated step is a new colour.

    There may be 1,000 steps. The largest rise and the largest fall may add up to 8, which makes
    70 shapes of minor. Heights and sizes go up to 300, and lengths up to 2,000.

    >>> dyck = Walk([1, -1])
    >>> [dyck.count(n) for n in range(0, 12, 2)]
    [1, 1, 2, 5, 14, 42]
    """

    steps: tuple[int, ...]

    def __init__(self, steps: Iterable[SupportsIndex]) -> None:
        if isinstance(steps, str | bytes) or not isinstance(steps, Iterable):
            raise TypeError(f"steps must be a list of integers, not {type(steps).__name__}")
        taken = tuple(sorted(integer(step, "a step") for step in islice(steps, MAX_STEPS + 1)))
        if not 0 < len(taken) <= MAX_STEPS:
            raise ValueError(f"a walk needs at least one step, and at most {MAX_STEPS:,}")
        span = max(*taken, 0) - min(*taken, 0)
        check_limit(span, MAX_SPAN, "the band is too wide: largest rise plus largest fall")
        object.__setattr__(self, "steps", taken)

    def matrix(self, size: SupportsIndex) -> sympy.Matrix:
        """The band matrix of the system for the walks that end on the levels below `size`.

        >>> Walk([1, -1]).matrix(3)
        Matrix([
        [ 1, -z,  0],
        [-z,  1, -z],
        [ 0, -z,  1]])
        """
        return self._band().matrix(natural(size, "size", MAX_HEIGHT))

    def determinant(self, size: SupportsIndex) -> sympy.Expr:
        """The determinant of `matrix(size)`.

        >>> Walk([1, -1]).determinant(4)
        z**4 - 3*z**2 + 1
        """
        determinants = islice(self._band().determinants(), natural(size, "size", MAX_HEIGHT), None)
        return polynomials.as_expr(next(determinants))

    def characteristic_polynomial(self) -> sympy.Expr:
        """The polynomial in X of `recurrence()`: that of the transfer matrix of minors.

        >>> Walk([1, -1]).characteristic_polynomial()
        X**2 - X + z**2
        """
        return self._band().characteristic_polynomial()

    def recurrence(self) -> sympy.Eq:
        """A recurrence of the determinants D(h). It holds once h has reached its order.

        >>> Walk([1, -1]).recurrence()
        Eq(z**2*D(h - 2) + D(h) - D(h - 1), 0)
        """
        coefficients = sympy.Poly(self.characteristic_polynomial(), X).all_coeffs()
        terms = (factor * D(h - lag) for lag, factor in enumerate(coefficients))
        return sympy.Eq(sympy.Add(*terms), 0, evaluate=False)

    def count(self, n: SupportsIndex, k: SupportsIndex = 0) -> int:
        """The number of walks of length `n` that end on level `k`; 0 if either is negative.

        >>> Walk([1, 0, -1]).count(4), Walk([1, 0, -1]).count(4, 2)
        (9, 9)
        """
        length, level = integer(n, "n"), integer(k, "k")
        check_limit(length, MAX_LENGTH, "n")
        fall, colours = -min(*self.steps, 0), Counter(self.steps)
        if length < 0 or not 0 <= level <= length * MAX_SPAN:
            return 0
        step = fmpz_poly([colours[rise - fall] for rise in range(MAX_SPAN + 1)])
        by_level = fmpz_poly([1])
        for left in reversed(range(length)):  # drop what goes below 0 or cannot come back to k
            by_level = (by_level * step).right_shift(fall).truncate(level + fall * left + 1)
        return int(by_level[level])

    def generating_function(self, max_height: SupportsIndex) -> sympy.Expr:
        """The walks from level 0 back to 0 within 0 ... `max_height`, by Cramer's rule.

        >>> Walk([1, -1]).generating_function(max_height=2)
        (1 - z**2)/(1 - 2*z**2)
        """
        height = natural(max_height, "max_height", MAX_HEIGHT)
        top, bottom = islice(self._band().determinants(), height, height + 2)
        common = top.gcd(bottom)
        common *= common[0]  # which is ±1: both polynomials keep their constant term 1
        return polynomials.as_expr(top // common) / polynomials.as_expr(bottom // common)

    def _band(self) -> Band:
        """Row k says f_k − z·Σ f_(k − step) = [k = 0]."""
        rise, fall, colours = max(*self.steps, 0), min(*self.steps, 0), Counter(self.steps)
        return Band([int(s == 0) - colours[s] * z for s in range(rise, fall - 1, -1)], below=rise)
