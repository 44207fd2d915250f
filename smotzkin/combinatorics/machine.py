"""The definition of the four families, as two machines that read a path step by step.

A *machine* is a finite automaton whose letters also change a level, which must stay nonnegative.
Its state is the family of the path read so far, and a *move* is one of its transitions. A reverse
path is written in the order in which it is walked, from the right end, so its `u` goes up.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import product
from math import inf
from typing import NamedTuple

RISE = {"d": -1, "h": 0, "u": 1}


class Move(NamedTuple):
    """A transition: a path of the family `source`, extended by `letter`, is in `target`."""

    source: str
    letter: str
    target: str


class Machine(NamedTuple):
    """An automaton that accepts the forward or the reverse paths: its first state and its moves."""

    start: str
    moves: tuple[Move, ...]

    def run(self, word: str) -> tuple[str, int] | None:
        """Return the family and the final level of the path `word`, or None if it breaks a rule.

        >>> FORWARD.run("huh"), FORWARD.run("hh")
        (('b', 1), None)
        """
        family, level, length = self.read(word)
        return (family, level) if length == len(word) else None

    def read(self, word: str) -> tuple[str, int, int]:
        """Follow `word` for as long as its letters are allowed.

        The result is the family and the level at the place where the machine stopped, and the
        number of letters that it read. For "huu" that is ("a", 1, 2), since the second `u` is not
        allowed.
        """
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
        """Yield, for the lengths 0, 1, 2, …, how many paths end in each pair (family, level).

        If `below` is given, only paths that stay below that level count. Flat steps are allowed
        only below the level `flat_below`.

        This counts straight from the definition, with no formula. So the evaluator uses it, and
        every other way to count these paths is compared with it.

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
