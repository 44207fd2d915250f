"""Equations are numbered where the text refers to them, and a reference to nothing is refused."""

import re
from types import SimpleNamespace

import pytest

from smotzkin.errors import GateError
from smotzkin.proof.reporting.formats import MIME_TYPE, SHOWN_MIME_TYPE, STEP_MIME_TYPE
from smotzkin.site.numbering import Numbering
from smotzkin.site.read.cells import Cell
from smotzkin.site.read.selection import section_titles

LINE = {"pieces": ["x", "= y"], "where": ""}


def notebook(**sizes):
    """Displays with these anchors and numbers of lines: a claim, a step, and a `show`."""
    kinds = [(MIME_TYPE, "id"), (STEP_MIME_TYPE, "anchor"), (SHOWN_MIME_TYPE, "anchor")]
    outputs = [
        {kind: {field: anchor, "lines": [LINE] * size}}
        for (kind, field), (anchor, size) in zip(kinds, sizes.items(), strict=False)
    ]
    return [Cell("", is_code=True, outputs=outputs)]


PAGES = {
    "first-pair/a.md": notebook(system=2, unused=1, single=1),
    "first-pair/b.ipynb": notebook(system=1),
    "beyond/c.md": notebook(trees=3),
}


def filled(text, page="first-pair/z.md"):
    return Numbering(PAGES | {page: text}).filled(text, page)


def test_numbers_run_through_a_section_in_the_order_of_the_displays():
    assert filled(
        "[](b.ipynb#system) [](a.md#single) [](a.md#system) [](../beyond/c.md#trees)"
    ) == (
        "[(2.3)](b.ipynb#system) [(2.2)](a.md#single) [(2.1)](a.md#system) "
        "[(B.1)](../beyond/c.md#trees)"
    )


def test_a_page_is_numbered_in_the_section_in_which_the_navigation_lists_it():
    nav = [{"Home": "z.md"}, {"12 Trees": ["first-pair/a.md", {"Asides": ["./beyond/c.md"]}]}]
    text = "[](beyond/c.md#trees) [](first-pair/a.md#single)"
    numbering = Numbering(PAGES | {"z.md": text}, section_titles(SimpleNamespace(nav=nav)))
    assert re.findall(r"\[(.*?)\]", numbering.filled(text, "z.md")) == ["(12.2)", "(12.1)"]


def test_a_line_gets_a_letter_unless_it_is_the_only_one():
    assert filled("[](a.md#system.2) [](a.md#system) [](a.md#single.1)") == (
        "[(2.1b)](a.md#system.2) [(2.1)](a.md#system) [(2.2)](a.md#single)"
    )


def test_code_and_links_with_words_are_left_alone():
    text = "`[](#ghost)`, [the system](a.md#system)\n\n```text\n[](#ghost)\n```"
    assert filled(text) == text
    assert not Numbering(PAGES | {"z.md": text}).tag("first-pair/a.md", "system").number


@pytest.mark.parametrize(
    ("reference", "reason"),
    [
        ("[](#system)", "first-pair/z.md has no claim or anchor called system"),
        ("[](ghost.md#system)", "first-pair/ghost.md has no claim"),
        ("[](a.md)", "it has no #anchor"),
        ("[](a.md#system.3)", "system has 2 lines"),
        ("[](a.md#system.0)", "system has 2 lines"),
        ("[](a.md#system.b)", "no claim or anchor called system.b"),
    ],
)
def test_a_reference_to_nothing_is_refused(reference, reason):
    with pytest.raises(GateError, match=f"refers to nothing: .*{reason}"):
        filled(reference)


def test_an_anchor_is_unique_on_its_page():
    with pytest.raises(GateError, match="two displays have the anchor one"):
        Numbering({"a.md": 2 * notebook(one=1)})
