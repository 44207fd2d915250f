"""Checks on what a caller passes in."""

import operator
from contextlib import suppress
from math import inf
from typing import Any, SupportsIndex


def integer(value: SupportsIndex, name: str) -> int:
    """`value` as a Python int. It may be of any integer type, such as SymPy's or NumPy's."""
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None


def check_limit(value: int, limit: float, name: str) -> None:
    """Refuse a `value` above `limit`."""
    if value > limit:
        raise ValueError(f"{name} must be at most {limit:,}")


def natural(value: SupportsIndex, name: str, limit: float = inf) -> int:
    """`value` as a Python int from 0 to `limit`."""
    number = integer(value, name)
    check_limit(number, limit, name)
    if number < 0:
        raise ValueError(f"{name} must not be negative, but is {number}")
    return number


def listed(values: Any, name: str, example: str, kind: type = object) -> list[Any]:
    """`values` as a list, if they are several things of this `kind`, as in the `example`."""
    with suppress(TypeError):
        items = list(values)
        if not isinstance(values, str) and all(isinstance(item, kind) for item in items):
            return items
    raise TypeError(f"{name} must be a list, such as {example}")
