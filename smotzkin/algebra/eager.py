"""`@eager` turns SymPy's evaluation on within a function, which a formula may then call."""

from collections.abc import Iterator
from contextlib import contextmanager

import sympy


@contextmanager
def _evaluating() -> Iterator[None]:
    with sympy.evaluate(True):
        yield


eager = _evaluating()  # as a decorator, it makes a new context for each call
