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

  // Only the colours depend on the scheme, so the other one needs no second load.
  document.body.dataset.mdColorScheme = scheme === "slate" ? "default" : "slate";
  const contrast = { runOnly: "color-contrast", resultTypes: ["violations"], preload: false };
  const other = await axe.run(contrast);
  for (const { nodes } of other.violations)
    faults.push(`color-contrast in the other scheme: ${nodes[0].html.slice(0, 200)}`);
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
    """Every page is measured for overflow on a phone, and for contrast in both schemes.

    The colours of a page's content do not depend on the width, nor its layout on the scheme. So
    the pages take turns in the four views. The frame is the same on every page, and the home page
    is opened in all four.
    """
    is_home, faults, views = page == "index.html", [], list(product(tabs, WIDTHS))
    for scheme, width in views if is_home else [views[PAGES.index(page) % len(views)]]:
        tab = tabs[scheme]
        tab.faults.clear()
        tab.set_viewport_size({"width": min(WIDTHS), "height": 800})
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
    fault = tab.evaluate(INSPECT, [SCHEMES["light"], False])[0]
    assert fault.startswith("color-contrast")
