"""The real site, as files: its size, its ledger, and every snippet run from a clean state."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
import turbohtml

from smotzkin.proof.reporting.formats import MIME_TYPE, VALUE_MIME_TYPE
from smotzkin.site.read.cells import records
from smotzkin.site.read.pages import DOCS
from smotzkin.site.read.selection import all_pages, executable_pages
from smotzkin.site.render.notebook import is_setup

PAGES = [path.relative_to(DOCS).as_posix() for path in all_pages() if path.suffix == ".md"]
EXECUTABLE = [path.relative_to(DOCS).as_posix() for path in executable_pages()]


@pytest.fixture(scope="module")
def trees(whole_site):
    return {
        page: turbohtml.parse(whole_site.read(Path(page).with_suffix(".html"))) for page in PAGES
    }


@pytest.fixture(scope="module")
def results(whole_site, trees, tmp_path_factory):
    """What each script behind a copy button does when it runs away from the checkout."""
    blocks = (b for tree in trees.values() for b in tree.select("[data-copy], .script"))
    derivations = {
        script
        for page in EXECUTABLE
        for cell, script in copies(page, whole_site, trees)
        if is_derivation(cell)
    }
    scripts = sorted(set(map(copied, blocks)) - derivations)
    finished = subprocess.run(
        [sys.executable, Path(__file__).with_name("run_scripts.py")],
        input=json.dumps(scripts),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
        cwd=tmp_path_factory.mktemp("elsewhere"),
    )
    return dict(zip(scripts, json.loads(finished.stdout), strict=True))


def copied(block):
    return block.attr("data-copy") or block.select_one("code").text


def copies(page, whole_site, trees):
    """Each code cell of `page`, with what its copy button gives."""
    cells = [cell for cell in whole_site.notebooks[page] if cell.is_code]
    blocks = trees[page].select(".language-python")
    return zip(sorted(cells, key=is_setup), map(copied, blocks), strict=True)


def is_derivation(cell):
    """The build has run these, and has compared their values."""
    return bool(records([cell], VALUE_MIME_TYPE))


def squeezed(text):
    """Without what a notebook and `print` write differently: the layout, and a string's quotes."""
    return re.sub(r"[\s']", "", text)


def shown(cell):
    """A pattern for each output of `cell`, as a script would print it."""
    for data in cell.outputs:
        if "image/svg+xml" in data or VALUE_MIME_TYPE in data:
            yield ".+"
        else:
            # The page ran with the names of its references, and a copy has their numbers.
            parts = re.split(r"\([a-z][\w-]*(?:,line\d+)?\)", squeezed(data["text/plain"]))
            yield r"\([^()]+\)".join(map(re.escape, parts))
            assert MIME_TYPE not in data or data[MIME_TYPE]["id"] in data["text/plain"]


@pytest.mark.parametrize("page", EXECUTABLE)
def test_every_snippet_prints_what_its_cell_shows(page, whole_site, trees, results):
    for cell, script in copies(page, whole_site, trees):
        if is_derivation(cell):
            continue
        assert results[script]["error"] is None, script
        assert re.search("".join(shown(cell)) + "$", squeezed(results[script]["printed"])), script


def test_every_example_of_the_reference_runs(trees, results):
    scripts = [
        b.attrs["data-copy"] for tree in trees.values() for b in tree.select(".language-pycon")
    ]
    assert scripts
    assert {s: results[s]["error"] for s in scripts if results[s]["error"]} == {}


def test_no_script_names_another_host(trees):
    scripts = (script for tree in trees.values() for script in tree.select("script"))
    assert [script.attrs for script in scripts if "https://" in script.html] == []


def test_no_page_is_larger_than_150_kb(whole_site):
    sizes = {str(path): path.stat().st_size for path in whole_site.folder.rglob("*.html")}
    assert {name: size for name, size in sizes.items() if size > 150_000} == {}


def test_the_errata_keep_their_released_addresses(trees):
    errata = trees["reference/errata.md"].select("[id^=misprint-] + p code")
    assert [claim.text for claim in errata[:5]] == [
        *("kernel-factors", "f-recurrence", "roots-expansion", "psi-matrix", "phi0-value")
    ]


def test_every_page_describes_itself(trees):
    described = [tree.select_one("meta[name=description]") for tree in trees.values()]
    assert len({meta.attrs["content"] for meta in described}) == len(PAGES)


def test_every_claim_is_a_card_at_its_url(whole_site, trees):
    for claim in json.loads(whole_site.read("claims.json"))["claims"]:
        page, _, fragment = claim["url"].partition("#")
        card = trees[page.replace(".html", ".md")].select_one(f"#{fragment}")
        status = card.select("header .status")[-1]
        assert card.select("math") and status.text == claim["status"]
        assert claim["latex"] == card.select_one(".tex").text


def test_each_example_of_a_method_is_a_card_that_names_it(whole_site, trees):
    methods = {c["id"]: c["method"] for c in json.loads(whole_site.read("claims.json"))["claims"]}
    rows = [row.select("td") for row in trees["reference/language.md"].select("tr:has(a code)")]
    assert rows and all(methods[example.text] in method.text for method, _, example in rows)


def test_the_sheet_says_once_that_a_result_is_not_in_the_paper(trees):
    caption = trees["beyond/sheet.md"].select_one('.caption:has([href$="#truncated-counts"])')
    assert caption.text.count("the paper") == 1
    assert not trees["beyond/sheet.md"].select('.caption:has([href$="#roots"]) .status')
