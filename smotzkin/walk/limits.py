"""How large a machine and a question may be. `benchmarks/walks.py` measures the cost at each."""

from bisect import bisect_right
from collections.abc import Callable

MAX_MOVES = 1_000
MAX_STATES = 50
MAX_STEP_LENGTH = 20
MAX_SPAN = 8
MAX_LENGTH = 2_000
MAX_LEVEL = MAX_SPAN * MAX_LENGTH
MAX_HEIGHT = 300
MAX_ROWS = 1_000
MAX_SHAPES = 500

# What each kind of work may cost, in the units of the estimate that is held against it.
# The first two just admit 1,000 steps of length 1 at the greatest length and height.
COUNTING = 2.25e12
EXPANDING = 2.3e11
CHARACTERISTIC = 1e10
ELIMINATING = 6e13
BEFORE_ELIMINATING = 0.1  # the share of a budget for work that may still end in a refusal


def too_large(reason: str) -> ValueError:
    """The refusal of a machine."""
    return ValueError(f"this machine is too large for that: {reason}")


def check_cost(value: int, name: str, cost: Callable[[int], float], budget: float) -> None:
    """Refuse a `value` whose `cost` is over the budget, and name the largest that is not.

    >>> check_cost(50, "n", lambda n: n**2, 1000)
    Traceback (most recent call last):
    ValueError: for a machine of this size, n must be at most 31
    """
    if cost(value) > budget:
        most = bisect_right(range(value), budget, key=cost) - 1
        if most < 0:
            raise too_large(f"no value of {name} is within the limit")
        raise ValueError(f"for a machine of this size, {name} must be at most {most:,}")
