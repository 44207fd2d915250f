"""A page as a notebook and as a script, which stand alone."""

import ast
import json
from collections.abc import Collection, Iterator, Mapping

from smotzkin.proof.ledger import VALUE_MIME_TYPE, Entry
from smotzkin.site.export import prose, wheel
from smotzkin.site.export.formatting import printing
from smotzkin.site.export.variables import imports_library
from smotzkin.site.read.outputs import Cell, Notebook, has_value
from smotzkin.site.read.parsing import KERNELSPEC

_PREFACE = """\
This is [a page]({page})
of a companion to H. Prodinger's paper on S-Motzkin paths.
To run it, with Python 3.11 or later, install {what} once:

    pip install {package}"""
_IN_A_NOTEBOOK = "\n\nIn a cell of this notebook, write `%pip` for `pip`."
_IMPORT_MATCHES = "from smotzkin.proof import matches"
_TYPESETTING: Cell = {
    "cell_type": "code",
    "source": 'from sympy import init_printing\n\ninit_printing(use_latex="mathjax")',
}
_WITHOUT_ADDRESS = "\n\nAll addresses here start from this file's place in the folder of the site."


def downloads(
    executed: Notebook,
    page: str,
    site: str,
    ledger: Mapping[str, Entry],
    pages: Collection[str] = (),
) -> dict[str, str]:
    """The texts of the `executed` page by their suffix. `site` is its address, or the way up to it.

    The script prints what the page shows, and has the prose as comments.

    >>> cell = {"cell_type": "code", "source": "1", "outputs": [{"output_type": "execute_result"}]}
    >>> downloads({"cells": [cell]}, "a.md", "https://x.org/", {})[".py"].splitlines()[-2:]
    ['# %%', 'print(1)']
    """
    cells = list(_standing_alone(executed, page, site, ledger, pages))
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    needs_library = any(imports_library(ast.parse(cell["source"])) for cell in code)
    what, package = ("its library", site + wheel.NAME) if needs_library else ("SymPy", "sympy")
    preface = _PREFACE.format(page=prose.address("", page, site), what=what, package=package)
    remark = "" if "://" in site else _WITHOUT_ADDRESS
    outputs = (output.get("data", {}) for cell in code for output in cell["outputs"])
    typesetting = [_TYPESETTING] if any(VALUE_MIME_TYPE in data for data in outputs) else []
    return {
        ".ipynb": _notebook([_markdown(preface + _IN_A_NOTEBOOK + remark), *typesetting, *cells]),
        ".py": "\n\n".join(map(_in_a_script, [_markdown(preface + remark), *cells])) + "\n",
    }


def _standing_alone(
    executed: Notebook, page: str, site: str, ledger: Mapping[str, Entry], pages: Collection[str]
) -> Iterator[Cell]:
    for cell in executed["cells"]:
        if cell["cell_type"] != "code":
            if text := prose.plain(cell["source"], page, site, ledger, pages):
                yield _markdown(text)
        elif not _only_matches(cell["source"]):
            yield {**cell, "source": prose.linked(cell["source"], page, site, pages)}


def _only_matches(code: str) -> bool:
    """Whether `code` only holds values against the site's claims, which is the build's business."""
    texts = map(ast.unparse, ast.parse(code).body)
    return all(text == _IMPORT_MATCHES or text.startswith("matches(") for text in texts)


def _markdown(text: str) -> Cell:
    return {"cell_type": "markdown", "source": text}


def _notebook(cells: list[Cell]) -> str:
    fresh = [
        {
            "cell_type": cell["cell_type"],
            "id": f"cell-{number}",
            "metadata": {},
            "source": cell["source"].splitlines(keepends=True),
            **({"execution_count": None, "outputs": []} if cell["cell_type"] == "code" else {}),
        }
        for number, cell in enumerate(cells)
    ]
    head = {"nbformat": 4, "nbformat_minor": 5, "metadata": {"kernelspec": KERNELSPEC}}
    return json.dumps({**head, "cells": fresh}, ensure_ascii=False, indent=1) + "\n"


def _in_a_script(cell: Cell) -> str:
    """`cell` in the percent format, which editors run cell by cell."""
    if cell["cell_type"] == "code":
        return f"# %%\n{printing(cell['source']) if has_value(cell) else cell['source']}"
    comments = (f"# {line}".rstrip() for line in cell["source"].split("\n"))
    return "\n".join(["# %% [markdown]", *comments])
