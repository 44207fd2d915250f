"""A limit on the work of a search. It counts steps and not seconds, so all machines stop alike."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from math import inf

_steps_left = ContextVar("steps_left", default=inf)


class _Exhausted(Exception):
    """The steps are used up. This is not an `Undecided`, so no rule can catch it and carry on."""


@contextmanager
def at_most(steps: int) -> Iterator[None]:
    """A block that is silently abandoned as soon as the calls of `spend` in it exceed `steps`.

    >>> with at_most(25):
    ...     for attempt in range(9):
    ...         spend(10)
    >>> attempt
    2
    """
    token = _steps_left.set(steps)
    try:
        with suppress(_Exhausted):
            yield
    finally:
        _steps_left.reset(token)


def spend(steps: float) -> None:
    """Charge `steps` to the enclosing `at_most` block, and abandon that block if too few are left.

    A step is about one operation on a normal form. Outside such a block, nothing happens.
    """
    if (left := _steps_left.get()) < steps:
        raise _Exhausted
    if left < inf:
        _steps_left.set(left - steps)
