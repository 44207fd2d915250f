"""Checks of the arguments that a user passes in. Each error calls the argument by its `name`."""

import operator
from contextlib import suppress
from math import inf
from typing import Any, SupportsIndex


def integer(value: SupportsIndex, name: str) -> int:
    """Convert an integer of any type, such as SymPy's or NumPy's, to a Python int.

    Anything else, even the float 3.0, raises a `TypeError` that calls the argument `name`.
    """
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None


def check_limit(value: int, limit: float, name: str) -> None:
    """Raise a `ValueError` that says "`name` must be at most `limit`" if `value` is larger."""
    if value > limit:
        raise ValueError(f"{name} must be at most {limit:,}")


def natural(value: SupportsIndex, name: str, limit: float = inf) -> int:
    """Convert `value` to a Python int, and raise an error if it is negative or above `limit`."""
    number = integer(value, name)
    check_limit(number, limit, name)
    if number < 0:
        raise ValueError(f"{name} must not be negative, but is {number}")
    return number


def listed(values: Any, name: str, example: str, kind: type = object) -> list[Any]:
    """Return an argument as a list, after checking that it is a collection of items of this `kind`.

    A single object or a string raises a `TypeError`, which shows the `example` of a correct value.
    """
    with suppress(TypeError):
        items = list(values)
        if not isinstance(values, str) and all(isinstance(item, kind) for item in items):
            return items
    raise TypeError(f"{name} must be a list, such as {example}")
