"""The paths of one length, family and level in alphabetical order: listed, ranked and unranked.

The functions work on walks, as `heights.py` defines them. At every height the letter of the fall
comes before that of the rise in the alphabet, so walks are ordered with the falls first.
"""

from collections.abc import Iterator
from functools import cache

from smotzkin.combinatorics.counts import count_walks
from smotzkin.combinatorics.heights import number_of_falls, spell, step_sizes

SUFFIX_LENGTH = 14  # the suffixes of this length are computed once, and shared by all prefixes


def words_by_prefix(reverse: bool, length: int, end: int) -> Iterator[tuple[str, list[str]]]:
    """List the words of all walks of this length from height 0 to `end`, grouped by prefix.

    Each item is a prefix and the list of the suffixes that complete it, in alphabetical order.
    Prefixes that reach the same height share one list, which makes listing fast.
    """
    rest = min(length, SUFFIX_LENGTH)

    @cache
    def suffixes(height: int) -> list[str]:
        walks = _prefixes(reverse, rest, height, end, rest)
        return [spell(walk, reverse, height) for walk, _ in walks]

    for walk, height in _prefixes(reverse, length, 0, end, length - rest):
        yield spell(walk, reverse), suffixes(height)


def _prefixes(
    reverse: bool, length: int, height: int, end: int, size: int
) -> Iterator[tuple[str, int]]:
    """Yield every way to take the first `size` steps of a walk from `height` to `end`.

    The whole walk has `length` steps, which are +1 and −2, or +2 and −1 for a `reverse` path. Each
    prefix comes with the height that it reaches, and a fall comes before a rise in their order. The
    search backtracks in a loop, since a walk may be far longer than Python's recursion limit.
    """
    if (falls := number_of_falls(reverse, length, height, end)) is None:
        return
    rise, fall = step_sizes(reverse)
    rises, must_rise = length - falls, False
    steps: list[str] = []
    while True:
        while len(steps) < size:
            if falls and height >= fall and not must_rise:
                steps.append("-")
                height, falls = height - fall, falls - 1
            else:
                steps.append("+")
                height, rises, must_rise = height + rise, rises - 1, False
        yield "".join(steps), height
        while not must_rise:  # back to the last fall that could have been a rise
            if not steps:
                return
            if steps.pop() == "+":
                height, rises = height - rise, rises + 1
            else:
                height, falls, must_rise = height + fall, falls + 1, rises > 0


def rank_walk(reverse: bool, walk: str, end: int) -> int:
    """Return how many walks of the same length from height 0 to `end` come before `walk`.

    Wherever `walk` rises, all the walks that agree with it so far and then fall come before it.
    """
    rise, fall = step_sizes(reverse)
    rank = height = 0
    for taken, step in enumerate(walk, 1):
        if step == "+":
            rank += count_walks(reverse, len(walk) - taken, height - fall, end)
        height += rise if step == "+" else -fall
    return rank


def unrank_walk(reverse: bool, length: int, end: int, rank: int) -> str:
    """Return the walk of this length from height 0 to `end` that has `rank` others before it."""
    rise, fall = step_sizes(reverse)
    walk, height = "", 0
    for left in reversed(range(length)):
        after_a_fall = count_walks(reverse, left, height - fall, end)
        if rank < after_a_fall:
            walk, height = walk + "-", height - fall
        else:
            walk, height, rank = walk + "+", height + rise, rank - after_a_fall
    return walk
