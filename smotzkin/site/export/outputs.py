"""Removing the outputs that are stored in a notebook, since no build has checked them."""

import json
from pathlib import Path
from typing import Any

import nbformat


def published(path: Path) -> bytes:
    """Return the bytes of a source file for publication. A notebook loses its stored outputs."""
    if path.suffix != ".ipynb":
        return path.read_bytes()
    return json.dumps(cleared(nbformat.reads(path.read_text("utf-8-sig"), 4)), indent=1).encode()


def cleared(notebook: Any) -> Any:
    """Delete all outputs from a Jupyter `notebook`, in place, and return it."""
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return notebook
