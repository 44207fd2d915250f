"""Building a formula as its author wrote it, without SymPy's automatic simplification."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sympy
from sympy.core.operations import LatticeOp
from sympy.core.parameters import global_parameters
from sympy.logic.boolalg import BooleanAtom

from smotzkin.errors import Undecided


@contextmanager
def as_written() -> Iterator[None]:
    """A block in which SymPy simplifies nothing, so that a formula stays as its author wrote it.

    It also refuses a condition such as `(k >= 0) & (k != 1)`, in which Python has already turned
    the second part into True.
    """
    # `k != 1` is Python's True, and And drops it even with evaluation off, so the grammar would
    # see only `k >= 0`. SymPy's one hook, a converter for bool, would also change the comparisons
    # that SymPy makes itself. So the constructor of And and Or is wrapped until the block ends.
    original, order = vars(LatticeOp)["__new__"], vars(sympy.Order)["__new__"]

    def without_bools(cls: type, *args: Any, **options: Any) -> Any:
        """SymPy's constructor of `And` and `Or`, except that it refuses True and False as parts."""
        bools = [arg for arg in args if isinstance(arg, bool | BooleanAtom)]
        if bools and not global_parameters.evaluate:
            raise Undecided(f"a condition is just {bools[0]}: use Eq or Ne, not == or !=")
        return original(cls, *args, **options)

    def evaluated_order(*args: Any, **options: Any) -> Any:
        """SymPy's constructor of O(…), which would never return without simplification."""
        with sympy.evaluate(True):
            return order(*args, **options)

    LatticeOp.__new__, sympy.Order.__new__ = map(staticmethod, (without_bools, evaluated_order))
    try:
        with sympy.evaluate(False):
            yield
    finally:
        LatticeOp.__new__, sympy.Order.__new__ = original, order
