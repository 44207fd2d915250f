"""Cutting and aligning the lines of a display."""

import pytest
from bs4 import BeautifulSoup
from markdown import markdown

from smotzkin.notation import Equal, U, i, k, n, t, z
from smotzkin.proof import Checked, Misprint, claim, step
from smotzkin.proof.reporting.formats import MIME_TYPE, STEP_MIME_TYPE
from smotzkin.site.numbering import Tag
from smotzkin.site.render import display, steps

MD = ["md_in_html"]
TERMS = [f"+ {power} z^{{{power}}}" for power in range(2, 12)]


def laid_out(*lines):
    html = display.formula([{"pieces": pieces, "where": ""} for pieces in lines])
    return BeautifulSoup(html, "html.parser").select_one(".rows")


@pytest.mark.parametrize(
    ("lines", "layout", "cells"),
    [
        ([["a", "= b", "= c"]], [], 1),
        ([["a", "= b", *TERMS, "= c"]], ["aligned"], 3),
        ([["a", "= b", "= c"], ["d", "= e"]], ["aligned"], 4),
        ([["a", *TERMS[:4], "= b", *TERMS, "= c"]], ["aligned-if-wide"], 3),
        ([["a", *TERMS, "= b", *TERMS, "= c"]], [], 3),
        ([["a"], ["d", "= e"]], [], 3),
    ],
)
def test_equals_signs_align_where_there_is_room_and_no_term_is_lost(lines, layout, cells):
    rows = laid_out(*lines)
    assert (
        [name for name in rows["class"] if "aligned" in name],
        len(rows.select(".row > div")),
    ) == (layout, cells)
    pieces = (piece.get_text()[2:-2].removeprefix("{}") for piece in rows.select(".piece"))
    assert " ".join(pieces) == " ".join(piece for line in lines for piece in line)


def test_a_definition_within_a_chain_is_marked_at_its_own_side(shown):
    claim("u", "U", lambda: Equal(t**i * t, U(i), t ** (i + 1), where=i >= 0), defines=[U])
    html = display.formula(shown[0][MIME_TYPE]["lines"])
    cells = BeautifulSoup(html, "html.parser").select(".row > div")
    assert [r"definition of \(U_{i}\)" in cell.get_text() for cell in cells] == [False, False, True]


def test_what_the_paper_prints_gets_no_range_that_the_paper_lacks(shown):
    slip = Misprint(lambda: Equal(z**n * z, z**n), "One more.")
    claim("power", "A power", lambda: Equal(z**n * z, z ** (n + 1)), misprint=slip)
    record = shown[0][MIME_TYPE]
    assert record["lines"][0]["where"] and not record["misprint"]["lines"][0]["where"]


def test_a_derived_value_is_not_called_a_definition(shown):
    step("Call it U.", lambda: Equal(U(i), t**i), defines=[U])
    step("So U is", lambda: Equal(U(i), t**i), defines=[U], derived={U(i): t**i})
    step("Call it U.", lambda: Equal(U(i), t**i), defines=[U], derived=[{U(2): t**2}, t**i])
    labels = [as_step(bundle).select(".status") for bundle in shown]
    assert list(map(len, labels)) == [1, 0, 1]


def as_step(bundle):
    html = markdown(steps.step(bundle[STEP_MIME_TYPE], {}, "a.md", Tag()), extensions=MD)
    return BeautifulSoup(html, "html.parser")


def test_a_proved_step_shows_its_whole_range_and_no_badge(shown):
    step("Add.", lambda: Equal(z**n * z**k, z ** (n + k), where=k >= 0))
    soup = as_step(shown[0])
    assert not soup.select(".status, .remark, button")
    assert soup.select_one(".where").get_text() == r"\(n \in \mathbb{Z},\  k \ge 0\)"


def test_a_checked_step_gives_its_range_outside_the_fold(shown):
    step("Add.", lambda: Equal(z**n * z, z ** (n + 1), where=n >= 0), by=Checked(5))
    remark = as_step(shown[0]).select_one(".step > .remark").get_text()
    assert remark.startswith("Checked only:") and "0 ≤ n ≤ 5" in remark
