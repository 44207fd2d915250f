"""An executed notebook, as the plain data that the later stages read."""

from typing import Any

Cell = dict[str, Any]
Notebook = dict[str, Any]


def body(notebook: Notebook) -> list[Cell]:
    """The cells of `notebook` without the front matter, which jupytext keeps as a raw cell.

    >>> body({"cells": [{"cell_type": "raw", "source": "---\\ndescription: Roots\\n---"}]})
    []
    """
    cells: list[Cell] = notebook["cells"]
    return cells[1:] if cells and cells[0]["cell_type"] == "raw" else cells


def has_value(cell: Cell) -> bool:
    """Whether the executed `cell` ended in an expression whose value was shown.

    >>> has_value({"outputs": [{"output_type": "stream"}]})
    False
    """
    return any(output["output_type"] == "execute_result" for output in cell.get("outputs", []))
