"""The paper's method for any family of paths: band matrix, recurrence, Cramer's rule, limit."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, SupportsIndex

import sympy

from smotzkin.arguments import check_limit, integer, natural
from smotzkin.walk import expressions, parsing
from smotzkin.walk.counting import counts
from smotzkin.walk.equations import closed_form, equation
from smotzkin.walk.expressions import Delta, F
from smotzkin.walk.limits import MAX_HEIGHT, MAX_LENGTH, MAX_ROWS
from smotzkin.walk.machine import Machine, states_of
from smotzkin.walk.minors import System

__all__ = ["Delta", "F", "Walk"]

AnyStep = SupportsIndex | Sequence[SupportsIndex]


@dataclass(frozen=True, init=False, repr=False)
class Walk:
    """The paths from level 0 that take `steps` and never go below 0.

    A step is a rise, or a pair `(length, rise)`. A repeated step is a new colour. Steps that have
    letters can `avoid` words. Any walk keeps its machine in `moves`, `start` and `ends`.

    There may be 1,000 moves and 50 states. A step's length is at most 20, and the largest rise and
    fall add up to at most 8. Lengths of paths go up to 2,000, and heights and sizes up to 300.
    A large machine has [lower limits](performance.md#walks), and an error says so at once.

    >>> schroeder = Walk([1, -1, (2, 0)])
    >>> [schroeder.count(n) for n in range(0, 12, 2)]
    [1, 2, 6, 22, 90, 394]
    >>> peakless = Walk({"u": 1, "h": 0, "d": -1}, avoid=["ud"])
    >>> [peakless.count(n) for n in range(8)]
    [1, 1, 1, 2, 4, 8, 17, 37]
    """

    steps: tuple[int | parsing.Step, ...]
    moves: tuple[parsing.Move, ...] = field(init=False)
    start: Hashable = field(init=False)
    ends: tuple[Hashable, ...] = field(init=False)

    def __init__(
        self,
        steps: Iterable[AnyStep] | Mapping[str, AnyStep],
        avoid: Iterable[str | Sequence[str]] = (),
    ) -> None:
        words = parsing.listed(avoid, "forbidden words", 'words, such as ["ud"]')
        if isinstance(steps, Mapping):
            letters = parsing.read_letters(steps)
            taken = sorted(letters.values())
        elif words:
            raise TypeError('to avoid words, give the steps letters: Walk({"u": 1, "d": -1}, ...)')
        else:
            given = parsing.listed(steps, "steps", "integers or pairs (length, rise)")
            taken = sorted(map(parsing.read_step, given))
        if not taken:
            raise ValueError("a walk needs at least one step")
        moves = parsing.avoiding(letters, words) if words else [("", step, "") for step in taken]
        self._set_machine(moves, "", states_of(moves, ""))

    @classmethod
    def from_moves(
        cls,
        moves: Iterable[tuple[Hashable, AnyStep, Hashable]],
        start: Hashable,
        ends: Iterable[Hashable],
    ) -> Walk:
        """The runs of a machine from `start` to one of the `ends`: a path counts once for each.

        A move is `(state, step, next_state)`. Moves of length 0 may go round a loop that only
        sinks or only climbs, but no run may climb so and later sink so: the counts would be
        infinite. States that lie on no way from the start to an end are left out.

        >>> moves = [("a", 0, "b"), ("b", 1, "a"), ("a", -1, "a"), ("b", -1, "b")]
        >>> s_motzkin = Walk.from_moves(moves, start="a", ends=["a"])
        >>> [s_motzkin.count(n) for n in range(0, 15, 3)]
        [1, 1, 3, 12, 55]
        """
        given = parsing.listed(moves, "moves", "triples (state, step, next_state)")
        taken = [parsing.read_move(move) for move in given]
        if not taken:
            raise ValueError("a machine needs at least one move")
        states = states_of(taken)
        last = [
            parsing.known_state(s, states, "end") for s in parsing.listed(ends, "ends", "states")
        ]
        walk = cls.__new__(cls)
        walk._set_machine(taken, parsing.known_state(start, states, "start"), last)
        return walk

    def count(
        self, n: SupportsIndex, k: SupportsIndex = 0, max_height: SupportsIndex | None = None
    ) -> int:
        """The number of paths of length `n` that end on level `k`; 0 if either is negative.

        >>> motzkin = Walk([1, 0, -1])
        >>> motzkin.count(4), motzkin.count(4, 2), motzkin.count(4, max_height=1)
        (9, 9, 8)
        """
        length = integer(n, "n")
        check_limit(length, MAX_LENGTH, "n")
        return sum(self._counts(length, k, max_height)[-1:])

    def series(
        self, order: SupportsIndex, k: SupportsIndex = 0, max_height: SupportsIndex | None = None
    ) -> sympy.Expr:
        """The generating function of level `k`, up to but without z^`order`.

        >>> Walk([1, -1]).series(7)
        1 + z**2 + 2*z**4 + 5*z**6 + O(z**7)
        """
        length = natural(order, "order", MAX_LENGTH + 1) - 1
        return expressions.series(self._counts(length, k, max_height))

    def matrix(self, size: SupportsIndex) -> sympy.Matrix:
        """The band matrix of the system for the levels below `size`.

        Each level has a row for each state: the start, then the others as the moves name them.

        >>> Walk([1, -1]).matrix(3)
        Matrix([
        [ 1, -z,  0],
        [-z,  1, -z],
        [ 0, -z,  1]])
        """
        system = System(self._machine)
        levels = natural(size, "size", min(MAX_HEIGHT, MAX_ROWS // system.period))
        return expressions.matrix(levels * system.period, system.entries(levels))

    def determinant(self, size: SupportsIndex) -> sympy.Expr:
        """The determinant of `matrix(size)`.

        >>> Walk([1, -1]).determinant(4)
        z**4 - 3*z**2 + 1
        """
        system, levels = System(self._machine), natural(size, "size", MAX_HEIGHT)
        system.check_cost(levels, "size")
        return expressions.in_x([system.determinant(levels)])

    def characteristic_polynomial(self) -> sympy.Expr:
        """The polynomial in X of `recurrence()`: that of the transfer matrix of minors.

        >>> Walk([1, -1]).characteristic_polynomial()
        X**2 - X + z**2
        """
        return expressions.in_x(System(self._machine).recurrence())

    def recurrence(self) -> sympy.Eq:
        """A recurrence of the determinants `Delta(h)`. It holds once h has reached its order.

        >>> Walk([1, -1]).recurrence()
        Eq(z**2*Delta(h - 2) + Delta(h) - Delta(h - 1), 0)
        """
        return expressions.recurrence(System(self._machine).recurrence())

    def generating_function(self, max_height: SupportsIndex, k: SupportsIndex = 0) -> sympy.Expr:
        """The paths to level `k` within the levels 0 ... `max_height`, by Cramer's rule.

        >>> Walk([1, -1]).generating_function(max_height=2)
        (1 - z**2)/(1 - 2*z**2)
        """
        height, level = natural(max_height, "max_height", MAX_HEIGHT), integer(k, "k")
        if not 0 <= level <= height:
            return sympy.S.Zero
        system = System(self._machine)
        system.check_cost(height, "max_height")
        top, bottom = system.determinant(height + 1, level), system.determinant(height + 1)
        return expressions.quotient(top, bottom)

    def equation(self, k: SupportsIndex = 0) -> sympy.Expr:
        """The irreducible polynomial in z and `F` that is 0 at the generating function of level k.

        It is derived from the limit of Cramer's quotient. Of its roots, the generating function
        is the power series that begins as `series` does. If ∂/∂F of the polynomial begins with
        z^m there, then no other root has the same terms up to z^m.

        >>> Walk([1, 0, -1]).equation()
        F**2*z**2 + F*z - F + 1
        """
        return expressions.in_f(equation(self._machine, _level(k)))

    def closed_form(self, k: SupportsIndex = 0) -> sympy.Expr:
        """The generating function of level `k`, if its equation has degree 1 or 2.

        The square root is the one that is positive at z = 0.

        >>> Walk([1, -1]).closed_form()
        (1 - sqrt(1 - 4*z**2))/(2*z**2)
        """
        return expressions.surd(*closed_form(self._machine, _level(k)))

    def __repr__(self) -> str:
        if self.ends == ("",) == tuple(states_of(self.moves)):
            return f"Walk(steps={self.steps})"
        return f"Walk.from_moves({list(self.moves)}, start={self.start!r}, ends={list(self.ends)})"

    def __getstate__(self) -> dict[str, Any]:
        return {"moves": self.moves, "start": self.start, "ends": self.ends}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle holds the machine, or only steps."""
        self._set_machine(**(state if "moves" in state else Walk(state["steps"]).__getstate__()))

    def _set_machine(
        self, moves: Sequence[parsing.Move], start: Hashable, ends: Iterable[Hashable]
    ) -> None:
        steps = sorted(step for _, step, _ in moves)
        vars(self).update(
            steps=tuple(rise if length == 1 else (length, rise) for length, rise in steps),
            moves=tuple(moves),
            start=start,
            ends=tuple(dict.fromkeys(ends)),
        )
        _ = self._machine  # which refuses what is too large or infinite

    @cached_property
    def _machine(self) -> Machine:
        return Machine(self.moves, self.start, self.ends)

    def _counts(self, n: int, k: SupportsIndex, max_height: SupportsIndex | None) -> list[int]:
        level, height = integer(k, "k"), None
        if max_height is not None and (height := integer(max_height, "max_height")) < 0:
            raise ValueError(f"max_height must not be negative, but is {height}")
        return counts(self._machine, n, level, height) if n >= 0 else []


def _level(k: SupportsIndex) -> int:
    level = integer(k, "k")
    check_limit(level, MAX_HEIGHT, "k")
    return level
