"""Exactly uniform random walks in linear time, by the cycle lemma. `heights.py` defines walks.

Put one more rise in front of a walk, and it stays strictly above its start. Shuffle those steps.
If they gain g in all, a rotation that stays above its start can only begin at the last visit to
one of the g lowest heights. So each walk comes from the same number of pairs (shuffle, one of g
heights): one for each of its rotations. With rises of 1 every pair gives a walk. With rises of 2
some pairs give none, and are drawn again.
"""

from array import array
from itertools import accumulate
from operator import indexOf
from random import Random

from smotzkin.combinatorics.heights import step_sizes

PLUS, MINUS = b"+-"


def random_walk(reverse: bool, length: int, falls: int, random: Random) -> str:
    """Return a uniformly random walk from height 0 with `length` steps, of which `falls` go down.

    The caller must make sure that there is such a walk.
    """
    rise, _ = step_sizes(reverse)
    gain = rise * (length + 1) - 3 * falls
    while True:
        walk = rotated(reverse, shuffled(length + 1, falls, random), random.randrange(gain))
        if walk is not None:
            return walk.decode()


def shuffled(length: int, falls: int, random: Random) -> bytes:
    """Return `length` steps `+` and `-` in a uniformly random order, with exactly `falls` of `-`.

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


def rotated(reverse: bool, steps: bytes, offset: int) -> bytes | None:
    """Rotate a shuffled sequence of steps so that it becomes a nonnegative walk, if possible.

    The rotation begins where the steps last visit the height that is `offset` above their lowest
    one. If it consists of a rise and then a walk that never goes below its own start, the result is
    that walk. Otherwise it is None, and the caller shuffles again.
    """
    rise, fall = step_sizes(reverse)
    gain = rise * len(steps) - 3 * steps.count(MINUS)
    as_numbers = bytes.maketrans(b"+-", bytes([rise, 256 - fall]))
    sizes = array("b", steps.translate(as_numbers))  # signed, at one byte each
    height = min(accumulate(sizes[:-1], initial=0)) + offset
    try:
        start = len(steps) - 1 - indexOf(accumulate(sizes[::-1]), gain - height)
    except ValueError:  # a rise of 2 has jumped over that height
        return None
    if reverse:  # with rises of 1, every such rotation is a walk
        heights = accumulate(sizes[start + 1 :] + sizes[:start], initial=0)
        if steps[start] == MINUS or min(heights) < 0:
            return None
    return steps[start + 1 :] + steps[:start]
