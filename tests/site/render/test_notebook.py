"""One miniature page with every kind of cell, as the reader gets it."""

import json
import subprocess
import sys

import pytest
from bs4 import BeautifulSoup

from smotzkin.errors import GateError
from smotzkin.site.numbering import Numbering
from smotzkin.site.read.cells import STDERR, Cell
from smotzkin.site.render.notebook import to_markdown

AWKWARD = "<b>&lt; $x$ *y*\n```\n<!-- smotzkin: ghost -->"


SETUP = """\
from sympy import Matrix
from smotzkin.notation import Equal, z
from smotzkin.proof import step"""
SHOW = 'from smotzkin.proof import show\nshow(z**2, label="It is $z z$.")'
DERIVATION = "determinant = Matrix([[1, z], [z, 1]]).det()\ndeterminant"
STEP = f"""\
awkward = {AWKWARD!r}
formula = lambda: Equal((1 - z) * (1 + z), 1 - z**2)
step("By [](#cube).", formula, derived=determinant, anchor="two")"""
ONES = """\
lines = lambda: [Equal(D(h), 1, where=[h >= 0, h < 2]), Equal(D(2), 1 - 2 * z**3)]
step("So.", lines, by=Expansion(), derived=value, anchor="{}")"""


@pytest.fixture(scope="module")
def built(shared_mini):
    mini = shared_mini
    mini.page(
        "## The matrix $M_h$",
        mini.cell(SETUP, ' tags=["setup"]'),
        mini.cell(DERIVATION),
        mini.claim("cube"),
        "Cramer's rule comes after the card.",
        mini.cell(STEP),
    )
    task = "**Exercise 1.** Do [this one](b.md#exercise-1) by [](first-pair/a.md#two)."
    setup = mini.cell("one = 1", ' tags=["setup"]')
    mini.page(setup, task, "**Solution.** Two.", mini.cell("one + 1"), name="b.md")
    printing, picture = f"print({AWKWARD!r})", "import smotzkin\nsmotzkin.Path('hud')"
    mini.page(mini.cell(printing), mini.cell(picture), name="other.md")
    mini.page(mini.claim("again"), mini.cell(SHOW), "After.", name="beyond/c.md")
    general, instance = (mini.cell(f"value = {{D({size}): 1}}\nvalue") for size in ("h", "1"))
    first, second = (mini.cell(ONES.format(anchor)) for anchor in ("ones", "again"))
    setup = mini.cell(f"{SETUP}, Expansion\nfrom smotzkin.notation import D, h", ' tags=["setup"]')
    mini.page(setup, general, first, "[](#ones.1)", instance, second, name="second-pair/d.md")
    return mini.build()


@pytest.fixture(scope="module")
def page(built):
    return BeautifulSoup(built.read("first-pair/a.html"), "html.parser")


def test_each_kind_of_output_is_shown(built, page):
    printed, picture = BeautifulSoup(built.read("other.html"), "html.parser").select(".output")
    (value,) = page.select(".output")
    assert value.math and value.button["data-clipboard-text"] == "1 - z^{2}"
    assert value.find_previous_sibling().get_text() == DERIVATION
    assert printed.get_text() == AWKWARD
    assert picture.svg


def test_a_card_and_a_step_each_have_one_fold_that_holds_their_code(page):
    for display in page.select(".claim, .step"):
        (fold,) = display.select("details")
        assert fold.select_one(".language-python") and fold.select_one(".tex")
    assert repr(AWKWARD) in page.select_one(".step .script").get_text()
    assert page.select(".language-python")[-1].find_parent("details", class_="setup")


def test_the_fold_of_a_shown_result_holds_its_code_unchanged(built):
    page = BeautifulSoup(built.read("beyond/c.html"), "html.parser")
    assert page.select_one(".shown > details .script code").get_text().endswith(SHOW)
    assert page.select_one("article > .shown + p").get_text() == "After."


def test_only_code_that_needs_the_library_points_to_the_install_line(page):
    pointing = [bool(code.select("[href='#install-line']")) for code in page.select("div.code")]
    assert pointing == [False, True, True, True]
    assert page.select_one("#install-line").find_previous("h1")


def test_references_show_their_numbers_and_have_previews(built, page):
    assert page.select_one(".step > p > a[href='#cube']").get_text() == "(2.1)"
    assert [number.get_text() for number in page.select(".number")] == ["(2.1)", "(2.2)"]
    assert '<a href="first-pair/a.html#two">(2.2)</a>' in built.read("b.html")
    assert "[(2.2)](" in built.read("b.ipynb")
    assert '"first-pair/a.html#two":' in built.read("assets/smotzkin/previews.js")


def test_a_step_replaces_the_value_that_it_states_but_not_an_instance(built):
    page = BeautifulSoup(built.read("second-pair/d.html"), "html.parser")
    assert [b["data-clipboard-text"] for b in page.select(".value button")] == ["D_{1} = 1"]
    (remark,) = page.select(".step .found")
    assert "(3.1a)" in remark.get_text() and "(3.1b)" not in remark.get_text()


def test_an_exercise_can_be_linked_and_its_solution_is_run_within_the_fold(built):
    page = BeautifulSoup(built.read("b.html"), "html.parser")
    assert page.select_one("#exercise-1 > details.solution .output").get_text() == "2"
    assert not page.select(".solution .setup, #install-line")


def test_the_description_and_the_contents_hold_no_markup(page):
    assert page.find("meta", attrs={"name": "description"})["content"] == 'A page "in miniature"'
    assert page.select_one(".md-nav--secondary a").get_text().strip() == "The matrix Mh"


def test_the_search_has_the_claim_at_its_anchor_and_no_code(built):
    entries = {e["location"]: e for e in json.loads(built.read("search/search_index.json"))["docs"]}
    claim = entries["first-pair/a.html#cube"]
    assert (claim["title"], claim["tags"]) == ("The cube", ["cube"])
    assert '"cube": ["first-pair/a.html#cube"]' in built.read("assets/smotzkin/lookup.js")
    section = entries["first-pair/a.html#the-matrix-m_h"]
    assert section["text"] == "<p>Cramer's rule comes after the card.</p> <p>By (2.1).</p>"


def test_the_script_runs_and_fails_once_a_claim_is_false(built):
    def run(script):
        return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)

    script = built.read("first-pair/a.py")
    true, false = run(script), run(script.replace("(1 - t)**2", "(1 - t)**3"))
    assert true.returncode == 0 and true.stdout.startswith("1 - z**2\n")
    assert "z**3 = t*(1 - t)**2    (2.1)\n" in true.stdout
    assert false.returncode == 1 and "claim cube: false" in false.stderr


@pytest.mark.parametrize(
    ("output", "reason"),
    [
        ({STDERR: "Deprecated"}, "wrote a warning"),
        ({"image/png": "", "text/plain": ""}, "image/png"),
    ],
)
def test_an_output_is_never_dropped_in_silence(output, reason):
    cell = Cell("f()", is_code=True, outputs=[output])
    with pytest.raises(GateError, match=reason):
        to_markdown([cell], {}, "a.md", Numbering({}))
