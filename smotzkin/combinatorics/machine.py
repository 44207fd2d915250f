"""The definition of the four families, as two machines that read a path step by step.

A machine's state is the family of the path read so far. A reverse path is written in the
order in which it is walked, from the right end: its `u` goes up.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import product
from math import inf
from typing import NamedTuple

RISE = {"d": -1, "h": 0, "u": 1}


class Move(NamedTuple):
    """A path of the family `source`, followed by `letter`, is of the family `target`."""

    source: str
    letter: str
    target: str


class Machine(NamedTuple):
    """The moves that a path may make while it stays at or above level 0."""

    start: str
    moves: tuple[Move, ...]

    def run(self, word: str) -> tuple[str, int] | None:
        """The family and the final level of `word`, or None if it breaks a rule.

        >>> FORWARD.run("huh"), FORWARD.run("hh")
        (('b', 1), None)
        """
        family, level, length = self.read(word)
        return (family, level) if length == len(word) else None

    def read(self, word: str) -> tuple[str, int, int]:
        """The family, the final level and the length of the longest path that starts `word`."""
        targets = {(move.source, move.letter): move.target for move in self.moves}
        family, level = self.start, 0
        for length, letter in enumerate(word):
            if (family, letter) not in targets or level + RISE[letter] < 0:
                return family, level, length
            family, level = targets[family, letter], level + RISE[letter]
        return family, level, len(word)

    def counts(
        self, below: int | None = None, flat_below: float = inf
    ) -> Iterator[Counter[tuple[str, int]]]:
        """For the lengths 0, 1, 2, ...: how many paths end in each (family, level).

        The paths stay under the level `below`, and take flat steps only under `flat_below`.

        >>> from itertools import islice
        >>> [row["a", 0] for row in islice(FORWARD.counts(), 10)]
        [1, 0, 0, 1, 0, 0, 3, 0, 0, 12]
        """
        top = inf if below is None else below
        ceiling = {"d": top, "h": min(top, flat_below), "u": top}
        row = Counter({(self.start, 0): 1} if top > 0 else {})
        while True:
            yield row
            previous, row = row, Counter()
            for (family, level), (source, letter, target) in product(previous, self.moves):
                if source == family and 0 <= level + RISE[letter] < ceiling[letter]:
                    row[target, level + RISE[letter]] += previous[family, level]


FORWARD = Machine(
    "a", (Move("a", "h", "b"), Move("b", "u", "a"), Move("a", "d", "a"), Move("b", "d", "b"))
)
REVERSE = Machine(
    "c", (Move("c", "d", "d"), Move("d", "h", "c"), Move("c", "u", "c"), Move("d", "u", "d"))
)
MACHINES = {"a": FORWARD, "b": FORWARD, "c": REVERSE, "d": REVERSE}
