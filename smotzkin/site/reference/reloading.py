"""A preview outlives edits to the library, and must not document what it imported at its start."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module, invalidate_caches
from types import ModuleType

from smotzkin import errors


@contextmanager
def reloaded(module: ModuleType) -> Iterator[ModuleType]:
    """`module` as it is on disk now. Until the block ends, so is every import from the package.

    >>> from smotzkin import oeis
    >>> with reloaded(oeis) as fresh:
    ...     fresh is oeis, fresh.__doc__ == oeis.__doc__
    (False, True)
    """
    earlier = _forget()
    invalidate_caches()
    try:
        yield import_module(module.__name__)
    finally:
        _forget()
        sys.modules.update(earlier)


def _forget() -> dict[str, ModuleType]:
    """The errors stay, so that the caller still catches them."""
    names = [name for name in sys.modules if name.partition(".")[0] == "smotzkin"]
    return {name: sys.modules.pop(name) for name in names if name != errors.__name__}
