"""The user's machine as a graph with numbered states, which is what the algorithms work on."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from smotzkin.arguments import check_limit
from smotzkin.reachability import reachable
from smotzkin.walk.budget import MAX_MOVES, MAX_SPAN, MAX_STATES
from smotzkin.walk.expressions import from_weight
from smotzkin.walk.moves import Move, Step, states_of, symbols_of
from smotzkin.walk.ring import ZERO, Count


class Arrow(NamedTuple):
    """A move from the state number `source` to `target`, by a step of this length and rise."""

    source: int
    length: int
    rise: int
    target: int


class StateGraph:
    """A machine, prepared for computing: its states are numbered, and useless ones are left out.

    A state is useful if it lies on a way from `start` to one of the `ends`. The start has number 0.
    `arrows` maps each move to the sum of its weights, unless that is 0. `instant` lists the moves
    of length 0. The states in `climbing` lie on a loop of such moves that goes up, and those in
    `sinking` on one that goes down.

    A `ValueError` is raised if the machine is too large, or if some count would be infinite.
    """

    def __init__(self, moves: Sequence[Move], start: Hashable, ends: Collection[Hashable]) -> None:
        self.symbols = symbols_of(move[3] for move in moves if len(move) == 4)
        weights = defaultdict[tuple[Hashable, Step, Hashable], Count](int)
        for move in moves:
            weights[move[:3]] += from_weight(move[3], self.symbols) if len(move) == 4 else 1
        links = [(source, target) for (source, _, target), weight in weights.items() if weight]
        useful = _reached([start], links) & _reached(ends, [link[::-1] for link in links])
        self.states = [s for s in states_of(moves, start) if s in useful] or [start]
        number = {state: place for place, state in enumerate(self.states)}
        self.ends = {number[state] for state in ends if state in useful}
        self.arrows = {
            Arrow(number[source], *step, number[target]): weight
            for (source, step, target), weight in weights.items()
            if weight and source in useful and target in useful
        }
        rises = [0, *(arrow.rise for arrow in self.arrows)]
        self.rise, self.fall = max(rises), -min(rises)
        self._check_size()
        self.instant = [arrow for arrow in self.arrows if arrow.length == 0]
        self.climbing, self.sinking = self._instant_loops(1), self._instant_loops(-1)
        self._check_finite()

    def check_open_end(self) -> None:
        """Raise a `ValueError` if infinitely many runs of one length would count when `k` is None.

        That happens if a loop of moves of length 0 goes up, since the runs then reach every level.
        """
        if self.climbing:
            raise ValueError(
                "with k=None the counts would be infinite: moves of length 0 go up by any amount "
                f"at {self._name(min(self.climbing))}. Give a level k or a max_height"
            )

    def _check_size(self) -> None:
        """Raise a `ValueError` if there are too many states or moves, or a step is too steep."""
        check_limit(len(self.states), MAX_STATES, "the number of states")
        terms = sum(len(ZERO + weight) for weight in self.arrows.values())
        check_limit(terms, MAX_MOVES, "the number of terms in all weights")
        if self.rise + self.fall > MAX_SPAN:
            raise ValueError(
                f"the band is too wide: largest rise plus largest fall must be at most {MAX_SPAN}. "
                "With from_moves, a long step can be split into a shorter one and moves of "
                'length 0: ("p", -12, "p") is ("p", -6, "q") and ("q", (0, -6), "p")'
            )

    def _instant_loops(self, direction: int) -> set[int]:
        """Find the states on a loop of moves of length 0 that goes up (`direction` 1) or down (−1).

        A loop that returns to its own level counts for both directions.

        Warshall's algorithm finds the largest gain in that direction between any two states.
        """
        best: dict[int, dict[int, int]] = {arrow.source: {} for arrow in self.instant}
        for source, _, rise, target in sorted(self.instant, key=lambda a: direction * a.rise):
            best[source][target] = direction * rise
        for via, onward in best.items():
            for gains in (gains for gains in best.values() if via in gains):
                for target, gain in [(t, gains[via] + more) for t, more in onward.items()]:
                    gains[target] = max(gain, gains.get(target, gain))
        return {state for state, gains in best.items() if gains.get(state, -1) >= 0}

    def _check_finite(self) -> None:
        """Raise a `ValueError` if infinitely many runs have the same length and final level.

        That happens if a loop of such moves returns to its level, or if a run can first climb by
        any amount and later sink by any amount.
        """
        links = [(arrow.source, arrow.target) for arrow in self.arrows]
        if both := self.climbing & self.sinking:
            raise ValueError(
                "the counts would be infinite: moves of length 0 lead from "
                f"{self._name(min(both))} back to it on the same level"
            )
        for state in sorted(self.climbing):
            if later := self.sinking & _reached([state], links):
                raise ValueError(
                    "the counts would be infinite: moves of length 0 go up by any amount at "
                    f"{self._name(state)}, and then down by any amount at {self._name(min(later))}"
                )

    def _name(self, state: int) -> str:
        """Describe the state with this number for an error message, by the user's name for it."""
        return "the start" if self.states[state] == "" else f"the state {self.states[state]!r}"


def _reached(starts: Iterable[Any], links: Sequence[tuple[Any, Any]]) -> set[Any]:
    """Return the states that can be reached from the `starts` along `links` (source, target)."""
    return set(reachable(starts, lambda state: (t for source, t in links if source == state)))
