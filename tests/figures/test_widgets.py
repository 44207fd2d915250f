"""The figures in a browser, opened from a file."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from smotzkin import Paths, a


def readout(part):
    """A part of a cut path is spelt as it is walked, so the tail is spelt from the right."""
    family, n, k = part.family, len(part), part.level
    count = len(Paths(n, k, family))
    return [str(part) or "empty", f"family {family}, level {k}", f"{family}({n}, {k}) = {count}"]


def assert_shows(widget, path, cut):
    head, tail = map(readout, path.cut(cut))
    assert widget.locator(".sm-part > div").all_inner_texts() == head + tail
    ground = int(widget.locator("polyline").first.get_attribute("points").split()[0].split(",")[1])
    points = [f"{x},{ground - y}" for x, y in enumerate(path.heights())]
    drawn = [line.get_attribute("points").split() for line in widget.locator("polyline").all()]
    assert drawn == [points[: cut + 1], points[cut:][::-1]]
    assert "{},{}".format(*map(widget.locator("circle").get_attribute, ["cx", "cy"])) == points[cut]


def test_cut_explorer_by_keyboard(open_figures, explored_paths):
    page = open_figures()
    widget = page.locator(".sm-cut")
    assert_shows(widget, explored_paths[0], 12)
    widget.get_by_role("slider", name="Cut after step").focus()
    for key, cut in [("ArrowRight", 13), ("End", 21), ("Home", 0), ("ArrowRight", 1)]:
        page.keyboard.press(key)
        assert_shows(widget, explored_paths[0], cut)
    for key in ["Tab", "Enter"]:
        page.keyboard.press(key)
    assert_shows(widget, explored_paths[-1], 1)
    assert widget.locator("output").inner_text() == "Path 12 of 12"
    for key in ["Tab", "Space", "Space"]:
        page.keyboard.press(key)
    assert_shows(widget, explored_paths[1], 1)


def test_cut_explorer_by_touch(open_figures, explored_paths):
    widget = open_figures(has_touch=True).locator(".sm-cut")
    picture = widget.get_by_role("img")
    picture.tap(position={"x": picture.bounding_box()["width"] / 3, "y": 20})
    for path in explored_paths[:3]:
        assert_shows(widget, path, 7)
        widget.get_by_role("button", name="Next path").tap()


def test_dragging_over_the_picture_moves_the_cut(open_figures, explored_paths):
    page = open_figures(width=1000)
    picture = page.locator(".sm-cut svg")
    picture.hover(position={"x": 5, "y": 20})
    assert_shows(page.locator(".sm-cut"), explored_paths[0], 12)
    page.mouse.down()
    picture.hover(position={"x": picture.bounding_box()["width"] * 2 / 3, "y": 20})
    assert_shows(page.locator(".sm-cut"), explored_paths[0], 14)
    page.mouse.up()


def test_limit_explorer_by_keyboard(open_figures, bounded_counts):
    page = open_figures()
    widget = page.locator(".sm-limit")
    slider = widget.get_by_role("slider", name="Size h")
    slider.press("Home")
    for h, counts in bounded_counts.items():
        relations = ["=" if count == a(3 * n, 0) else "≠" for n, count in enumerate(counts)]
        assert slider.get_attribute("aria-valuetext") == str(h)
        assert widget.locator("tbody td:nth-child(2)").all_inner_texts() == list(map(str, counts))
        assert widget.locator("tbody td:nth-child(3)").all_inner_texts() == relations
        assert widget.locator(".sm-locked").count() == min(h, len(counts))
        assert widget.get_by_role("status").inner_text().startswith(f"With h = {h},")
        page.keyboard.press("ArrowRight")


def test_limit_explorer_by_touch(open_figures):
    widget = open_figures(has_touch=True).locator(".sm-limit")
    widget.get_by_role("slider").tap(position={"x": 2, "y": 20})
    assert widget.get_by_role("status").inner_text() == "With h = 2, the first error is at z⁶."


def test_without_scripts_and_in_print_there_are_no_controls(open_figures, explored_paths):
    page = open_figures(java_script_enabled=False)
    assert page.locator("input:visible, button:visible").count() == 0
    assert_shows(page.locator(".sm-cut"), explored_paths[0], 12)
    still, page = page.locator(".sm-limit table").inner_text(), open_figures()
    assert page.locator(".sm-limit table").inner_text() == still
    page.emulate_media(media="print")
    assert page.locator("input:visible, button:visible").count() == 0


@pytest.mark.parametrize("scheme", ["default", "slate"])
def test_figures_are_accessible_and_fit_a_phone(open_figures, scheme):
    page = open_figures(scheme)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    sizes = page.locator("svg text").evaluate_all(
        "all => all.map(t => parseFloat(getComputedStyle(t).fontSize) * t.getScreenCTM().a)"
    )
    assert min(sizes) >= 12
    options = {"resultTypes": ["violations"], "preload": False}  # it cannot fetch from a file
    violations = Axe().run(page, options=options).response["violations"]
    assert [each["id"] for each in violations if each["impact"] in ("serious", "critical")] == []
