"""Building a formula as its author wrote it, without SymPy's automatic simplification."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sympy
from sympy.core.operations import LatticeOp
from sympy.core.parameters import global_parameters

from smotzkin.errors import Undecided

_NEW = vars(LatticeOp)["__new__"]  # the constructor of And and Or, which & and | call too


@contextmanager
def as_written() -> Iterator[None]:
    """Within the block, terms stay in their order, and a Python bool cannot join a condition."""
    # `k != 1` is Python's True, and And drops it even with evaluation off, so the grammar would
    # see only `k >= 0`. SymPy's one hook, a converter for bool, would also change the comparisons
    # that SymPy makes itself. So the constructor is wrapped until the block ends.
    before = vars(LatticeOp)["__new__"]
    LatticeOp.__new__ = staticmethod(_new_without_bools)
    try:
        with sympy.evaluate(False):
            yield
    finally:
        LatticeOp.__new__ = before


def _new_without_bools(cls: type, *args: Any, **options: Any) -> Any:
    if not global_parameters.evaluate:  # it is on in other threads, and in an `eager` function
        for arg in args:
            if isinstance(arg, bool | sympy.logic.boolalg.BooleanAtom):
                raise Undecided(f"a condition is just {arg}: use Eq or Ne, not == or !=")
    return _NEW(cls, *args, **options)
