"""The page on other paths advises some edits of its last block. They must work in the copy."""

import re

import pytest
from sympy import Symbol

from smotzkin.site.export.snippets import Copier
from smotzkin.site.read.cells import Cell
from smotzkin.site.read.formats import code_cells
from smotzkin.site.read.pages import DOCS

PAGE = DOCS / "beyond/walks.md"
ADVICE = re.findall(r"\| `(Walk\(.*?\))`", PAGE.read_text("utf-8"))
# Of length 3: a Catalan number for two colours, twice, and hhh, uhd, hud and udh by their peaks.
COUNTS = [14, 14, 2 + 2 * Symbol("y")]


@pytest.mark.parametrize(("walk", "count"), list(zip(ADVICE, COUNTS, strict=True)))
def test_each_advised_walk_counts_what_it_should(walk, count):
    copier, names = Copier(), {}
    *_, copies = [copier.add(Cell(code)) for code in code_cells(PAGE)]
    exec(re.sub(r"(?m)^walk = .*", f"walk = {walk}", next(copies)["script"]), names)
    assert names["walk"].count(3) == count
