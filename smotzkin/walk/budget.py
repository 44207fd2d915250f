"""Limits that make `Walk` refuse a job at once if it would take more than a minute or two.

The *cost* of a job is an estimate of its work, as a share of the `BUDGET`, so a job is allowed if
its cost is at most 1. `benchmarks/walks.py` times jobs at these limits.
"""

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

# One call's work, in bit operations. It just admits 1,000 steps of span 8 at the greatest length.
# The constant factors in all estimates of work are fitted to timed runs.
BUDGET = 1.7e12


def work(operations: float, terms: float = 1, bits: float = 0) -> float:
    """Estimate the cost of so many `operations` on polynomials, where 1 is the most allowed.

    Each polynomial has about `terms` terms, and each coefficient has about `bits` bits.
    """
    return operations * (terms * (bits + 1_500) + 1_500) / BUDGET


class TooLargeError(ValueError):
    """Raised if a machine is so large that its recurrence or its equation would take too long."""

    def __str__(self) -> str:
        return (
            f"this machine is too large for that: {self.args[0]}. count() and series() still "
            "work, and determinant() and generating_function() may for a few levels"
        )


def check_work(what: str, cost: float) -> None:
    """Raise `TooLargeError` if the estimated `cost` of the job called `what` is more than 1."""
    if cost > 1:
        raise TooLargeError(f"{what} would take {cost:,.1f} times the work that is allowed")


def check_size(value: int, name: str, limit: int, cost: Callable[[int], float]) -> None:
    """Raise a `ValueError` if a requested size, such as a length or a height, is too large.

    The `value` must be at most `limit`, and its estimated `cost(value)` at most 1. The message
    tells the user the largest value of the argument `name` that would be accepted.
    """
    if value > limit or cost(value) > 1:
        most = bisect_right(range(min(value, limit + 1)), 1.0, key=cost) - 1
        if most < 0:
            raise ValueError(f"for a machine of this size, no value of {name} is within the limit")
        raise ValueError(f"for a machine of this size, {name} must be at most {most:,}")
