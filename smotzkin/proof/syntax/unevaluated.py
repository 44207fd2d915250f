"""Keeping SymPy from changing a formula while it is being written."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean

from smotzkin.errors import Undecided

_JOINS = {name: vars(Boolean)[name] for name in ("__and__", "__rand__", "__or__", "__ror__")}


@contextmanager
def as_written() -> Iterator[None]:
    """Terms stay where they are put, and `&` and `|` refuse the Python bool that they would drop.

    SymPy has a switch for the first only, so its two operators are wrapped for the while.

    >>> from smotzkin.notation import k
    >>> with as_written():
    ...     (k >= 0) & (k != 1)
    Traceback (most recent call last):
    smotzkin.errors.Undecided: a condition is just True: use Eq or Ne, not == or !=
    """
    before = {name: vars(Boolean)[name] for name in _JOINS}
    try:
        for name, join in _JOINS.items():
            setattr(Boolean, name, _refusing_bools(join))
        with sympy.evaluate(False):
            yield
    finally:
        for name, join in before.items():
            setattr(Boolean, name, join)


def _refusing_bools(join: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    def joined(condition: Any, other: Any) -> Any:
        if isinstance(other, bool):
            raise Undecided(f"a condition is just {other}: use Eq or Ne, not == or !=")
        return join(condition, other)

    return joined
