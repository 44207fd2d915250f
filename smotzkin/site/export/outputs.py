"""Notebooks without their stored outputs, which no build has checked."""

import json
from pathlib import Path
from typing import Any

import nbformat


def published(path: Path) -> bytes:
    """The content of a file in `docs`, without the outputs if it is a notebook."""
    if path.suffix != ".ipynb":
        return path.read_bytes()
    return json.dumps(cleared(nbformat.reads(path.read_text("utf-8-sig"), 4)), indent=1).encode()


def cleared(notebook: Any) -> Any:
    """`notebook`, after its outputs have been deleted."""
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return notebook
