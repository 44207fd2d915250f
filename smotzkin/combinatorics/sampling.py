"""Exactly uniform random words in linear time, by the cycle lemma.

Put one more rise in front of a walk, and it stays strictly above its start. Shuffle those steps.
If they gain g in all, a rotation that stays above its start can only begin at the last visit to
one of the g lowest heights. So each walk comes from the same number of pairs (shuffle, one of g
heights): one for each of its rotations. With rises of 1 every pair gives a walk. With rises of 2
some pairs give none, and are drawn again.
"""

from itertools import accumulate
from operator import indexOf
from random import Random

from smotzkin.combinatorics.step_sets import StepSet

PLUS, MINUS = b"+-"


def random_word(step_set: StepSet, length: int, end: int, random: Random) -> str:
    """The word of a uniform random walk from 0 to `end`. There must be such a walk."""
    while True:
        steps = shuffled(length + 1, step_set.falls(length, 0, end), random)
        walk = rotated(step_set, steps, random.randrange(end + step_set.rise))
        if walk is not None:
            return step_set.word(walk.decode())


def shuffled(length: int, falls: int, random: Random) -> bytes:
    """A uniform random arrangement of `length` steps, of which `falls` fall.

    Independent steps give about the right number of falls, and changes at random places make it
    exact. Neither stage favours any place, so all arrangements are equally likely.
    """
    share = 256 * falls // length
    steps = bytearray(random.randbytes(length)).translate(b"-" * share + b"+" * (256 - share))
    surplus = steps.count(MINUS) - falls
    old, new = (MINUS, PLUS) if surplus > 0 else (PLUS, MINUS)
    for _ in range(abs(surplus)):
        while steps[place := random.randrange(length)] != old:
            pass
        steps[place] = new
    return bytes(steps)


def rotated(step_set: StepSet, steps: bytes, offset: int) -> bytes | None:
    """The rotation of `steps` from their last visit to `offset` above their lowest height,
    without its first step; None unless that is a rise and the rest a nonnegative walk.
    """
    gain = step_set.rise * len(steps) - 3 * steps.count(MINUS)
    sizes = _sizes(step_set, steps)
    height = min(accumulate(sizes[:-1], initial=0)) + offset
    try:
        start = len(steps) - 1 - indexOf(accumulate(sizes[::-1]), gain - height)
    except ValueError:  # a rise of 2 has jumped over that height
        return None
    walk = steps[start + 1 :] + steps[:start]
    if step_set.rise == 1:
        return walk
    is_valid = steps[start] == PLUS and min(accumulate(_sizes(step_set, walk), initial=0)) == 0
    return walk if is_valid else None


def _sizes(step_set: StepSet, steps: bytes) -> memoryview:
    """The steps as signed numbers, at one byte each."""
    table = bytes.maketrans(b"+-", bytes([step_set.rise, 256 - step_set.fall]))
    return memoryview(steps.translate(table)).cast("b")
