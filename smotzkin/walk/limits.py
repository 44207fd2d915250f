"""The limits on a machine and on the work for one answer. `benchmarks/walks.py` times them."""

from bisect import bisect_right
from collections.abc import Callable

MAX_MOVES = 1_000
MAX_STATES = 50
MAX_STEP_LENGTH = 20
MAX_SPAN = 12
MAX_SYMBOLS = 4
MAX_DEGREE = 20
MAX_LENGTH = 2_000
MAX_LEVEL = MAX_SPAN * MAX_LENGTH
MAX_HEIGHT = 300
MAX_ROWS = 1_000
MAX_SHAPES = 500

# The budget for each kind of work, in the units of its estimate. The first two just admit
# 1,000 steps of length 1 and span 8 at the greatest length and height.
COUNTING = 2.25e12
EXPANDING = 2.3e11
CHARACTERISTIC = 1e10
ELIMINATING = 6e13
BEFORE_ELIMINATING = 0.1  # the share of a budget for work that may still end in a refusal


class TooLargeError(ValueError):
    """A machine has passed a limit that no smaller argument would meet."""

    def __str__(self) -> str:
        return (
            f"this machine is too large for that: {self.args[0]}. count() and series() still "
            "work, and so do determinant() and generating_function() for a few levels"
        )


def check_work(what: str, cost: float, budget: float) -> None:
    """Refuse a job whose estimated `cost` is over the `budget`."""
    if cost > budget:
        raise TooLargeError(
            f"{what} would take {cost / budget:,.1f} times the work that is allowed"
        )


def check_cost(value: int, name: str, cost: Callable[[int], float], budget: float) -> None:
    """Refuse a `value` whose `cost` is over the `budget`, and name the largest that is not."""
    if cost(value) > budget:
        most = bisect_right(range(value), budget, key=cost) - 1
        if most < 0:
            raise ValueError(f"for a machine of this size, no value of {name} is within the limit")
        raise ValueError(f"for a machine of this size, {name} must be at most {most:,}")
