"""A page as a notebook and as a script, to take away."""

from collections.abc import Callable

import jupytext
import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from smotzkin.site.running.cells import Notebook, body, has_value
from smotzkin.site.running.gate import KERNELSPEC
from smotzkin.site.takeaway.snippets import printing


def as_notebook(executed: Notebook) -> str:
    """The text of an `.ipynb` file with the cells of `executed`, ready to run.

    >>> '"x = 1"' in as_notebook({"cells": [{"cell_type": "code", "source": "x = 1"}]})
    True
    """
    return str(nbformat.writes(_fresh(executed, prints=False))) + "\n"


def as_script(executed: Notebook) -> str:
    """The text of a script that prints what the page shows, with the prose as comments.

    >>> cell = {"cell_type": "code", "source": "1", "outputs": [{"output_type": "execute_result"}]}
    >>> as_script({"cells": [cell]}).splitlines()[-2:]
    ['# %%', 'print(1)']
    """
    return str(jupytext.writes(_fresh(executed, prints=True), "py:percent"))


def _fresh(executed: Notebook, prints: bool) -> Notebook:
    cells = []
    for number, cell in enumerate(body(executed)):
        new_cell: Callable[..., object] = (
            new_code_cell if cell["cell_type"] == "code" else new_markdown_cell
        )
        source = printing(cell["source"]) if prints and has_value(cell) else cell["source"]
        cells.append(new_cell(source, id=f"cell-{number}"))
    notebook: Notebook = new_notebook(cells=cells, metadata={"kernelspec": KERNELSPEC})
    return notebook
