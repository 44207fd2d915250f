"""What a reader does on the site: copy, hide the code, print, turn the page."""

import json
import subprocess
import sys

import pytest
from playwright.sync_api import expect

PAGE = "first-pair/roots.html"


def test_the_copy_buttons_give_a_script_and_tex(new_tab, served, whole_site, tmp_path):
    tab = new_tab(served)
    tab.context.grant_permissions(["clipboard-read", "clipboard-write"])
    tab.goto(served + PAGE)
    tab.locator("div.code:has(+ #roots) .md-code__button").click()
    script = tab.evaluate("navigator.clipboard.readText()")
    sympy_alone = f"import sys; sys.modules['smotzkin'] = None\n{script}"
    assert b"t" in subprocess.check_output([sys.executable, "-c", sympy_alone], cwd=tmp_path)

    tab.locator("#roots summary").click()
    tab.locator("#roots .script .md-code__button").click()
    assert "claim(" in tab.evaluate("navigator.clipboard.readText()")
    tab.locator("#roots .tex .md-code__button").click()
    claims = {claim["id"]: claim for claim in json.loads(whole_site.read("claims.json"))["claims"]}
    assert tab.evaluate("navigator.clipboard.readText()") == claims["roots"]["latex"]


def test_one_switch_hides_all_code_and_is_remembered(new_tab, served):
    tab = new_tab(served)
    tab.goto(served + PAGE)
    outputs = tab.locator(".formula:visible").count()
    assert tab.locator(".found:visible").count() and tab.locator(".language-python:visible").count()
    tab.get_by_role("switch").press("Space")
    assert tab.locator(".code:visible, .found:visible").count() == 0
    assert tab.locator(".formula:visible").count() == outputs

    tab.locator(".md-footer__link--next").click()
    expect(tab).to_have_url(f"{served}first-pair/constants.html")
    expect(tab.get_by_role("switch")).not_to_be_checked()
    assert tab.locator(".code:visible").count() == 0


def test_without_scripts_the_formulas_are_there_and_dead_buttons_are_not(new_tab, on_disk):
    tab = new_tab(on_disk, 375, java_script_enabled=False)
    tab.goto(on_disk + PAGE)
    expect(tab.locator("#roots math").first).to_be_visible()
    assert tab.locator(".copy-tex:visible, .code-switch:visible").count() == 0


@pytest.mark.parametrize("width", [375, 1280])
def test_a_step_shows_its_verification_only_when_asked_and_needs_no_script(new_tab, on_disk, width):
    tab = new_tab(on_disk, width, java_script_enabled=False)
    tab.goto(on_disk + PAGE)
    fold = tab.locator(".step > details").first
    assert fold.evaluate("(fold) => fold.offsetHeight") == 0
    fold.locator("summary").press("Enter")
    expect(fold.locator(".tex")).to_be_visible()
    fold.locator("summary").click()
    expect(fold.locator(".tex")).to_be_hidden()


def test_print_is_dark_on_light_and_without_controls(new_tab, served):
    tab = new_tab(served, color_scheme="dark")
    tab.goto(served + PAGE)
    tab.emulate_media(media="print")
    assert (
        tab.locator(".copy-tex, .page-tools, .md-header, .aside").filter(visible=True).count() == 0
    )
    expect(tab.locator("#roots math").first).to_have_css("color", "rgb(30, 34, 39)")


def test_cards_differ_by_more_than_colour(new_tab, served):
    tab = new_tab(served)
    tab.goto(served + PAGE)
    lines = tab.locator("#roots").evaluate(
        """(card) => ["proved", "checked", "corrected"].map((status) => {
          card.className = `claim ${status}`;
          return getComputedStyle(card).borderLeftStyle;
        })"""
    )
    assert len(set(lines)) == 3
