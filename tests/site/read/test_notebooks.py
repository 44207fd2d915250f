"""An .ipynb or a percent script in `nav` is a page. It is ours if it uses the proofs."""

import json
import re
from zipfile import ZipFile

import pytest
from mkdocs.commands.build import build
from mkdocs.config import load_config

from smotzkin.errors import GateError
from smotzkin.site import lint
from smotzkin.site.export import wheel
from smotzkin.site.gate.code import faults_of_source
from smotzkin.site.read import formats
from smotzkin.site.read.formats import code_cells
from smotzkin.site.read.selection import executable_pages

STORED = {"output_type": "stream", "name": "stdout", "text": ["stored output"]}


def notebook(*cells, language="python"):
    """The text of an .ipynb. A cell is its type and source, and perhaps further entries."""
    saved = [
        {"cell_type": kind, "metadata": {}, "source": text.splitlines(keepends=True)}
        | ({"execution_count": 7, "outputs": [STORED]} if kind == "code" else {})
        | dict(*more)
        for kind, text, *more in cells
    ]
    kernel = {"name": "my-venv", "language": language, "display_name": "Mine"}
    head = {"nbformat": 4, "nbformat_minor": 4, "metadata": {"kernelspec": kernel}}
    return json.dumps(head | {"cells": saved}, indent=1)


def script(*cells):
    return "\n\n".join(
        f"# %%\n{text}" if kind == "code" else f"# %% [{kind}]\n" + re.sub("(?m)^", "# ", text)
        for kind, text in cells
    )


def claim(mini, *arguments):
    return "code", mini.claim(*arguments).removeprefix("```python\n").removesuffix("\n```")


