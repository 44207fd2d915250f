"""S-Motzkin paths: count them, list them, draw them.

>>> from smotzkin import Paths, a
>>> a(9, 0), Paths(9).unrank(5)
(12, Path('huhduhudd'))
"""

from importlib import import_module
from typing import TYPE_CHECKING

from smotzkin.combinatorics.counts import a, b, c, d
from smotzkin.combinatorics.path import Path
from smotzkin.combinatorics.paths import Paths

__all__ = ["Path", "Paths", "Walk", "a", "b", "c", "d"]


if TYPE_CHECKING:
    from smotzkin.walk import Walk
else:

    def __getattr__(name: str) -> object:
        """Load what needs SymPy on first use, so that counting never waits for it."""
        if name == "Walk":
            return import_module("smotzkin.walk").Walk
        if name == "symbols":
            return import_module("smotzkin.symbols")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), "Walk", "symbols"})
