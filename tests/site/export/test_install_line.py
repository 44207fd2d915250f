"""The install line and the links to the source, with and without known addresses."""

from bs4 import BeautifulSoup

from smotzkin.site.export.wheel import NAME
from smotzkin.site.read.pages import DOCS
from smotzkin.site.read.selection import all_pages


def soup(built, name):
    return BeautifulSoup(built.read(name), "html.parser")


def test_a_page_has_one_install_line_if_it_asks_for_it_or_its_code_needs_the_library(whole_site):
    for path in all_pages():
        name = path.relative_to(DOCS).with_suffix(".html")
        html = whole_site.read(name)
        asks = "\n<!-- smotzkin: install -->\n" in path.read_text(encoding="utf-8")
        wanted = asks or 'href="#install-line"' in html or "language-pycon" in html
        assert html.count(f"<code>pip install {NAME}</code>") == wanted, name
        assert ("<noscript>Save it first" in html) == wanted
        assert 'class="source"' not in html


def test_known_addresses_are_used_and_the_forge_is_not_asked(mini, monkeypatch):
    monkeypatch.setenv("SMOTZKIN_SITE_URL", "https://example.org/my(site)")
    mini.config["repo_url"] = "https://github.com/example/paths.git"
    mini.write("index.md", "# Home\n\nFirst.\n\n<!-- smotzkin: install -->\n\nLast.")
    mini.page("[Home](../index.md)", mini.cell("from smotzkin import a\ncount = a(9, 0)"))
    built, root = mini.build(), "https://example.org/my%28site%29/"
    home, page = soup(built, "index.html"), soup(built, "first-pair/a.html")

    (line,) = home.select(".install")
    assert line.find_previous("p").get_text() == "First." and not line.noscript
    assert line.code.get_text() == page.select_one(".install code").get_text()
    for download in built.read("first-pair/a.py"), built.read("first-pair/a.ipynb"):
        assert line.code.get_text() == f"pip install {root}{NAME}" in download
        assert f"[Home]({root}index.html)" in download
    source = "https://github.com/example/paths/blob/HEAD/docs/first-pair/a.md"
    assert page.select_one(".source a")["href"] == source
    assert not page.select("[data-md-component=source]")  # what Material fills from the forge


def test_an_address_that_is_none_is_refused(mini, monkeypatch):
    monkeypatch.setenv("SMOTZKIN_REPO_URL", "git@github.com:example/paths.git")
    assert "SMOTZKIN_REPO_URL must be an address" in mini.refusal()
