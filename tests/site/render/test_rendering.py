"""One miniature page with every kind of cell, as the reader gets it."""

import json
import subprocess
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup

from smotzkin.errors import GateError
from smotzkin.site.render.notebook import to_markdown

AWKWARD = "<b>&lt; $x$ *y*\n```\n<!-- smotzkin: ghost -->"


@pytest.fixture(scope="module")
def built(shared_mini):
    mini = shared_mini
    mini.page(
        "## The matrix $M_h$",
        mini.cell("from sympy import Matrix, Symbol\ny = Symbol('y')", ' tags=["setup"]'),
        mini.cell("Matrix([[1, y], [y, 1]]).det()"),
        mini.cell(f"print({AWKWARD!r})"),
        mini.cell("from smotzkin import Path\nPath('hud')"),
        mini.claim("cube"),
        "Cramer's rule comes after the card.",
    )
    task = "**Exercise 1.** Do [this one](b.md#exercise-1)."
    mini.page(task, "**Solution.** Two.", mini.cell("1 + 1"), name="first-pair/b.md")
    return mini.build()


@pytest.fixture(scope="module")
def page(built):
    return BeautifulSoup(built.read("first-pair/a.html"), "html.parser")


def test_each_kind_of_output_is_shown(page):
    formula, printed, picture = page.select(".output")
    assert formula.math and formula.button["data-clipboard-text"] == "1 - y^{2}"
    assert printed.get_text() == AWKWARD
    assert picture.svg


def test_set_up_and_the_code_of_a_claim_are_folded(page):
    assert [code.name for code in page.select(".code")] == ["details", *["div"] * 3, "details"]
    assert page.select_one("#cube").find_next_sibling().select_one(".language-python")


def test_an_exercise_can_be_linked_and_its_solution_is_run_within_the_fold(built):
    page = BeautifulSoup(built.read("first-pair/b.html"), "html.parser")
    assert page.select_one("#exercise-1 > details.solution .output").get_text() == "2"


def test_code_is_shown_as_written_and_copied_as_a_script(page):
    _, determinant, printing, *_ = page.select(".language-python")
    assert printing.get_text() == printing["data-copy"] == f"print({AWKWARD!r})"
    assert determinant["data-copy"].splitlines()[::2] == [
        "from sympy import Matrix, Symbol",
        "y = Symbol('y')",
        "print(Matrix([[1, y], [y, 1]]).det())",
    ]


def test_the_description_and_the_contents_hold_no_markup(page):
    assert page.find("meta", attrs={"name": "description"})["content"] == 'A page "in miniature"'
    assert page.select_one(".md-nav--secondary a").get_text().strip() == "The matrix Mh"


def test_the_search_has_the_claim_at_its_anchor_and_no_code(built):
    entries = {e["location"]: e for e in json.loads(built.read("search/search_index.json"))["docs"]}
    claim = entries["first-pair/a.html#cube"]
    assert (claim["title"], claim["tags"]) == ("The cube", ["cube"])
    section = entries["first-pair/a.html#the-matrix-m_h"]
    assert section["text"] == "<p>Cramer's rule comes after the card.</p>"


def test_the_ledger_is_published(built):
    (claim,) = json.loads(built.read("claims.json"))["claims"]
    assert (claim["url"], claim["section"]) == ("first-pair/a.html#cube", "2")


def test_the_notebook_has_the_cells_of_the_page(built, page):
    notebook = nbformat.reads(built.read("first-pair/a.ipynb"), as_version=4)
    nbformat.validate(notebook)
    cells = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    assert cells == [block.get_text() for block in page.select(".language-python")]


def test_the_script_runs_and_fails_once_a_claim_is_false(built):
    def run(script):
        return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)

    script = built.read("first-pair/a.py")
    true, false = run(script), run(script.replace("(1 - t)**2", "(1 - t)**3"))
    assert true.returncode == 0 and true.stdout.startswith("1 - y**2\n")
    assert false.returncode == 1 and "claim cube: false" in false.stderr


@pytest.mark.parametrize(
    ("output", "reason"),
    [
        ({"output_type": "stream", "name": "stderr", "text": "Deprecated"}, "wrote a warning"),
        ({"output_type": "display_data", "data": {"image/png": "", "text/plain": ""}}, "image/png"),
    ],
)
def test_an_output_is_never_dropped_in_silence(output, reason):
    cell = {"cell_type": "code", "source": "f()", "metadata": {}, "outputs": [output]}
    with pytest.raises(GateError, match=reason):
        to_markdown({"cells": [cell]}, {}, "a.md")
