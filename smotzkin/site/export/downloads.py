"""A page as a notebook and as a script, which readers download and run on their own machines."""

import ast
import json
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace

import jupytext
import nbformat

from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.reporting.formats import VALUE_MIME_TYPE
from smotzkin.site.export import wheel
from smotzkin.site.export.formatting import displaying
from smotzkin.site.export.outputs import cleared
from smotzkin.site.export.prose import Links, portable
from smotzkin.site.export.snippets import TYPESETTING, with_ranges
from smotzkin.site.export.variables import imports_library
from smotzkin.site.gate.outputs import compared
from smotzkin.site.numbering import Numbering, anchored
from smotzkin.site.read.cells import Cell, Notebook, records
from smotzkin.site.read.formats import KERNELSPEC
from smotzkin.site.read.pages import address

_PREFACE = """\
This is [a page]({page})
of a companion to H. Prodinger's paper on S-Motzkin paths.
To run it, with Python 3.11 or later, install {what} once:

    pip install {package}"""
_IN_A_NOTEBOOK = "\n\nIn a cell of this notebook, write `%pip` for `pip`."
_ANY_SITE = "site://"  # `downloads.js` replaces it by the address at which the site is being read
_IMPORT_MATCHES = "from smotzkin.proof import matches"
_IMPORT_NUMBERING = "from smotzkin.proof import number_equation"
_TYPESETTING = f"from sympy import init_printing\n\n{TYPESETTING}"
_WITHOUT_ADDRESS = "\n\nAll addresses here start from this file's place in the folder of the site."


def files(
    notebook: Notebook, links: Links, ledger: Mapping[str, Verdict], numbering: Numbering
) -> dict[str, str]:
    """Return the downloads of an executed page, as a dictionary from file names to texts.

    They are a notebook, a Python script, and a JavaScript file that holds both of them. The buttons
    of the page use the third, so that they can fill in the address at which the site is being read.
    """
    notebook = _numbered(notebook, links.page, numbering)
    anywhere = _texts(notebook, replace(links, site=_ANY_SITE), ledger)
    return _named(links.page, _texts(notebook, links, ledger), anywhere)


def as_written(executed: nbformat.NotebookNode, page: str) -> dict[str, str]:
    """Return the downloads of an ordinary notebook, as a dictionary from file names to texts.

    An ordinary notebook is one that mkdocs-jupyter renders. Its downloads have the author's cells
    unchanged, and no outputs.
    """
    notebook = cleared(deepcopy(executed))
    notebook.metadata.kernelspec, notebook.nbformat_minor = nbformat.from_dict(KERNELSPEC), 5
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"  # jupytext's ids are random
    texts = {".ipynb": nbformat.writes(notebook), ".py": jupytext.writes(notebook, "py:percent")}
    return _named(page, texts, texts)


def _numbered(notebook: Notebook, page: str, numbering: Numbering) -> Notebook:
    """Return `notebook` with calls of `number_equation` before the cells that display equations.

    With them, a download prints the equation numbers that the text of its page refers to.
    """
    cells = []
    for cell in notebook:
        calls = ""
        for anchor, record in anchored([cell]):
            if (tag := numbering.tag(page, anchor)).number:
                lines = range(1, len(record["lines"]) + 1) if tag.lettered else [0]
                arguments = map(json.dumps, [anchor, *map(tag.label, lines)])
                calls += f"number_equation({', '.join(arguments)})\n"
        cells.append(cell._replace(source=calls + cell.source))
    return cells if cells == notebook else [Cell(_IMPORT_NUMBERING, is_code=True), *cells]


def _named(page: str, texts: dict[str, str], for_script: dict[str, str]) -> dict[str, str]:
    """Return the downloads of `page` by their file names, given their `texts` by suffix.

    One more file is added: the JavaScript that hands the texts `for_script` to the page's buttons.
    """
    stem = address(page).removesuffix(".html")
    # A page on disk may not read a file, but it may run one.
    script = f"document.currentScript.texts = {json.dumps(for_script)};\n"
    return {stem + suffix: text for suffix, text in (texts | {".downloads.js": script}).items()}


def _texts(notebook: Notebook, links: Links, ledger: Mapping[str, Verdict]) -> dict[str, str]:
    """Return the text of the notebook and of the script of a page, under ".ipynb" and ".py".

    Both begin with a preface that says what to install, and their links lead to the site.
    """
    cells, keys = [], compared(notebook)
    for cell in notebook:
        if not cell.is_code:
            if text := portable(cell.source, links, ledger):
                cells.append(Cell(text))
        elif not _only_matches(cell.source):
            cells.append(cell._replace(source=links.in_code(with_ranges(cell, keys))))
    library = any(imports_library(ast.parse(cell.source)) for cell in cells if cell.is_code)
    what, package = ("its library", links.site + wheel.NAME) if library else ("SymPy", "sympy")
    preface = _PREFACE.format(page=links.address(), what=what, package=package)
    remark = "" if "://" in links.site else _WITHOUT_ADDRESS
    typesetting = [Cell(_TYPESETTING, is_code=True)] if records(cells, VALUE_MIME_TYPE) else []
    return {
        ".ipynb": _notebook([Cell(preface + _IN_A_NOTEBOOK + remark), *typesetting, *cells]),
        ".py": "\n\n".join(map(_in_a_script, [Cell(preface + remark), *cells])) + "\n",
    }


def _only_matches(code: str) -> bool:
    """Return whether a cell does nothing but import or call `matches`.

    Such a cell compares the page's values with the site's claims. A download leaves it out, so that
    it runs with SymPy alone.
    """
    texts = map(ast.unparse, ast.parse(code).body)
    return all(text == _IMPORT_MATCHES or text.startswith("matches(") for text in texts)


def _notebook(cells: list[Cell]) -> str:
    """Return the JSON text of an .ipynb file that has these cells and no outputs."""
    fresh: list[dict[str, object]] = [
        {
            "cell_type": "code" if cell.is_code else "markdown",
            "id": f"cell-{number}",
            "metadata": {},
            "source": cell.source.splitlines(keepends=True),
            **({"execution_count": None, "outputs": []} if cell.is_code else {}),
        }
        for number, cell in enumerate(cells)
    ]
    head = {"nbformat": 4, "nbformat_minor": 5, "metadata": {"kernelspec": KERNELSPEC}}
    return json.dumps({**head, "cells": fresh}, ensure_ascii=False, indent=1) + "\n"


def _in_a_script(cell: Cell) -> str:
    """Return `cell` as a part of a Python script, after a line `# %%` that editors recognise.

    Prose becomes comments. If the cell ends in a value, the script prints that value.
    """
    if cell.is_code:
        return f"# %%\n{displaying(cell.source, 'print') if cell.has_value else cell.source}"
    comments = (f"# {line}".rstrip() for line in cell.source.split("\n"))
    return "\n".join(["# %% [markdown]", *comments])
