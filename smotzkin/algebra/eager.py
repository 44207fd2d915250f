"""For functions that compute with SymPy and may be called while its evaluation is turned off."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

import sympy

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def eager(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """`function`, with SymPy's evaluation on while it runs.

    >>> with sympy.evaluate(False):
    ...     eager(sympy.Add)(1, 1)
    2
    """

    @wraps(function)
    def evaluating(*args: Parameters.args, **options: Parameters.kwargs) -> Result:
        with sympy.evaluate(True):
            return function(*args, **options)

    return evaluating
