"""A page as a notebook and as a script, which stand alone."""

import json
from collections.abc import Iterator, Mapping

from smotzkin.proof.ledger import Entry
from smotzkin.site.export import prose, wheel
from smotzkin.site.export.snippets import printing
from smotzkin.site.read.cells import Cell, Notebook, body, has_value
from smotzkin.site.read.source import KERNELSPEC

_PREFACE = """\
This is [a page]({page})
of a companion to H. Prodinger's paper on S-Motzkin paths.
To run it, with Python 3.11 or later, install its library once:

    pip install {site}{wheel}"""
_IN_A_NOTEBOOK = "\n\nIn a cell of this notebook, write `%pip` for `pip`."
_WITHOUT_ADDRESS = "\n\nAll addresses here start from this file's place in the folder of the site."


def downloads(
    executed: Notebook, page: str, site: str, ledger: Mapping[str, Entry]
) -> dict[str, str]:
    """The texts of the `executed` page by their suffix. `site` is its address, or the way up to it.

    The script prints what the page shows, and has the prose as comments.

    >>> cell = {"cell_type": "code", "source": "1", "outputs": [{"output_type": "execute_result"}]}
    >>> downloads({"cells": [cell]}, "a.md", "https://x.org/", {})[".py"].splitlines()[-2:]
    ['# %%', 'print(1)']
    """
    preface = _PREFACE.format(page=prose.address("", page, site), site=site, wheel=wheel.NAME)
    remark = "" if "://" in site else _WITHOUT_ADDRESS
    cells = list(_standing_alone(executed, page, site, ledger))
    return {
        ".ipynb": _notebook([_markdown(preface + _IN_A_NOTEBOOK + remark), *cells]),
        ".py": "\n\n".join(map(_in_a_script, [_markdown(preface + remark), *cells])) + "\n",
    }


def _standing_alone(
    executed: Notebook, page: str, site: str, ledger: Mapping[str, Entry]
) -> Iterator[Cell]:
    for cell in body(executed):
        if cell["cell_type"] == "code":
            yield {**cell, "source": prose.linked(cell["source"], page, site)}
        elif text := prose.plain(cell["source"], page, site, ledger):
            yield _markdown(text)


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
