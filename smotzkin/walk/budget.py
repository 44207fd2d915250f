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

# One call's work, in bit operations. It just admits 1,000 steps of span 8 at the greatest length.
# The constant factors in all estimates of work are fitted to timed runs.
BUDGET = 1.7e12


def work(operations: float, terms: float = 1, bits: float = 0) -> float:
    """The share of the budget for `operations` on polynomials with `terms` of so many `bits`."""
    return operations * (terms * (bits + 1_500) + 1_500) / BUDGET


class TooLargeError(ValueError):
    """A machine is too large for its recurrence or its equation."""

    def __str__(self) -> str:
        return (
            f"this machine is too large for that: {self.args[0]}. count() and series() still "
            "work, and determinant() and generating_function() may for a few levels"
        )


def check_work(what: str, cost: float) -> None:
    """Refuse a job whose `cost` is more than the whole budget."""
    if cost > 1:
        raise TooLargeError(f"{what} would take {cost:,.1f} times the work that is allowed")


def check_size(value: int, name: str, limit: int, cost: Callable[[int], float]) -> None:
    """Refuse a `value` past the `limit` or the budget, and name the largest that is within both."""
    if value > limit or cost(value) > 1:
        most = bisect_right(range(min(value, limit + 1)), 1.0, key=cost) - 1
        if most < 0:
            raise ValueError(f"for a machine of this size, no value of {name} is within the limit")
        raise ValueError(f"for a machine of this size, {name} must be at most {most:,}")
