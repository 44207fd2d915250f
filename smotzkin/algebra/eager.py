"""`@eager` runs a function with SymPy's evaluation on. While a formula is built, it is off."""

from collections.abc import Iterator
from contextlib import contextmanager

import sympy


@contextmanager
def _evaluating() -> Iterator[None]:
    with sympy.evaluate(True):
        yield


eager = _evaluating()  # as a decorator, it makes a new context for each call
