"""Pages as editors save them give what clean ones give, or one line with the page and the cause."""

import json
import re

import pytest

from smotzkin.errors import GateError
from smotzkin.site.export import wheel
from smotzkin.site.gate.code import faults_of_source
from smotzkin.site.read import formats
from smotzkin.site.read.selection import executable_pages

KERNEL = "jupyter:\n  kernelspec: {name: python3, language: python, display_name: Python 3}\n"
BODY = '# Café\n\n```python tags=["setup"]\nprint("μ₂")\n```\n'
PAGE = f"---\ndescription: Roots\n{KERNEL}---\n\n{BODY}"
AS_JUPYTER_SAVES_IT = """\
jupyter:
  jupytext:
    formats: ipynb,md
    text_representation:
      extension: .md
      format_name: markdown
      format_version: '1.3'
      jupytext_version: 1.16.1
  kernelspec:
    display_name: Python 3 (ipykernel)
    language: python
    name: python3
"""


@pytest.fixture
def read(tmp_path):
    def read(content):
        (tmp_path / "a.md").write_bytes(content.encode() if isinstance(content, str) else content)
        return formats.read(tmp_path / "a.md", "docs/a.md")

    return read


@pytest.mark.parametrize(
    "saved",
    [
        f"\ufeff{PAGE}",
        PAGE.replace("\n", "\r\n"),
        f"\n\n{PAGE}",
        PAGE.replace("---\n", "--- \t\n"),
        PAGE.replace("---\n\n", "...\n"),
        PAGE.replace(KERNEL, AS_JUPYTER_SAVES_IT),
        PAGE.replace(KERNEL, f"jupyter: {json.dumps({'kernelspec': formats.KERNELSPEC})}\n"),
        PAGE.replace("name: python3", "name: my-venv"),
        PAGE.replace("description", "title:\ndescription"),
    ],
    ids=lambda saved: "",
)
def test_a_page_reads_the_same_however_it_was_saved(read, saved):
    page = read(saved)
    assert faults_of_source(page) == []
    assert (page.meta["description"], page.body, page.cells) == ("Roots", BODY, read(PAGE).cells)


@pytest.mark.parametrize(
    ("saved", "refusal"),
    [
        (PAGE.encode("cp1252", "replace"), "save it as UTF-8"),
        (PAGE.encode("utf-16"), "save it as UTF-8"),
        ("# Roots".encode("utf-16-le"), "save it as UTF-8"),
        (PAGE.replace("Roots", "Roots: the three"), "line 2"),
        (PAGE.replace("  kernelspec", "\tkernelspec"), "line 4"),
        (PAGE.replace("Roots", "2024-13-45"), "month"),
        (PAGE.replace("Roots", "a\x07"), "bad YAML"),
        (PAGE.replace("Roots", "1.10"), "description in the front matter must be text"),
        (PAGE.replace("description", "search"), "search in the front matter must be a mapping"),
        (PAGE.replace("---\n\n", "\n"), "between two lines ---"),
        ("---\nRoots\n---\n", "name: value"),
    ],
    ids=lambda value: "",
)
def test_a_page_that_cannot_be_read_gets_one_line(read, saved, refusal):
    with pytest.raises(GateError, match=rf"\Adocs/a\.md.*{re.escape(refusal)}.*\Z"):
        read(saved)


def test_a_site_as_editors_leave_it_builds_like_a_clean_one(mini):
    docs = mini.root / "docs"
    mini.page(mini.claim("cube"))
    mini.build()
    clean = mini.files()

    page = (docs / "first-pair/a.md").read_text(encoding="utf-8")
    leftovers = [".ipynb_checkpoints/a-checkpoint.md", "._a.md", ".a.md.swp", "a.md~", "#a.md#"]
    for name in [*leftovers, "a.md.orig", "a.ipynb", "Thumbs.db", "__pycache__/a.pyc"]:
        mini.write(f"first-pair/{name}", page)
    looks = '```python editable=true slideshow={"slide_type": ""} tags=[]'
    page = page.replace(KERNEL, AS_JUPYTER_SAVES_IT).replace("```python", looks)
    page = page.replace("# A page", "<!-- #region editable=true -->\n# A page\n<!-- #endregion -->")
    (docs / "first-pair/a.md").write_text(page, encoding="utf-8-sig", newline="\r\n")
    (docs / "index.md").write_text("---\ndescription:\n---\n# Home\n", encoding="utf-8-sig")
    mini.build()
    changed = {name for name, _ in mini.files().items() ^ clean.items()}
    assert changed == {wheel.NAME, ".smotzkin-build"}  # the wheel has the pages as they were saved
    assert executable_pages(mini.config_file) == [docs / "first-pair/a.md"]
