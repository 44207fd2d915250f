"""What every page must do, on a phone and on a desk, in light and dark, served and from disk."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from smotzkin.site.running.pages import DOCS

PAGES = [p.relative_to(DOCS).with_suffix(".html").as_posix() for p in sorted(DOCS.rglob("*.md"))]
SCHEMES = {"light": "default", "dark": "slate"}

INSPECT = """async ([scheme, contrast, isHome]) => {
  const faults = [];
  document.querySelectorAll("details").forEach((details) => (details.open = true));
  await document.fonts.ready;
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));

  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth > clientWidth) faults.push(`scrolls sideways: ${scrollWidth} px`);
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

  const rules = { "color-contrast": { enabled: contrast } };
  const options = { resultTypes: ["violations"], preload: false, rules };
  const exclude = isHome ? [] : [".md-sidebar--primary"]; // the same on every page
  const grave = ["serious", "critical"];
  const { violations } = await axe.run({ exclude }, options);
  for (const { id, nodes } of violations.filter(({ impact }) => grave.includes(impact)))
    faults.push(`${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
  return faults;
}"""


@pytest.fixture(scope="module")
def tabs(new_tab, served, on_disk):
    views = [(375, "light", served), (375, "dark", on_disk)]
    views += [(1280, "light", on_disk), (1280, "dark", served)]
    return {view: new_tab(view[2], view[0], color_scheme=view[1]) for view in views}


@pytest.mark.parametrize("page", PAGES)
def test_the_floor(page, tabs):
    # All four inspections start before any is awaited, so that they share the cores.
    for (_, scheme, base), tab in tabs.items():
        tab.faults.clear()
        tab.goto(base + page)
        tab.evaluate(AXE_SCRIPT)
        # Contrast is most of the cost. The colours of a page's content do not depend on the
        # width, and the frame, whose colours do, is the same as on the home page.
        is_home = page == "index.html"
        contrast = is_home or base.startswith("file:")
        start = f"(view) => {{ window.inspection = ({INSPECT})(view) }}"
        tab.evaluate(start, [SCHEMES[scheme], contrast, is_home])
    found = {view: tab.evaluate("window.inspection") + tab.faults for view, tab in tabs.items()}
    assert {view: faults for view, faults in found.items() if faults} == {}
