"""The IPython extension that a build loads into the kernel of each page."""

import gc
import sys
from typing import Any

import sympy

from smotzkin.figures import Figure
from smotzkin.proof.comparing import value_keys
from smotzkin.proof.reporting import output
from smotzkin.proof.reporting.formats import (
    FAILURE_MIME_TYPE,
    FIGURE_MIME_TYPE,
    VALUE_MIME_TYPE,
    CellValue,
)


def load_ipython_extension(shell: Any) -> None:
    """Make the kernel of a page report to the build. IPython calls this when the kernel starts.

    The value of each cell then comes with the keys by which the build sees whether it was checked.
    A failed check is reported when its cell ends, even if the page caught the exception.
    """

    def report_failures(_: object) -> None:
        while output.failures:
            shell.display_pub.publish({FAILURE_MIME_TYPE: {"message": output.failures.pop(0)}})

    shell.events.register("post_run_cell", report_failures)
    shell.ask_exit = sys.exit  # a page that calls exit() has failed
    formatter = shell.display_formatter.mimebundle_formatter
    formatter.for_type(Figure, _figure)
    for kind in (sympy.Basic, sympy.MatrixBase, dict, list, tuple, set, int, float):
        formatter.for_type(kind, _described)
    gc.freeze()  # algebra makes many objects and few cycles, so collections can be rare and short
    gc.set_threshold(500_000)


def _figure(figure: Figure) -> dict[str, dict[str, list[str]]]:
    """What the build is told of a figure: the keys of a table's entries, or none for a drawing."""
    return {FIGURE_MIME_TYPE: {"keys": value_keys.keys(figure.entries) if figure.entries else []}}


def _described(value: object) -> dict[str, CellValue]:
    """What the build is told of a cell's value: its keys, and its TeX if it contains SymPy."""
    sides = (side for part in value_keys.parts(value) for side in part)
    is_sympy = any(isinstance(side, sympy.Basic | sympy.MatrixBase) for side in sides)
    latex = sympy.latex(value) if is_sympy else ""
    return {VALUE_MIME_TYPE: {"keys": value_keys.keys(value), "latex": latex}}
