"""Paths as walks with only two kinds of step.

Give a path on level k the height 2k in the families a and c, and 2k + 1 in b and d. Then `h` and
`u` raise a forward path by 1 and `d` lowers it by 2; `u` raises a reverse path by 2, and `d` and
`h` lower it by 1. The parity of the height tells which letter is due, and the one rule left is
that the height stays nonnegative.
"""

from itertools import cycle, islice
from typing import NamedTuple

MAX_STEPS = 10**7  # the length of a path that is built


class StepSet(NamedTuple):
    """The sizes of the two steps, and the letter of each at an even and at an odd height."""

    rise: int
    fall: int
    rising: str
    falling: str

    @property
    def reverse(self) -> bool:
        """Whether these are the steps of the reverse paths."""
        return self.rise > self.fall

    def falls(self, length: int, start: int, end: int) -> int:
        """How many steps fall in a walk from the height `start` to `end`, if there is one."""
        return (self.rise * length + start - end) // 3

    def connects(self, length: int, start: int, end: int) -> bool:
        """Whether some nonnegative walk of `length` steps leads from `start` to `end`."""
        shortfall = self.rise * length + start - end
        return start >= 0 and end >= 0 and 0 <= shortfall <= 3 * length and shortfall % 3 == 0

    def word(self, walk: str) -> str:
        """The word of a walk from height 0, whose steps are given as `+` and `-`."""
        if self.reverse:
            template, alternating = walk.replace("+", "u").replace("-", "%c"), self.falling
        else:
            template, alternating = walk.replace("-", "d").replace("+", "%c"), self.rising
        return template % tuple(islice(cycle(alternating), len(template) - len(walk)))


FORWARD_STEPS = StepSet(rise=1, fall=2, rising="hu", falling="dd")
REVERSE_STEPS = StepSet(rise=2, fall=1, rising="uu", falling="dh")
STEP_SETS = {"a": FORWARD_STEPS, "b": FORWARD_STEPS, "c": REVERSE_STEPS, "d": REVERSE_STEPS}


def final_height(family: str, level: int) -> int:
    """The height of the walk of a path in `family` that ends on `level`."""
    return 2 * level + 1 if family in "bd" else 2 * level
