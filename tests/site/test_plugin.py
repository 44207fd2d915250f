"""What plain `mkdocs build` and `mkdocs serve` do with the output folder and the options."""

import pytest
import turbohtml
from mkdocs.exceptions import Abort

from smotzkin.site.plugin import Plugin


def test_a_failure_at_any_stage_spares_the_last_site(mini):
    mini.build()
    last = mini.files()
    for text, reason in [
        (r"$\nonsense$", "bad TeX"),
        ('<a href="#gone">gone</a>', "dead link"),
        ("[itself](index.html)", "strict mode"),
    ]:
        mini.write("index.md", f"# Changed\n\n{text}")
        assert reason in mini.refusal()
        assert mini.files() == last


def test_a_missing_template_is_named(mini):
    mini.write("index.md", "---\ntemplate: gone.html\n---\n# Home")
    assert "gone.html" in mini.refusal()


def test_a_file_of_the_users_is_not_wiped(mini):
    mini.folder.mkdir()
    (mini.folder / "thesis.tex").write_text("precious")
    assert "holds thesis.tex" in mini.refusal()
    assert mini.files() == {"thesis.tex": b"precious"}


@pytest.mark.parametrize("command", ["build", "serve"])
def test_dirty_is_refused_at_the_start(command):
    with pytest.raises(Abort, match="--dirty is refused"):
        Plugin().on_startup(command=command, dirty=True)


def test_a_site_that_knows_its_address_has_a_sitemap_a_404_page_and_a_full_citation(mini):
    mini.write("reference/claims.md", "# Index\n\n<!-- smotzkin: citation 1999 -->")
    mini.config["site_url"] = "https://example.org/paths/"
    built = mini.build()
    assert "<loc>https://example.org/paths/reference/trusted.html</loc>" in built.read(
        "sitemap.xml"
    )
    assert 'href="/paths/assets/smotzkin/page.css"' in built.read("404.html")
    links = turbohtml.parse(built.read("404.html")).select("article a")
    assert [a.attr("href") for a in links] == ["/paths/index.html", "/paths/reference/claims.html"]
    entry = turbohtml.parse(built.read("reference/claims.html")).select_one("article code").text
    assert "year  = {1999}" in entry and "url   = {https://example.org/paths/}" in entry


def test_dollar_signs_and_a_readme_with_code_are_published(mini):
    mini.page(
        r"It costs $5, or 6 US\$, or $\$7$. [Here](README.md).",
        mini.cell("x = 1"),
        name="sub/README.md",
    )
    mini.write("static.html", "<p>5 $ and $5</p>")
    built = mini.build()
    assert built.read("sub/index.html").count("<math") == 1
    assert "(../sub/index.html)" in built.read("sub/index.ipynb")
