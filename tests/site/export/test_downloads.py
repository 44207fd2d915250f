"""The real site's notebooks and scripts stand alone."""

import re
from pathlib import Path
from urllib.parse import unquote, urldefrag

import jupytext
import nbformat
import pytest
import turbohtml

from smotzkin.site.export import wheel
from smotzkin.site.read.pages import DOCS
from smotzkin.site.read.selection import executable_pages

PAGES = [path.relative_to(DOCS) for path in executable_pages()]


@pytest.mark.parametrize("page", PAGES, ids=Path.as_posix)
def test_a_download_has_an_install_line_live_links_and_no_site_markup(page, whole_site):
    here = (whole_site.folder / page).parent
    notebook = nbformat.reads(whole_site.read(page.with_suffix(".ipynb")), as_version=4)
    nbformat.validate(notebook)
    script = jupytext.reads(whole_site.read(page.with_suffix(".py")), "py:percent")
    shared = [c for c in notebook.cells if "init_printing" not in c.source]  # a script prints text
    assert [c.cell_type for c in script.cells] == [c.cell_type for c in shared]
    for cells in notebook.cells, script.cells:
        (package,) = re.findall(r"pip install (\S+)", cells[0].source)
        if any("smotzkin" in cell.source for cell in cells if cell.cell_type == "code"):
            assert (here / package).samefile(whole_site.folder / wheel.NAME)
        else:
            assert package == "sympy"
        assert not re.search(r"\.md[#)]", "".join(cell.source for cell in cells))
        prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        prose = re.sub(r"\$\$?[^$]+\$\$?|`[^`]+`", "…", prose)
        assert not re.search(r"(?m)^\s*(!!!|\?\?\?|: )|<!--|\{ ?[#.:]|\[\^", prose)
        for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
            path, fragment = urldefrag(link)
            target = (here / unquote(path)).read_bytes()
            assert not fragment or f'id="{fragment}"'.encode() in target, link


def test_the_downloads_have_the_numbers_of_their_pages_and_distinct_names(whole_site):
    names = []
    for page in PAGES:
        tree = turbohtml.parse(whole_site.read(page.with_suffix(".html")))
        names += [link.attr("download") for link in tree.select(".page-tools a")]
        script = whole_site.read(page.with_suffix(".py"))
        calls = "".join(re.findall(r"(?m)^number_equation.*", script))
        assert re.findall(r'"(\(.*?\))"', calls) == [n.text for n in tree.select(".number")]
    assert len(set(names)) == 2 * len(PAGES)
    assert not any(Path(name).stem.isidentifier() for name in names)  # none shadows a module
