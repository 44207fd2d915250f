"""Previews of claims, the graph, and what is set where."""

import json
import re

import pytest
from playwright.sync_api import expect

PAGE = "second-pair/closed-forms.html"


@pytest.fixture(scope="module")
def tab(new_tab, on_disk):
    return new_tab(on_disk)


def test_a_link_to_a_claim_previews_it_for_the_pointer_and_the_keyboard(tab, on_disk):
    tab.goto(on_disk + PAGE)
    assert tab.evaluate("window.smotzkinPreviews") is None
    tab.locator("#psi-closed summary").click()
    link, preview = tab.locator("#psi-closed dl a").first, tab.get_by_role("tooltip")
    link.hover()
    expect(preview.locator("math").first).to_be_in_viewport()
    tab.keyboard.press("Escape")
    expect(preview).to_have_count(0)
    link.press("Tab")
    tab.keyboard.press("Shift+Tab")
    expect(link).to_have_attribute("aria-describedby", "claim_preview")
    link.blur()
    expect(preview).to_have_count(0)
    assert tab.faults == []


def test_the_graph_shows_just_what_one_claim_rests_on(tab, on_disk, whole_site):
    uses = {c["id"]: c["premises"] for c in json.loads(whole_site.read("claims.json"))["claims"]}

    def under(name):
        return {name}.union(*map(under, uses[name]))

    tab.goto(f"{on_disk}reference/graph.html")
    shown = tab.locator(".argument > p:visible")
    tab.locator("#under-det-binet > a").press("Enter")
    expect(shown).to_have_count(len(under("det-binet")))
    assert {row.get_attribute("id") for row in shown.all()} == {
        f"under-{n}" for n in under("det-binet")
    }
    tab.get_by_text("Show all claims").click()
    expect(shown).to_have_count(len(uses))


@pytest.mark.parametrize("width", [375, 1280])
def test_a_chain_aligns_and_no_button_covers_code(tab, on_disk, width):
    tab.set_viewport_size({"width": width, "height": 800})
    tab.goto(on_disk + PAGE)
    signs = tab.locator("#psi-closed > .formula mo:text-is('=')")
    places = signs.evaluate_all(
        "signs => signs.map((s) => Math.round(s.getBoundingClientRect().x))"
    )
    assert len(places) == 3 and len(set(places)) == 1
    block = tab.locator(".code pre:visible").first
    code, button = (block.locator(part).bounding_box() for part in ("code", "button"))
    assert code["x"] + code["width"] <= button["x"]


def test_paper_gets_the_folds_as_the_reader_left_them(tab, on_disk):
    tab.goto(on_disk + PAGE)
    tab.locator("#psi-closed summary").first.click()
    tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(tab.locator(".md-content details[open]")).to_have_count(1)
    tab.emulate_media(media="print")
    expect(tab.locator("#psi-closed")).to_have_css("break-inside", "avoid")
    solution = tab.locator(".solution > summary").first
    expect(solution).to_be_visible()
    assert "on the web page" in solution.evaluate("(e) => getComputedStyle(e, '::after').content")
    tab.emulate_media(media="screen")


def test_the_rows_of_a_matrix_line_up_with_the_vectors_beside_it(tab, on_disk):
    tab.set_viewport_size({"width": 1280, "height": 800})
    tab.goto(on_disk + "second-pair/matrix.html")
    matrix, *vectors = (
        tab.locator("#psi-matrix > .formula .row")
        .first.locator("mtable")
        .evaluate_all(
            """(tables) => tables.map((table) =>
          [...table.children].map((row) => row.getBoundingClientRect().y))"""
        )
    )
    assert vectors and all(vector == pytest.approx(matrix, abs=1) for vector in vectors)


def test_a_reference_previews_the_display_that_has_its_number(tab, on_disk):
    tab.goto(on_disk + "first-pair/elimination.html")
    link = tab.get_by_role("link", name=re.compile(r"^\(2\.\d+[a-z]\)$")).first
    label = link.inner_text()
    link.hover()
    expect(tab.get_by_role("tooltip").locator(".number")).to_have_text(label)
    link.click()
    expect(tab.locator(":target")).to_have_text(label)
    expect(tab.locator(":target")).to_be_in_viewport()
