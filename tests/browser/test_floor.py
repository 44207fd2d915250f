"""What every page must do, on a phone and on a desk, in light and dark, served and from disk."""

from itertools import product

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from smotzkin.site.read.pages import DOCS
from smotzkin.site.read.selection import all_pages

PAGES = [p.relative_to(DOCS).with_suffix(".html").as_posix() for p in all_pages()]
SCHEMES = {"light": "default", "dark": "slate"}

WIDTHS = 375, 1280

OVERFLOW = """async () => {
  document.querySelectorAll("details").forEach((details) => (details.open = true));
  await document.fonts.ready;
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));

  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [`scrolls sideways: ${scrollWidth} > ${clientWidth} px`] : [];
}"""

INSPECT = """async ([scheme, isHome]) => {
  const faults = [];
  if (document.body.dataset.mdColorScheme !== scheme) faults.push("wrong colour scheme");
  const fontIsThere = [...document.fonts].some((font) => font.status === "loaded");
  if (document.querySelector("math") && !fontIsThere) faults.push("no maths font");

  const prose = document.body.cloneNode(true);
  prose.querySelectorAll("code, pre, script, style").forEach((element) => element.remove());
  const tex = (document.title + prose.textContent).match(/(\\$|\\\\[a-zA-Z(\\[]).{0,30}/);
  if (tex) faults.push(`raw TeX: ${tex[0]}`);

  // Axe is slow on the thousands of MathML elements, which have no rules or colours of their own.
  const formulas = [...document.querySelectorAll("math")];
  const widths = formulas.map((math) => math.getBoundingClientRect().width);
  formulas.forEach((math, i) => {
    math.style.cssText = `box-sizing: border-box; width: ${widths[i]}px`;
    math.innerHTML = "<mi>z</mi>";
  });

  // Texts that are set alike, all the way up, have one contrast: measure the first and the longest.
  const looks = (element) => {
    if (!element || element.looks) return element?.looks;
    const style = getComputedStyle(element);
    const own = ["color", "background", "opacity", "font", "position"].map((name) => style[name]);
    return (element.looks = [looks(element.parentElement), element.tagName, ...own].join());
  };
  const ownText = (element) =>
    [...element.childNodes].map((node) => node.data ?? "").join("").replace(/[^\\p{L}\\d]/gu, "");
  const texts = [...document.querySelectorAll("body *")].filter(
    (element) => ownText(element) && element.checkVisibility({ visibilityProperty: true }),
  );
  for (const alike of Map.groupBy(texts, looks).values()) {
    const longest = alike.reduce((a, b) => (ownText(b).length > ownText(a).length ? b : a));
    alike[0].dataset.measured = longest.dataset.measured = "";
  }
  loadAxe();
  axe.configure({ rules: [{ id: "color-contrast", selector: "[data-measured]" }] });

  // The navigation is the same on every page.
  if (!isHome) document.querySelector(".md-nav--primary").replaceChildren();

  // A violation has the impact of its rule, so the milder rules need not run.
  const grave = ["serious", "critical"];
  const mild = axe._audit.rules.filter(({ impact }) => impact && !grave.includes(impact));
  const rules = Object.fromEntries(mild.map(({ id }) => [id, { enabled: false }]));
  const { violations } = await axe.run({ rules, resultTypes: ["violations"], preload: false });
  for (const { id, nodes } of violations.filter(({ impact }) => grave.includes(impact)))
    faults.push(`${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
  return faults;
}"""


@pytest.fixture(scope="module")
def tabs(new_tab, served, on_disk):
    """A tab for each scheme. It is sent axe once, and so compiles it once."""
    views = {"light": on_disk, "dark": served}
    tabs = {s: new_tab(base, color_scheme=s, reduced_motion="reduce") for s, base in views.items()}
    for tab in tabs.values():
        tab.add_init_script(f"window.loadAxe = function () {{ {AXE_SCRIPT}\n}};")
    return tabs


@pytest.mark.parametrize("page", PAGES)
def test_the_floor(page, tabs):
    """Overflow is measured in all four views, and axe sees each width and each scheme once.

    The colours of a page's content do not depend on the width, nor its layout on the scheme. The
    frame's colours do, and it is the same on every page, so axe sees all four of the home page.
    """
    is_home, faults = page == "index.html", []
    # The widths take turns, so that a page opens at the width at which the last one ended.
    views = zip(tabs, WIDTHS[:: (-1) ** PAGES.index(page)], strict=True)
    for scheme, width in product(tabs, WIDTHS) if is_home else views:
        tab = tabs[scheme]
        tab.faults.clear()
        tab.set_viewport_size({"width": sum(WIDTHS) - width, "height": 800})
        tab.goto(tab.base + page)
        found = tab.evaluate(OVERFLOW)
        tab.set_viewport_size({"width": width, "height": 800})
        found += tab.evaluate(OVERFLOW)
        found += tab.evaluate(INSPECT, [SCHEMES[scheme], is_home]) + tab.faults
        faults += [f"{scheme}, {width} px: {fault}" for fault in found]
    assert faults == []


def test_the_floor_notices_one_pale_word(tabs):
    tab = tabs["light"]
    tab.goto(tab.base + "reference/command-line.html")
    tab.locator("article p > code").last.evaluate("(word) => (word.style.color = '#ccc')")
    (fault,) = tab.evaluate(INSPECT, [SCHEMES["light"], False])
    assert fault.startswith("color-contrast")
