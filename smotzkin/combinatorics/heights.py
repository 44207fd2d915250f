"""Paths as walks with only two kinds of step, which are easier to count, list and sample.

The *height* of a path on level k is 2k in the families a and c, and 2k + 1 in b and d. Then `h`
and `u` raise a forward path by 1, and `d` lowers it by 2. In a reverse path, `u` raises the height
by 2, and `d` and `h` lower it by 1. The parity of the height tells which letter is due, so the
only rule left is that the height stays nonnegative.

A *walk* is such a sequence of steps, written with `+` for a rise and `-` for a fall. The argument
`reverse` says which of the two pairs of steps it takes.
"""

from itertools import cycle, islice

MAX_STEPS = 10**7  # the length of a path that is built


def step_sizes(reverse: bool) -> tuple[int, int]:
    """Return how far a rise goes up and how far a fall goes down."""
    return (2, 1) if reverse else (1, 2)


def final_height(family: str, level: int) -> int:
    """Return the height at which a walk ends, if its path is in `family` and ends on `level`."""
    return 2 * level + 1 if family in "bd" else 2 * level


def number_of_falls(reverse: bool, length: int, start: int, end: int) -> int | None:
    """Return how many steps go down in a walk of this length from the height `start` to `end`.

    All such walks have the same number. The result is None if there is no such walk.

    >>> number_of_falls(False, 6, 0, 0), number_of_falls(False, 5, 0, 0)
    (2, None)
    """
    rise, _ = step_sizes(reverse)
    falls, remainder = divmod(rise * length + start - end, 3)
    return falls if start >= 0 and end >= 0 and 0 <= falls <= length and not remainder else None


def spell(walk: str, reverse: bool, start: int = 0) -> str:
    """Translate a walk that begins at the height `start` into the letters of its path.

    >>> spell("++-", reverse=False), spell("+--", reverse=True)
    ('hud', 'udh')
    """
    if reverse:
        template, alternating = walk.replace("+", "u").replace("-", "%c"), "dh"
    else:
        template, alternating = walk.replace("-", "d").replace("+", "%c"), "hu"
    letters = islice(cycle(alternating), start % 2, None)
    return template % tuple(islice(letters, template.count("%")))


def walk_of(word: str, reverse: bool) -> str:
    """Translate the letters of a path into its walk of `+` and `-`. This undoes `spell`."""
    return word.translate(str.maketrans("hud", "-+-" if reverse else "++-"))
