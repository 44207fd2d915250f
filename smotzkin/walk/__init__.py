"""The paper's method for any family of paths: band matrix, recurrence, Cramer's rule, limit."""

from smotzkin.walk.expressions import Delta, F
from smotzkin.walk.walk import Walk

__all__ = ["Delta", "F", "Walk"]
