"""The definition of the four families, as two machines that read a path step by step.

A machine's state is the family of the path read so far. A reverse path is written in the
order in which it is walked, from the right end: its `u` goes up.
"""

from collections import Counter
from collections.abc import Iterator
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
        targets = {(move.source, move.letter): move.target for move in self.moves}
        family, level = self.start, 0
        for letter in word:
            if (family, letter) not in targets or level + RISE[letter] < 0:
                return None
            family, level = targets[family, letter], level + RISE[letter]
        return family, level

    def counts(self, below: int | None = None) -> Iterator[Counter[tuple[str, int]]]:
        """For the lengths 0, 1, 2, ...: how many paths end in each (family, level).

        With `below`, only paths that stay under that level count.

        >>> from itertools import islice
        >>> [row["a", 0] for row in islice(FORWARD.counts(), 10)]
        [1, 0, 0, 1, 0, 0, 3, 0, 0, 12]
        """
        row = Counter({(self.start, 0): 1})
        while True:
            row = Counter(
                {
                    (family, level): count
                    for (family, level), count in row.items()
                    if level >= 0 and (below is None or level < below)
                }
            )
            yield row
            previous, row = row, Counter()
            for (family, level), count in previous.items():
                for source, letter, target in self.moves:
                    if source == family:
                        row[target, level + RISE[letter]] += count


FORWARD = Machine(
    "a", (Move("a", "h", "b"), Move("b", "u", "a"), Move("a", "d", "a"), Move("b", "d", "b"))
)
REVERSE = Machine(
    "c", (Move("c", "d", "d"), Move("d", "h", "c"), Move("c", "u", "c"), Move("d", "u", "d"))
)
MACHINES = {"a": FORWARD, "b": FORWARD, "c": REVERSE, "d": REVERSE}
