"""A derivation is plain SymPy: its copy runs without the library, and gives the page's value."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
import sympy

from smotzkin.notation import Equal, named
from smotzkin.proof import ledger, proved, result_of, values
from smotzkin.proof.printing.source import NOTATION, declaration, source
from smotzkin.site.export.snippets import snippet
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


def code_cells(notebook):
    return [cell for cell in notebook if cell.is_code]


def derivations(notebook):
    """Each cell that ends in a SymPy value, with its copy and that value."""
    earlier = []
    for cell in code_cells(notebook):
        earlier.append(cell)
        for value in records([cell], ledger.VALUE_MIME_TYPE):
            yield cell.source, snippet(earlier), value


def without_the_library(scripts):
    """What each script prints last when it is typed at a prompt where smotzkin is not installed."""
    runner = Path(__file__).with_name("type_at_the_prompt.py")
    printed = subprocess.check_output(
        [sys.executable, runner], input=json.dumps(scripts), text=True
    )
    return json.loads(printed)


def is_equal(one, other):
    """Whether two lines are the same once their brackets are opened."""
    parts = [line.sides if isinstance(line, Equal) else [line] for line in (one, other)]
    return all(a == b or opened(a) == opened(b) for a, b in zip(*parts, strict=True))


def opened(expr):
    return expr.replace(lambda part: part.is_Mul or part.is_Pow, sympy.expand)


def product(*factors):
    """Like `Mul`, but (a + b)/2 keeps its brackets, as it does in a result of `factor`."""
    number = sympy.Mul(*(factor for factor in factors if factor.is_Rational))
    rest = sympy.Mul(*(factor for factor in factors if not factor.is_Rational))
    return sympy.Mul(number, rest, evaluate=not rest.is_Add or number == 1)


@pytest.fixture(scope="module")
def of_the_paper(whole_site):
    pages = [page for page in whole_site.notebooks if page.startswith((*SECTIONS, WHOLE_PAPER))]
    return {page: list(derivations(whole_site.notebooks[page])) for page in pages}


def test_every_page_of_the_argument_derives_in_short_cells_of_plain_sympy(of_the_paper):
    for page, found in of_the_paper.items():
        assert found, page
        for code, copy, _ in found:
            assert not copy.needs_library and "smotzkin" not in copy.script, copy.script
            assert len([line for line in code.splitlines() if line]) <= 13, code


def test_every_copy_runs_with_sympy_alone_and_prints_the_value_on_the_page(whole_site):
    found = [d for notebook in whole_site.notebooks.values() for d in derivations(notebook)]
    plain = [(copy.script, value) for _, copy, value in found if not copy.needs_library]
    results = without_the_library([script for script, _ in plain])
    # A copy has a page's own sequences as plain functions, which are typeset in another way.
    cells = (cell for notebook in whole_site.notebooks.values() for cell in code_cells(notebook))
    declared = re.findall(r'named\("(\w+)", "([^"]*%s[^"]*)"', "".join(c.source for c in cells))
    own = {name: named(name, tex) for name, tex in declared}
    names = vars(sympy) | {"Function": lambda name: own.get(name) or sympy.Function(name)}
    for (script, value), result in zip(plain, results, strict=True):
        assert not result["error"], f"{script}\n{result['error']}"
        printed = eval(result["value"], names | {"Mul": product})
        assert values.typeset(printed)["latex"] == value["latex"], script


def test_the_whole_paper_runs_as_a_notebook_with_sympy_alone(whole_site, of_the_paper):
    notebook = json.loads(whole_site.read("in-sympy.ipynb"))
    assert "pip install sympy" in "".join(notebook["cells"][0]["source"])
    _, *cells = ["".join(c["source"]) for c in notebook["cells"] if c["cell_type"] == "code"]
    assert cells == [code for code, _, _ in of_the_paper[WHOLE_PAPER]]
    (result,) = without_the_library([whole_site.read("in-sympy.py")])
    assert not result["error"] and "binomial" in result["value"]


def test_no_cell_of_the_argument_computes_in_silence(whole_site, of_the_paper):
    for page in of_the_paper:
        for cell in code_cells(whole_site.notebooks[page]):
            assert cell.outputs or "setup" in cell.tags, cell.source


def test_a_derivation_starts_only_from_claims_that_came_before(whole_site):
    stated = set()
    for page, notebook in whole_site.notebooks.items():
        earlier = []
        for cell in code_cells(notebook):
            earlier.append(cell)
            if page.startswith(SECTIONS) and records([cell], ledger.VALUE_MIME_TYPE):
                taken = re.findall(r"# From the claim ([\w-]+)", snippet(earlier).script)
                assert set(taken) <= stated, cell.source
            stated |= {record["id"] for record in records([cell], ledger.MIME_TYPE)}


def test_earlier_results_and_letters_come_along_as_source():
    copy = snippet(
        [Cell(SETUP), Cell("expand(roots[r1] + E(q))", has_value=True)],
        {"roots": {"url": "a.html#"}},
    )
    assert copy.script.splitlines() == [
        "from sympy import Function, Symbol, expand, symbols",
        "",
        't, W, r1, r2 = symbols("t W r1 r2")',
        "# From the claim roots on a.html",
        "roots = {r1: (t - 1)**2, r2: t*(W - t + 2)/2}",
        'E, q = Function("E"), Symbol("q")',
        "",
        "print(expand(roots[r1] + E(q)))",
    ]
    assert (copy.needs_library, copy.results) == (False, {"roots": "roots"})


def test_a_result_comes_with_its_range():
    script = snippet([Cell(SETUP), Cell("recurrence", has_value=True)]).script
    assert "# From the claim det-recurrence, for h >= 3\n" in script


def test_a_cell_that_needs_the_library_keeps_its_calls():
    copy = snippet([Cell(SETUP), Cell("Equal(roots[r1], t)", has_value=True)])
    assert copy.needs_library and 'result_of("roots", r1, r2)' in copy.script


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
            (again,), (given,) = values.lines(eval(source(side), names)), values.lines(side)
            assert is_equal(again, given), id
            read += 1
    assert read > 100


def test_a_derived_value_that_goes_to_no_claim_stops_the_build(mini):
    cube = mini.claim("cube").replace("uses=[]", "derived=value")
    letters = mini.cell("from smotzkin.notation import t\nvalue = t - 2 * t**2 + t**3")
    mini.page(letters, mini.cell("value"), cube)
    assert "<math" in mini.build().read("first-pair/a.html")
    mini.page(letters, mini.cell("2 * value"), cube)
    assert "nothing checks the value 2 t" in mini.refusal()


@pytest.mark.parametrize(("left", "recalled"), [("r1", True), ("large", False)])
def test_a_matched_value_is_fetched_if_its_left_side_is_notation(left, recalled):
    derivation = "from smotzkin.notation import r1, t\nlarge = r1\nroot = (1 - t) ** 2"
    matched = f'matches("roots", {{{left}: root}})'
    script = snippet([Cell(derivation), Cell(matched), Cell("root", has_value=True)]).script
    assert ("# From the claim roots" in script) == recalled
    assert "root = " in script and "None" not in script
