"""An executed notebook, as the plain data that the later stages read."""

from typing import Any

Cell = dict[str, Any]
Notebook = dict[str, Any]


def has_value(cell: Cell) -> bool:
    """Whether the executed `cell` ended in an expression whose value was shown."""
    return any(output["output_type"] == "execute_result" for output in cell.get("outputs", []))
