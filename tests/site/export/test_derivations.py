"""A derivation is plain SymPy: its copy runs without the library, and gives the page's value."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
import sympy

from smotzkin.proof import result_of
from smotzkin.proof.ledger import proved
from smotzkin.proof.printing.source import NOTATION, declaration, in_notation, renamed, source
from smotzkin.proof.reporting.formats import MIME_TYPE, VALUE_MIME_TYPE
from smotzkin.proof.syntax import trees
from smotzkin.site.export.formatting import for_the_prompt
from smotzkin.site.export.snippets import Copier
from smotzkin.site.read.cells import Cell, records

SECTIONS = ("first-pair/", "second-pair/", "coefficients/")
WHOLE_PAPER = "in-sympy.md"
SETUP = """\
from sympy import expand
from smotzkin.notation import Equal, W, r1, r2, t, named
from smotzkin.proof import claim, result_of
roots = result_of("roots", r1, r2)
recurrence = result_of("det-recurrence")[0]
E, q = named("E", "E_{%s}"), named("q", "y")
"""


def derivations(notebook):
    """The cells that end in a value."""
    return [cell for cell in notebook if records([cell], VALUE_MIME_TYPE)]


def copy_of(*sources):
    copier = Copier()
    *_, last = (copier.add(Cell(code, has_value=code is sources[-1])) for code in sources)
    return next(last)


def without_the_library(scripts):
    """What each script prints last when it is typed at a prompt where smotzkin is not installed."""
    runner = Path(__file__).with_name("type_at_the_prompt.py")
    printed = subprocess.check_output(
        [sys.executable, runner], input=json.dumps(scripts), text=True
    )
    return json.loads(printed)


def is_equal(one, other):
    """Whether two expressions are the same once their brackets are opened."""
    opened = (
        y.replace(lambda part: part.is_Mul or part.is_Pow, sympy.expand) for y in (one, other)
    )
    return one == other or len(set(opened)) == 1


@pytest.fixture(scope="module")
def of_the_paper(whole_site):
    pages = [page for page in whole_site.notebooks if page.startswith((*SECTIONS, WHOLE_PAPER))]
    return {page: derivations(whole_site.notebooks[page]) for page in pages}


def test_every_derivation_gives_the_value_on_the_page_with_sympy_alone(of_the_paper, whole_site):
    assert all(of_the_paper.values())
    cells = [cell for found in of_the_paper.values() for cell in found]
    paper = whole_site.read("in-sympy.py")
    scripts = [*(cell.copy["script"] for cell in cells), for_the_prompt(paper)]
    results = without_the_library(scripts)
    assert [result["error"] for result in results if result["error"]] == []
    assert re.search(r"(?m)^# .*a\(n, k\).*n == 2\*k \(mod 3\)", paper)  # its range
    for cell, result in zip(cells, results, strict=False):
        assert result["keys"] == records([cell], VALUE_MIME_TYPE)[0]["keys"]


def test_no_cell_of_the_argument_computes_in_silence(whole_site, of_the_paper):
    for page in of_the_paper:
        for cell in whole_site.notebooks[page]:
            assert not cell.is_code or cell.outputs or "setup" in cell.tags, cell.source


def test_a_derivation_starts_only_from_claims_that_came_before(whole_site):
    stated = set()
    for page, notebook in whole_site.notebooks.items():
        for cell in notebook:
            if page.startswith(SECTIONS) and records([cell], VALUE_MIME_TYPE):
                taken = re.findall(r"# From the claim ([\w-]+)", cell.copy["script"])
                assert set(taken) <= stated, cell.source
            stated |= {record["id"] for record in records([cell], MIME_TYPE)}


def test_an_earlier_result_comes_as_source_with_its_range_unless_the_library_is_needed():
    plain, other = copy_of(SETUP, "recurrence.lhs + E(q)"), copy_of(SETUP, "Equal(roots[r1], t)")
    assert "# From the claim det-recurrence, for h >= 3\n" in plain["script"]
    assert not plain["needs_library"] and "smotzkin" not in plain["script"]
    assert other["needs_library"] and 'result_of("roots", r1, r2)' in other["script"]


def test_the_source_of_every_result_reads_back_as_that_result():
    names = dict(vars(sympy))
    exec("\n".join(declaration(list(NOTATION))), names)
    read = 0
    for id in proved.stored():
        try:
            equations = result_of(id)
        except ValueError:  # a matrix, a sentence or a series with dots
            continue
        for side in (side for equation in equations for side in equation.args):
            again = in_notation(renamed(sympy.S(eval(source(side), names))))
            assert is_equal(trees.evaluated(again), trees.evaluated(in_notation(side))), id
            read += 1
    assert read > 100
