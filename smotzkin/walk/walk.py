"""The class `Walk`, which takes a user's arguments and returns the results as SymPy objects."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, SupportsIndex

import sympy

from smotzkin.algebra.eager import eager
from smotzkin.algebra.letters import X, h, z
from smotzkin.arguments import integer, natural
from smotzkin.walk import ring
from smotzkin.walk.budget import MAX_HEIGHT, MAX_ROWS
from smotzkin.walk.counting import counts
from smotzkin.walk.equations import closed_form, equation
from smotzkin.walk.expressions import Delta, to_sympy
from smotzkin.walk.minors import System
from smotzkin.walk.moves import Move, Step, Weight, read_machine, read_steps, states_of
from smotzkin.walk.state_graph import StateGraph

AnyStep = SupportsIndex | Sequence[SupportsIndex]
AnyMove = tuple[Hashable, AnyStep, Hashable] | tuple[Hashable, AnyStep, Hashable, Weight]


@dataclass(frozen=True, init=False, repr=False)
class Walk:
    """The paths from level 0 that take `steps` and never go below 0.

    A step is a rise, or a pair `(length, rise)`. A step that is listed twice counts twice. If the
    steps have letters, you can `avoid` words and `mark` words. Each occurrence of a marked word,
    overlapping or not, multiplies the path by its mark: a SymPy symbol, or any weight that
    `from_moves` takes. Counts are then polynomials, and all other results carry the symbols too.

    In every method, `k=None` stands for the paths that end on any level. A walk keeps its machine
    in `moves`, `start` and `ends`. It may have four symbols. Past that or another
    [limit](library.md#limits), a `ValueError` says which.

    >>> schroeder = Walk([1, -1, (2, 0)])
    >>> [schroeder.count(n) for n in range(0, 12, 2)]
    [1, 2, 6, 22, 90, 394]
    >>> peakless = Walk({"u": 1, "h": 0, "d": -1}, avoid=["ud"])
    >>> [peakless.count(n) for n in range(8)]
    [1, 1, 1, 2, 4, 8, 17, 37]
    >>> from sympy import Symbol
    >>> Walk({"u": 1, "d": -1}, mark={"ud": Symbol("y")}).count(8)
    y**4 + 6*y**3 + 6*y**2 + y
    """

    steps: tuple[int | Step, ...]
    moves: tuple[Move, ...]
    start: Hashable
    ends: tuple[Hashable, ...]

    def __init__(
        self,
        steps: Iterable[AnyStep] | Mapping[str, AnyStep],
        avoid: Iterable[str | Sequence[str]] = (),
        mark: Mapping[Any, Weight] | None = None,
    ) -> None:
        moves = read_steps(steps, avoid, {} if mark is None else mark)
        self._set_machine(moves, "", states_of(moves, ""))

    @classmethod
    def from_moves(
        cls, moves: Iterable[AnyMove], start: Hashable, ends: Iterable[Hashable]
    ) -> Walk:
        """Define a family of paths by a machine with several states.

        The paths are the runs of the machine from the state `start` to one of the states `ends`. A
        path that has several runs counts once for each.

        A move is `(state, step, next_state)`. A fourth entry is its weight: an integer, or a
        polynomial in SymPy symbols with integer coefficients. A run counts with the product of
        the weights of its moves. States that lie on no way from the start to an end are left out.

        Moves of length 0 may form loops that go up and loops that go down. A machine is refused
        if such a loop returns to its level, or if a run can pass a loop that goes up and later
        one that goes down, as the counts would be infinite.

        >>> moves = [("a", 0, "b"), ("b", 1, "a"), ("a", -1, "a"), ("b", -1, "b")]
        >>> s_motzkin = Walk.from_moves(moves, start="a", ends=["a"])
        >>> [s_motzkin.count(n) for n in range(0, 15, 3)]
        [1, 1, 3, 12, 55]
        """
        walk = cls.__new__(cls)
        walk._set_machine(*read_machine(moves, start, ends))
        return walk

    def count(
        self, n: SupportsIndex, k: SupportsIndex | None = 0, max_height: SupportsIndex | None = None
    ) -> int | sympy.Expr:
        """Count the paths of length `n` that end on level `k` and never go above `max_height`.

        The count is 0 if `n` or `k` is negative.

        It is an `int`, or a SymPy polynomial if the moves have symbols. Each call counts from the
        start, so for many lengths use `series`, which finds them all in one pass.

        >>> motzkin = Walk([1, 0, -1])
        >>> motzkin.count(4), motzkin.count(4, 2), motzkin.count(4, max_height=1)
        (9, 9, 8)
        >>> [motzkin.count(n, None) for n in range(5)]
        [1, 2, 5, 13, 35]
        """
        total = self._sympy(sum(self._counts(integer(n, "n"), k, max_height)[-1:]))
        return total if self._machine.symbols else int(total)

    @eager
    def series(
        self,
        order: SupportsIndex,
        k: SupportsIndex | None = 0,
        max_height: SupportsIndex | None = None,
    ) -> sympy.Expr:
        """Return the power series in z that counts the paths to level `k` by their length.

        It stops before z^`order`. With `max_height`, only paths that never go above that level
        count.

        >>> Walk([1, -1]).series(7)
        1 + z**2 + 2*z**4 + 5*z**6 + O(z**7)
        """
        found = self._counts(natural(order, "order") - 1, k, max_height)
        known = sympy.Add(*(self._sympy(count) * z**n for n, count in enumerate(found) if count))
        terms = sympy.Add.make_args(known) if any(found) else ()
        rest = sympy.Order(z ** len(found), z)
        return sympy.Add(*terms, rest, evaluate=False)  # evaluating compares each term with O

    def matrix(self, size: SupportsIndex) -> sympy.Matrix:
        """Return the band matrix of the linear equations for the paths below level `size`.

        Each level has a row for each state: the start, then the others as the moves name them.

        >>> Walk([1, -1]).matrix(3)
        Matrix([
        [ 1, -z,  0],
        [-z,  1, -z],
        [ 0, -z,  1]])
        """
        system = System(self._machine)
        levels = natural(size, "size", min(MAX_HEIGHT, MAX_ROWS // system.period))
        entries = {(row, column): self._sympy(e) for row, column, e in system.entries(levels)}
        return sympy.Matrix.from_dok(levels * system.period, levels * system.period, entries)

    def determinant(self, size: SupportsIndex) -> sympy.Expr:
        """Return the determinant of `matrix(size)`, as a polynomial in z.

        >>> Walk([1, -1]).determinant(4)
        z**4 - 3*z**2 + 1
        """
        return self._sympy(System(self._machine).determinant(natural(size, "size")))

    @eager
    def characteristic_polynomial(self) -> sympy.Expr:
        """Return the characteristic polynomial, in X, of the recurrence that the determinants obey.

        It is that of the transfer matrix, which takes the minors of one size to those of the next.

        >>> Walk([1, -1]).characteristic_polynomial()
        X**2 - X + z**2
        """
        self._check_unused(X, "the variable of the characteristic polynomial")
        by_power = enumerate(ring.characteristic(System(self._machine).transfer_matrix()))
        return sympy.Add(*(self._sympy(c) * X**power for power, c in by_power))

    @eager
    def recurrence(self) -> sympy.Eq:
        """Return a linear recurrence for `Delta(h)`, which stands for `determinant(h)`.

        It holds for all h from the degree of `characteristic_polynomial()` on. If that polynomial
        has a factor X, its degree exceeds the largest lag, and the recurrence may or may not hold
        in between: the second one below holds from h = 2 on, and is false at h = 1.

        >>> Walk([1, -1]).recurrence()
        Eq(z**2*Delta(h - 2) + Delta(h) - Delta(h - 1), 0)
        >>> zigzag = Walk({"u": 1, "d": -1}, avoid=["uu"])
        >>> zigzag.recurrence(), zigzag.characteristic_polynomial()
        (Eq((z**2 - 1)*Delta(h - 1) + Delta(h), 0), X**2 + X*(z**2 - 1))
        """
        self._check_unused(h, "the index of the recurrence")
        by_lag = enumerate(reversed(ring.characteristic(System(self._machine).transfer_matrix())))
        terms = (self._sympy(c) * Delta(h - lag) for lag, c in by_lag)
        return sympy.Eq(sympy.Add(*terms), 0, evaluate=False)

    @eager
    def generating_function(
        self, max_height: SupportsIndex, k: SupportsIndex | None = 0
    ) -> sympy.Expr:
        """Return the generating function of the paths to level `k` that stay within `max_height`.

        It is a rational function of z, which Cramer's rule gives.

        >>> Walk([1, -1]).generating_function(max_height=2)
        (1 - z**2)/(1 - 2*z**2)
        """
        height, level = natural(max_height, "max_height"), _level(k) or 0
        if not 0 <= level <= height:
            return sympy.S.Zero
        top, bottom = System(self._machine, open_end=k is None).cramer(height, level)
        return self._sympy(top) / self._sympy(bottom)

    def equation(self, k: SupportsIndex | None = 0) -> sympy.Expr:
        """Return the algebraic equation of the generating function `F` of the paths to level `k`.

        The result is the irreducible polynomial in z and `F` that the generating function makes 0.

        It is derived from the limit of Cramer's quotient. Of its roots, the generating function
        is the power series that begins as `series` does. If ∂/∂F of the polynomial begins with
        z^m there, then no other root has the same terms up to z^m.

        >>> Walk([1, 0, -1]).equation()
        F**2*z**2 + F*z - F + 1
        """
        coefficients = equation(self._machine, _level(k))
        return self._sympy(ring.from_coefficients(coefficients, ring.F))

    @eager
    def closed_form(self, k: SupportsIndex | None = 0) -> sympy.Expr:
        """Return a formula for the generating function of the paths to level `k`.

        It has at most one square root, so `equation(k)` must have degree 1 or 2 in `F`.

        The square root is the one that is positive at z = 0.

        >>> Walk([1, -1]).closed_form()
        (1 - sqrt(1 - 4*z**2))/(2*z**2)
        """
        p, q, r, s = map(self._sympy, closed_form(self._machine, _level(k)))
        return (p + q * sympy.sqrt(r)) / s

    def __repr__(self) -> str:
        is_weighted = any(len(move) == 4 for move in self.moves)
        if self.ends == ("",) == tuple(states_of(self.moves)) and not is_weighted:
            return f"Walk(steps={self.steps})"
        return f"Walk.from_moves({list(self.moves)}, start={self.start!r}, ends={list(self.ends)})"

    def __getstate__(self) -> dict[str, Any]:
        return {"moves": self.moves, "start": self.start, "ends": self.ends}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Load a pickle. Those of the first release hold `steps` instead of a machine."""
        self._set_machine(**(state if "moves" in state else Walk(state["steps"]).__getstate__()))

    def _set_machine(
        self, moves: Sequence[Move], start: Hashable, ends: Iterable[Hashable]
    ) -> None:
        """Fill in the fields of a new or unpickled walk, and check that its machine is allowed."""
        steps = sorted(move[1] for move in moves)
        vars(self).update(
            steps=tuple(rise if length == 1 else (length, rise) for length, rise in steps),
            moves=tuple(moves),
            start=start,
            ends=tuple(dict.fromkeys(ends)),
        )
        _ = self._machine  # building it refuses a machine that is too large or has infinite counts

    @cached_property
    def _machine(self) -> StateGraph:
        return StateGraph(self.moves, self.start, self.ends)

    def _sympy(self, polynomial: ring.Count) -> sympy.Expr:
        """Convert a result from FLINT's polynomials to SymPy, with the user's own symbols in it."""
        return to_sympy(polynomial, self._machine.symbols)

    def _check_unused(self, letter: sympy.Symbol, meaning: str) -> None:
        """Raise a `ValueError` if a weight has a symbol with the name of `letter`.

        The result needs that letter for something else, and `meaning` tells the user for what.
        """
        if any(symbol.name == letter.name for symbol in self._machine.symbols):
            raise ValueError(f"{letter} is {meaning}: give your symbol {letter} another name")

    def _counts(
        self, n: int, k: SupportsIndex | None, max_height: SupportsIndex | None
    ) -> list[ring.Count]:
        """Check `k` and `max_height`, and list the numbers of paths of the lengths 0 to `n`."""
        level = _level(k)
        height = None if max_height is None else natural(max_height, "max_height")
        return counts(self._machine, n, level, height) if n >= 0 else []


def _level(k: SupportsIndex | None) -> int | None:
    """Convert the argument `k` to a Python int. None, which means any level, stays None."""
    return None if k is None else integer(k, "k")
