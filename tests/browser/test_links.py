"""Links to equations, their previews, the graph, Back, and what is set where."""

import json
import re
from urllib.parse import urljoin

import pytest
import turbohtml
from playwright.sync_api import expect

PAGE = "second-pair/closed-forms.html"

FAULTS_OF_THE_TARGET = """async (number) => {
  await document.fonts.ready;
  await new Promise(requestAnimationFrame);
  const shown = document.querySelector(
    ".row:target, .claim:target > .formula, .anchor:target + * > .formula",
  );
  const { top, bottom } = shown.getBoundingClientRect();
  const faults = {
    "above the screen": top < document.querySelector(".md-header").offsetHeight,
    "below the screen": bottom > innerHeight,
    "not marked": getComputedStyle(shown).backgroundColor === "rgba(0, 0, 0, 0)",
    "another number": !shown.querySelector(".number").textContent.startsWith(number.slice(0, -1)),
  };
  return Object.keys(faults).filter((fault) => faults[fault]);
}"""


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


@pytest.mark.parametrize("name", ["kernel-factors", "det-binet", "d-formula"])
def test_the_graph_shows_what_a_claim_rests_on_and_keeps_the_place(
    new_tab, on_disk, whole_site, name
):
    uses = {c["id"]: c["premises"] for c in json.loads(whole_site.read("claims.json"))["claims"]}

    def under(name):
        return {f"under-{name}"}.union(*map(under, uses[name]))

    tab = new_tab(on_disk, 375)
    tab.goto(f"{on_disk}reference/graph.html")
    shown, row = tab.locator(".argument > p:visible"), tab.locator(f"#under-{name}")
    row.evaluate("(row) => row.scrollIntoView({ block: 'end' })")
    row.locator("> a").press("Enter")
    assert set(shown.evaluate_all("(rows) => rows.map((row) => row.id)")) == under(name)
    expect(row).to_be_in_viewport(ratio=0.9)
    graph = tab.locator(".argument").bounding_box()
    assert graph["y"] < 100 or graph["y"] + graph["height"] < 801  # no room is wasted
    place = row.bounding_box()["y"]
    tab.get_by_text("Show all claims").click()
    expect(shown).to_have_count(len(uses))
    assert row.bounding_box()["y"] == pytest.approx(place, abs=2)


@pytest.mark.parametrize(("width", "part"), [(375, ""), (1280, "/coefficients/")])
def test_an_equation_link_shows_its_whole_target_marked(new_tab, served, whole_site, width, part):
    """All targets are tried on a phone, where lines are tallest, and one section's on a desk."""
    folder = whole_site.folder
    targets = {
        (urljoin(f"{served}{page.relative_to(folder).as_posix()}", link.attr("href")), link.text)
        for page in folder.rglob("*.html")
        for link in turbohtml.parse(page.read_text(encoding="utf-8")).select("article a[href]")
        if re.fullmatch(r"\(\w+\.\d+[a-z]?\)", link.text)
    }
    tab = new_tab(served, width)
    tab.set_viewport_size({"width": width, "height": 667})
    faults = {}
    for address, number in sorted(target for target in targets if part in target[0]):
        tab.goto(address)
        faults[address] = tab.evaluate(FAULTS_OF_THE_TARGET, number)
    assert faults and {address: found for address, found in faults.items() if found} == {}


@pytest.mark.parametrize("where", ["served", "on_disk"])
def test_back_restores_an_open_fold_and_the_place(request, new_tab, where):
    base = request.getfixturevalue(where)
    tab = new_tab(base, 375)
    tab.goto(f"{base}{PAGE}#mu-roots")
    tab.locator(".solution > summary").first.click()
    tab.locator("#psi-closed summary").click()
    link = tab.locator("#psi-closed dl a:not([href^='closed-forms'], [href^='#'])").first
    link.scroll_into_view_if_needed()
    place = link.bounding_box()["y"]
    with tab.expect_navigation():
        link.dispatch_event("click")  # a click of Playwright's own may scroll first
    tab.go_back()
    expect(tab.locator(".md-content details[open]")).to_have_count(2)
    assert link.bounding_box()["y"] == pytest.approx(place, abs=2)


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


def test_paper_gets_the_folds_as_the_reader_left_them_or_all_solutions(tab, on_disk):
    tab.goto(on_disk + PAGE)
    tab.locator("#psi-closed summary").first.click()
    tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(tab.locator(".md-content details[open]")).to_have_count(1)
    tab.evaluate("() => { print = () => (window.printed = true) }")
    tab.get_by_role("button", name="Print with solutions").click()
    assert tab.evaluate("window.printed")
    tab.emulate_media(media="print")
    for part in (".solution > p", ".formula .number"):
        assert tab.locator(f"{part}:visible").count() == tab.locator(part).count() > 0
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
    expect(tab.locator(":target .number")).to_have_text(label)
