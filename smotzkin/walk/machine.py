"""A machine in the form that the algorithms use: trimmed, numbered, and with finite counts."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from smotzkin.arguments import check_limit
from smotzkin.walk.limits import MAX_SPAN, MAX_STATES
from smotzkin.walk.parsing import Move

Node = TypeVar("Node", bound=Hashable)


class Arrow(NamedTuple):
    """A move between numbered states."""

    source: int
    length: int
    rise: int
    target: int


class Machine:
    """The states on a way from `start` to one of the `ends`, numbered from the start as 0.

    `arrows` holds how often each move is there.
    """

    def __init__(self, moves: Sequence[Move], start: Hashable, ends: Collection[Hashable]) -> None:
        links = [(source, target) for source, _, target in moves]
        useful = reachable([start], links) & reachable(ends, [link[::-1] for link in links])
        self.states = [s for s in states_of(moves, start) if s in useful] or [start]
        check_limit(len(self.states), MAX_STATES, "the number of states")
        number = {state: place for place, state in enumerate(self.states)}
        self.ends = {number[state] for state in ends if state in useful}
        self.arrows = Counter(
            Arrow(number[source], *step, number[target])
            for source, step, target in moves
            if source in useful and target in useful
        )
        rises = [0, *(arrow.rise for arrow in self.arrows)]
        self.rise, self.fall = max(rises), -min(rises)
        too_wide = "the band is too wide: largest rise plus largest fall"
        check_limit(self.rise + self.fall, MAX_SPAN, too_wide)
        self.instant = [arrow for arrow in self.arrows if arrow.length == 0]
        self.climbing, self.sinking = self._instant_loops(1), self._instant_loops(-1)
        self._refuse_infinite_counts()

    def _instant_loops(self, direction: int) -> set[int]:
        """The states on a loop of length 0 that goes in `direction`, or nowhere (Warshall)."""
        best: dict[int, dict[int, int]] = {arrow.source: {} for arrow in self.instant}
        for source, _, rise, target in sorted(self.instant, key=lambda a: direction * a.rise):
            best[source][target] = direction * rise
        for via, onward in best.items():
            for gains in (gains for gains in best.values() if via in gains):
                for target, gain in [(t, gains[via] + more) for t, more in onward.items()]:
                    gains[target] = max(gain, gains.get(target, gain))
        return {state for state, gains in best.items() if gains.get(state, -1) >= 0}

    def _refuse_infinite_counts(self) -> None:
        links = [(arrow.source, arrow.target) for arrow in self.arrows]
        for state in sorted(self.climbing & self.sinking):
            raise ValueError(
                "the counts would be infinite: moves of length 0 lead from "
                f"{self._name(state)} back to it on the same level"
            )
        for state in sorted(self.climbing):
            for later in sorted(reachable([state], links) & self.sinking):
                raise ValueError(
                    "the counts would be infinite: moves of length 0 go up by any amount at "
                    f"{self._name(state)}, and then down by any amount at {self._name(later)}"
                )

    def _name(self, state: int) -> str:
        return "the start" if self.states[state] == "" else f"the state {self.states[state]!r}"


def states_of(moves: Iterable[Move], *first: Hashable) -> list[Hashable]:
    """The states in the order in which they appear.

    >>> states_of([("p", (1, 1), "q"), ("q", (1, -1), "r")], "q")
    ['q', 'p', 'r']
    """
    return list(dict.fromkeys([*first, *(state for move in moves for state in move[::2])]))


def reachable(starts: Iterable[Node], links: Iterable[tuple[Node, Node]]) -> set[Node]:
    """The `starts` and all that the `links` lead to from them.

    >>> reachable([1], [(2, 3), (1, 2), (4, 1)])
    {1, 2, 3}
    """
    onward: dict[Node, set[Node]] = {}
    for source, target in links:
        onward.setdefault(source, set()).add(target)
    found, fresh = set[Node](), set(starts)
    while fresh:
        found |= fresh
        fresh = {target for source in fresh for target in onward.get(source, ())} - found
    return found
