"""The words of a family in lexicographic order: listed, ranked and unranked.

At every height the letter that falls comes before the letter that rises.
"""

from collections.abc import Iterator
from functools import cache

from smotzkin.combinatorics.counts import count_walks
from smotzkin.combinatorics.step_sets import StepSet

SUFFIX_LENGTH = 14  # the suffixes of this length are computed once, and shared by all prefixes


def words_by_prefix(step_set: StepSet, length: int, end: int) -> Iterator[tuple[str, list[str]]]:
    """The words of the walks from 0 to `end`, in order: each prefix with all its suffixes.

    Prefixes that reach the same height share one list of suffixes.
    """
    rest = min(length, SUFFIX_LENGTH)

    @cache
    def suffixes(height: int) -> list[str]:
        return [suffix for suffix, _ in _prefixes(step_set, rest, height, end, rest)]

    for prefix, height in _prefixes(step_set, length, 0, end, length - rest):
        yield prefix, suffixes(height)


def _prefixes(
    step_set: StepSet, length: int, height: int, end: int, size: int
) -> Iterator[tuple[str, int]]:
    """The first `size` letters of the walks from `height` to `end`, and the height they reach."""
    if not step_set.connects(length, height, end):
        return
    falls = step_set.falls(length, height, end)
    rises = length - falls
    letters: list[str] = []
    must_rise = False
    while True:
        while len(letters) < size:
            if falls and height >= step_set.fall and not must_rise:
                letters.append(step_set.falling[height % 2])
                height, falls = height - step_set.fall, falls - 1
            else:
                letters.append(step_set.rising[height % 2])
                height, rises, must_rise = height + step_set.rise, rises - 1, False
        yield "".join(letters), height
        while not must_rise:  # back to the last fall that could have been a rise
            if not letters:
                return
            if letters.pop() in step_set.rising:
                height, rises = height - step_set.rise, rises + 1
            else:
                height, falls, must_rise = height + step_set.fall, falls + 1, rises > 0


def rank_word(step_set: StepSet, word: str, end: int) -> int:
    """How many words of the same length come before `word`, among the walks from 0 to `end`."""
    rank = height = 0
    for taken, letter in enumerate(word, 1):
        if letter in step_set.rising:
            rank += count_walks(step_set, len(word) - taken, height - step_set.fall, end)
            height += step_set.rise
        else:
            height -= step_set.fall
    return rank


def unrank_word(step_set: StepSet, length: int, end: int, rank: int) -> str:
    """The word with `rank` others before it, among the walks from 0 to `end`."""
    letters, height = [], 0
    for left in reversed(range(length)):
        after_a_fall = count_walks(step_set, left, height - step_set.fall, end)
        if rank < after_a_fall:
            letters.append(step_set.falling[height % 2])
            height -= step_set.fall
        else:
            letters.append(step_set.rising[height % 2])
            height, rank = height + step_set.rise, rank - after_a_fall
    return "".join(letters)
