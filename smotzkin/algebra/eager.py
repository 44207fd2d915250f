"""The decorator `@eager`, which switches SymPy's automatic simplification on during a call.

It is off while the formula of a claim is built, so that `1 + 1` stays as it was written. A function
that such a formula may call, and that has to compute something, needs this decorator.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import sympy


@contextmanager
def _evaluating() -> Iterator[None]:
    with sympy.evaluate(True):
        yield


eager = _evaluating()  # as a decorator, it makes a new context for each call
