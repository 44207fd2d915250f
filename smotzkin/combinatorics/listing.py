"""The words of a family in lexicographic order: listed, ranked and unranked.

At every height the letter that falls comes before the letter that rises.
"""

from collections.abc import Iterator
from functools import cache

from smotzkin.combinatorics.counts import count_walks
from smotzkin.combinatorics.step_sets import Gait

TAIL_LENGTH = 14  # so a listing holds at most 2**14 tails


def heads_and_tails(gait: Gait, length: int, end: int) -> Iterator[tuple[str, list[str]]]:
    """The words of the walks from 0 to `end`, in order, as each head with all its tails.

    Heads that reach the same height share one list of tails.

    >>> from smotzkin.combinatorics.step_sets import FORWARD_GAIT
    >>> list(heads_and_tails(FORWARD_GAIT, 6, 0))
    [('', ['hudhud', 'huhdud', 'huhudd'])]
    """
    rest = min(length, TAIL_LENGTH)

    @cache
    def tails(height: int) -> list[str]:
        return [tail for tail, _ in _prefixes(gait, rest, height, end, rest)]

    for head, height in _prefixes(gait, length, 0, end, length - rest):
        yield head, tails(height)


def _prefixes(
    gait: Gait, length: int, height: int, end: int, size: int
) -> Iterator[tuple[str, int]]:
    """The first `size` letters of the walks from `height` to `end`, and the height they reach."""
    if not gait.connects(length, height, end):
        return
    falls = gait.falls(length, height, end)
    rises = length - falls
    letters: list[str] = []
    must_rise = False
    while True:
        while len(letters) < size:
            if falls and height >= gait.fall and not must_rise:
                letters.append(gait.falling[height % 2])
                height, falls = height - gait.fall, falls - 1
            else:
                letters.append(gait.rising[height % 2])
                height, rises, must_rise = height + gait.rise, rises - 1, False
        yield "".join(letters), height
        while not must_rise:  # back to the last fall that could have been a rise
            if not letters:
                return
            if letters.pop() in gait.rising:
                height, rises = height - gait.rise, rises + 1
            else:
                height, falls, must_rise = height + gait.fall, falls + 1, rises > 0


def rank_word(gait: Gait, word: str, end: int) -> int:
    """How many words of the same length come before `word`, among the walks from 0 to `end`.

    >>> from smotzkin.combinatorics.step_sets import FORWARD_GAIT
    >>> rank_word(FORWARD_GAIT, "huhudd", 0)
    2
    """
    rank = height = 0
    for taken, letter in enumerate(word, 1):
        if letter in gait.rising:
            rank += count_walks(gait, len(word) - taken, height - gait.fall, end)
            height += gait.rise
        else:
            height -= gait.fall
    return rank


def unrank_word(gait: Gait, length: int, end: int, rank: int) -> str:
    """The word with `rank` others before it, among the walks from 0 to `end`.

    >>> from smotzkin.combinatorics.step_sets import FORWARD_GAIT
    >>> unrank_word(FORWARD_GAIT, 6, 0, 2)
    'huhudd'
    """
    letters, height = [], 0
    for left in reversed(range(length)):
        after_a_fall = count_walks(gait, left, height - gait.fall, end)
        if rank < after_a_fall:
            letters.append(gait.falling[height % 2])
            height -= gait.fall
        else:
            letters.append(gait.rising[height % 2])
            height, rank = height + gait.rise, rank - after_a_fall
    return "".join(letters)