@pytest.fixture
def read(tmp_path):
    def read(name, text, encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return formats.read(tmp_path / name, name)

    return read


@pytest.fixture(scope="module")
def built(shared_mini):
    mini = shared_mini
    front = "raw", "---\ndescription: From Jupyter\n---"
    prose = "markdown", "# Saved\n\nQuokkas. [Next](b.py#other), [a tool](tool.py)."
    mini.write("beyond/a.ipynb", notebook(front, prose, claim(mini, "cube"), ("code", "")))
    prose = "markdown", "# Script\n\n[Back](a.ipynb#cube)"
    mini.write("beyond/b.py", script(prose, claim(mini, "other")))
    mini.write("beyond/c.ipynb", notebook(("markdown", "# Only prose")))
    mini.write("index.md", "# Home\n\n[Saved](beyond/a.ipynb#cube)")
    for stray in ("tool.py", "a.py", "b.ipynb", "Untitled.ipynb"):
        mini.write(f"beyond/{stray}", "1 / 0")
    pages = ["beyond/a.ipynb", {"Titled": "./beyond/b.py"}, "beyond/c.ipynb"]
    prose = r"# Of $x$" "\n\n" r"Wombats: $$x = 1$$ $\nonsense$, \$5 or \$y or \\$6, [e](e.py)."
    code = "code", "import helper\nfrom sympy import *\nprint(f'n = {helper.n}')\nsqrt(2)"
    mini.write(
        "own/d.ipynb", notebook(("markdown", prose), ("code", "%time 1"), code, ("code", ""))
    )
    mini.write("own/e.py", script(code))
    mini.write("own/helper.py", "n = int(open('n.txt').read())")
    mini.write("own/n.txt", "42")
    mini.write(".well-known/a.txt", "Published")
    mini.write("private/a.md", "# Secret")
    mini.page(mini.cell("'Secret' / 0"), name="wip.md")
    mini.jupyter["include_source"] = True
    mini.config |= {"exclude_docs": "private/\n!.well-known", "draft_docs": "wip.md"}
    pages += ["own/d.ipynb", "own/e.py", {"Secret": ["wip.md"]}]
    mini.config["nav"] = ["index.md", *pages, "reference/trusted.md"]
    return mini.build()


def test_notebooks_get_cards_links_and_search_but_no_stored_output(built):
    page = built.read("beyond/a.html")
    assert 'id="cube"' in page and 'href="b.html#other"' in page and "From Jupyter" in page
    assert "stored output" not in page + built.read("beyond/a.ipynb")
    assert 'href="beyond/a.html#cube"' in built.read("index.html")
    assert "Only prose" in built.read("beyond/c.html")
    assert "Quokkas" in built.read("search/search_index.json")
    urls = [entry["url"] for entry in json.loads(built.read("claims.json"))["claims"]]
    assert urls == ["beyond/a.html#cube", "beyond/b.html#other"]


@pytest.mark.parametrize("suffix", [".ipynb", ".py"])
def test_notebooks_have_both_downloads_whose_links_lead_to_pages(built, suffix):
    first, second = (built.read(f"beyond/{stem}{suffix}") for stem in "ab")
    assert "(../beyond/a.html)" in first and "claim(" in first
    assert "(../beyond/b.html#other)" in first and "(../beyond/a.html#cube)" in second
    assert "(../beyond/tool.py)" in first


def test_outside_nav_a_script_is_copied_and_a_notebook_is_left_out(built, shared_mini):
    assert built.read("beyond/tool.py") == "1 / 0\n"
    assert not [*built.folder.glob("beyond/Untitled*"), *built.folder.glob("beyond/tool.html")]
    found = executable_pages(shared_mini.config_file)  # neither the draft nor ordinary notebooks
    assert [page.name for page in found] == ["a.ipynb", "b.py"]


def test_mkdocs_jupyter_decides_which_files_are_notebooks(mini):
    mini.write("a.ipynb", notebook(("code", "1")))
    mini.config["nav"] = ["a.ipynb"]
    mini.jupyter["ignore"] = ["a.*"]
    assert mini.refusal().startswith("docs/a.ipynb: it is in nav, but the settings include")


def test_an_ordinary_script_with_a_byte_order_mark_is_refused_and_not_misread(mini):
    mini.write("a.py", "\ufeff" + script(("markdown", "# Title"), ("code", "1")))
    mini.config["nav"] = ["a.py"]
    assert re.match("docs/a.py: .*byte-order mark", mini.refusal())


def test_two_pages_cannot_share_an_address(mini):
    mini.write("index.py", script(("code", "1")))
    mini.config["nav"] = ["index.py"]
    assert mini.refusal() == "docs/index.py: index.md would have the same address; keep one"


def test_an_ordinary_notebook_runs_in_its_folder_free_of_our_rules(built, shared_mini):
    saved, percent = built.read("own/d.html"), built.read("own/e.html")
    assert "n = 42" in saved and "n = 42" in percent and "not proved" in saved
    assert saved.count("<math") == 3 and re.search(r"<code>..?\\nonsense", saved)
    assert "$5 or $y or $6" in re.sub("<.*?>", "", saved) and 'href="../own/e.html"' in saved
    assert not re.search(r"cdnjs|unpkg|jsdelivr|mathjax", saved, re.I) and len(saved) < 30_000
    assert "Wombats" in built.read("search/search_index.json")
    assert all("helper.n" in built.read(f"own/d{suffix}") for suffix in (".ipynb", ".py"))
    assert not [*shared_mini.root.rglob("__pycache__")]


def test_nothing_stored_or_left_out_is_anywhere_in_the_site(built, shared_mini):
    with ZipFile(built.folder / wheel.NAME) as archive:
        files = shared_mini.files() | {name: archive.read(name) for name in archive.namelist()}
    pages = {name: text for name, text in files.items() if not re.match("smotzkin/(?!book)", name)}
    assert [name for name in pages if re.search(b"stored output|Secret", pages[name])] == []
    assert {".well-known/a.txt", "smotzkin/book/docs/own/n.txt"} < {*files}


@pytest.mark.parametrize(
    ("code", "tag", "reason"),
    [
        ("assert 1 == 2", "hidden", "AssertionError"),
        ("1 / 0", "raises-exception", "ZeroDivisionError"),
        ("%%capture\n1 / 0", "any", "ZeroDivisionError"),
        ("1", "skip-execution", "skip-execution"),
    ],
)
def test_no_failure_of_an_ordinary_notebook_is_hidden(mini, monkeypatch, code, tag, reason):
    monkeypatch.setenv("PYTHONOPTIMIZE", "1")
    mini.write("a.ipynb", notebook(("code", code, {"metadata": {"tags": [tag]}})))
    mini.config["nav"] = ["index.md", "a.ipynb", "reference/trusted.md"]
    mini.jupyter["remove_tag_config"] = {"remove_cell_tags": ["hidden"]}
    assert re.fullmatch(f"docs/a.ipynb:cell 1: .*{reason}.*", mini.refusal())


@pytest.mark.parametrize(
    ("name", "value"),
    [("execute", False), ("allow_errors", True), ("cache", True), ("execute_ignore", ["a.*"])],
)
def test_a_setting_that_could_hide_a_failure_is_refused(mini, name, value):
    mini.jupyter[name] = value
    assert re.fullmatch(f"mkdocs.yml: .* {name}: .*", mini.refusal())


def test_the_preview_runs_a_draft_again_only_when_its_data_changes(mini):
    mini.write("a.py", script(("code", "open('../runs', 'a').write(open('n.txt').read())")))
    mini.config |= {"nav": ["index.md", "a.py", "reference/trusted.md"], "draft_docs": "a.py"}
    mini.write("n.txt", "1")
    config = load_config(str(mini.save()))
    config.plugins.on_startup(command="serve", dirty=False)
    for name in ("index.md", "index.md", "n.txt"):
        mini.write(name, "1" if name == "index.md" else "2")
        build(load_config(str(mini.config_file)), serve_url="http://localhost/")
    config.plugins.on_shutdown()
    assert (mini.root / "runs").read_text().split() == ["1", "2"]


@pytest.mark.parametrize(("name", "write"), [("a.ipynb", notebook), ("a.py", script)])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
def test_a_notebook_reads_the_same_however_it_was_saved(read, name, write, encoding):
    cells = [("markdown", "# Café"), ("code", "# %pip install x\nprint('μ₂')")]
    page = read(name, write(*cells, ("code", "")).replace("\n", "\r\n"), encoding)
    assert [("code" if cell.is_code else "markdown", cell.source) for cell in page.cells] == cells
    assert faults_of_source(page) == []


def test_a_pasted_image_is_kept(read):
    pasted = {"attachments": {"a.png": {"image/png": "AAAA"}}}
    page = read("a.ipynb", notebook(("markdown", "![](attachment:a.png)", pasted)))
    assert page.body == "![](data:image/png;base64,AAAA)"


@pytest.mark.parametrize(
    "text",
    [
        *("", "[]", "{}", notebook(("code", "1"))[:-20], f"<<<<<<< HEAD\n{notebook()}"),
        *(notebook(("code", "1", {"source": 1})), notebook(("sql", "1")), notebook(language="R")),
        notebook().replace('"nbformat": 4', '"nbformat": 9'),
    ],
    ids=lambda text: "",
)
def test_a_damaged_notebook_gets_one_line_with_its_name(read, capfd, text):
    with pytest.raises(GateError, match=r"\Aa\.ipynb: .+\Z"):
        read("a.ipynb", text)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("cell", "in_notebook", "in_script", "reason"),
    [
        (("code", "x = 1\nfrom math import *"), "cell 2:2", "6", "import names one by one"),
        (("code", "%time 1"), "cell 2:1", "5", "invalid syntax; a cell is plain Python"),
        (("markdown", "So\n\n```python\n1\n```"), "cell 2:3", "7", "this Python block"),
        (("raw", "```python\n1\n```"), "cell 2:1", "5", "this Python block would not run"),
    ],
)
def test_the_gate_names_the_place_in_each_format(read, cell, in_notebook, in_script, reason):
    for name, write, place in [("a.ipynb", notebook, in_notebook), ("a.py", script, in_script)]:
        (fault,) = faults_of_source(read(name, write(("code", "x = 1"), cell)))
        assert fault.startswith(f"{name}:{place}: {reason}")


def test_a_tag_that_would_skip_a_cell_is_refused(read):
    skipped = "code", "1 / 0", {"metadata": {"tags": ["skip-execution"]}}
    (fault,) = faults_of_source(read("a.ipynb", notebook(skipped)))
    assert fault.startswith("a.ipynb:cell 1: a cell takes no option")


def test_lint_and_the_audit_see_the_cells(tmp_path):
    (path := tmp_path / "a.ipynb").write_text(notebook(("code", "x = 1"), ("code", "x + y")))
    assert code_cells(path) == ["x = 1", "x + y"]
    assert list(lint.findings(path)) == [f"{path}:cell 2:1:5: F821 Undefined name `y`"]
