"""Every known way to a green build that the pages have not earned."""

import json
import sys

import pytest

from smotzkin.site.gate.code import faults_of_source
from smotzkin.site.read import formats

FALSE = "t * (1 - t)**3"


def faults(mini, name):
    return faults_of_source(formats.read(mini.root / "docs" / name, name))


def test_a_false_claim_ends_the_build_without_a_traceback(mini):
    mini.page(mini.claim("cube", FALSE))
    result = mini.run("mkdocs", "build", "--no-strict")
    assert result.returncode == 1
    assert result.stdout.splitlines()[-3] == "docs/first-pair/a.md, claim cube: false"
    assert "Traceback" not in result.stdout
    assert not mini.folder.exists()


def test_a_false_claim_cannot_be_swallowed_or_wiped(mini):
    swallowed = (
        "from IPython.display import clear_output\n"
        "try:\n    {}\nexcept Exception:\n    clear_output()"
    )
    mini.page(mini.claim("cube", FALSE, wrap=swallowed))
    assert mini.refusal().startswith("docs/first-pair/a.md, claim cube: false")


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("raise SystemExit(0)", "SystemExit: 0"),
        ("class Broken:\n    _repr_html_ = lambda self: 1 / 0\nBroken()", "ZeroDivisionError"),
    ],
)
def test_a_cell_that_fails_is_named(mini, code, reason):
    mini.page(mini.cell("x = 1"), mini.cell(code))
    assert mini.refusal().startswith(f"docs/first-pair/a.md:12: {reason}")


def test_a_cell_that_hangs_is_stopped(mini):
    mini.settings["cell_timeout"] = 1
    mini.page(mini.cell("while True:\n    pass"))
    assert mini.refusal() == "docs/first-pair/a.md:8: the cell ran past the limit of 1 s"


def test_the_users_jupyter_set_up_is_ignored(mini, tmp_path, monkeypatch):
    files = {
        "data/kernels/python3/kernel.json": json.dumps(
            {"argv": [sys.executable, "-c", "0"], "display_name": "Other", "language": "python"}
        ),
        "config/jupyter_config.py": "c.ExecutePreprocessor.allow_error_names = ['NameError']",
        "ipython/profile_default/startup/names.py": "planted = 1",
        "startup.py": "planted = 1",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "data"))
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path / "config"))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    monkeypatch.setenv("PYTHONSTARTUP", str(tmp_path / "startup.py"))
    monkeypatch.setenv("PYTHONOPTIMIZE", "1")
    mini.page(mini.cell("if __debug__:\n    planted"))
    assert "NameError: name 'planted' is not defined" in mini.refusal()


@pytest.mark.parametrize("setting", [{"ignore": ["*/a.md"]}, {"include": ["*.ipynb"]}])
def test_code_that_mkdocs_jupyter_leaves_out_is_refused(mini, setting):
    mini.jupyter |= setting
    mini.page(mini.claim("cube"))
    assert "docs/first-pair/a.md: it has code to run, but the settings" in mini.refusal()


def test_the_time_limit_cannot_be_lifted(mini):
    mini.settings["cell_timeout"] = -1
    assert "cell_timeout must be at least 1" in mini.refusal()


@pytest.mark.parametrize(
    ("block", "reason"),
    [
        ('```python tags=["raises-exception"]\n1 / 0\n```', ":8: a cell takes no option"),
        ('```python tags=["skip-execution"]\n1 / 0\n```', ":8: a cell takes no option"),
        ('```python tags=["setup", "skip-execution"]\n1 / 0\n```', ":8: a cell takes no option"),
        ('```python active="md"\n1 / 0\n```', ":8: a cell takes no option"),
        ("```python .noeval\n1 / 0\n```", ":8: a cell takes no option"),
        ("```py\n1 / 0\n```", ":8: this Python block would not run"),
        ("```Python\n1 / 0\n```", ":8: this Python block would not run"),
        ("```pycon\n>>> 1 / 0\n```", ":8: this Python block would not run"),
        ("```{.python}\n1 / 0\n```", ":8: this Python block would not run"),
        ("~~~python\n1 / 0\n~~~", ":8: this Python block would not run"),
        ("!!! note\n    ```python\n    1 / 0\n    ```", ":9: this Python block would not run"),
        ("> ```python\n> 1 / 0\n> ```", ":8: this Python block would not run"),
        ("```{code-cell}\n1\n```\n\n```python\n1 / 0\n```", ":8: this Python block would not run"),
        ("<!-- #region -->\n```python\n1 / 0\n```\n<!-- #endregion -->", ":9: jupytext does not"),
        ("```bash\nmake\n```\n\n```python\n1\n```", ":1: jupytext would run the bash block"),
        ("```python\n%%capture\n1 / 0\n```", ":9: invalid syntax; a cell is plain Python"),
        ("```python\nget_ipython().run_cell('1 / 0')\n```", ":9: a cell is plain Python"),
        ("```python\nfrom sympy import *\n```", ":9: import names one by one"),
    ],
)
def test_code_that_might_not_run_as_shown_is_refused(mini, block, reason):
    mini.page(block, name="a.md")
    assert faults(mini, "a.md")[0].startswith(f"a.md{reason}")


@pytest.mark.parametrize(
    "header",
    [
        "",
        "---\njupyter:\n  kernelspec: {name: python3, language: python}\n---\n\n",
        "---\njupyter:\n  kernelspec: {name: python3, display_name: Python 3}\n---\n\n",
        "---\njupyter:\n  kernelspec: {name: ir, language: R, display_name: R}\n---\n\n",
        "---\njupyter:\n  kernelspec: python3\n---\n\n",
    ],
)
def test_a_page_that_would_not_be_a_notebook_is_refused(mini, header):
    mini.write("first-pair/a.md", header + mini.cell("1 / 0"))
    assert "docs/first-pair/a.md:1: a page with code needs the front matter" in mini.refusal()


def test_a_fence_within_an_example_is_not_a_cell(mini):
    mini.write("index.md", "# Home\n\n````markdown\n```python\n1 / 0\n```\n````")
    assert faults(mini, "index.md") == []


def test_faults_of_the_ledger_are_all_named(mini):
    mini.page(mini.claim("twice"), mini.claim("twice"), mini.claim("extra", uses=["ghost"]))
    refusal = mini.refusal()
    assert "docs/first-pair/a.md, claim twice: duplicate id" in refusal
    assert "claim extra: uses the unknown claim ghost" in refusal


def test_a_claim_outside_the_sections_fails(mini):
    mini.page(mini.claim("cube"), name="reference/a.md")
    assert "docs/reference/a.md, claim cube: a claim belongs in" in mini.refusal()


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (r"$\frak1{2}\nonsense$", "docs/index.md: bad TeX"),
        (r"$\frac{1}{$", "docs/index.md: bad TeX"),
        ("Half a formula, $z^3.", "index.html: TeX that was not typeset: $z^3."),
        (r"No dollars: \alpha", "index.html: TeX that was not typeset"),
        ("[gone](gone.md)", "index.html: dead link gone.md"),
        ("[gone](reference/trusted.md#gone)", "dead link reference/trusted.html#gone"),
        ('<a href="#gone">gone</a>', "index.html: dead link #gone"),
        ('<a href="/index.html">root</a>', "index.html: dead link /index.html"),
        ('<p id="home">again</p>', "index.html: the id home occurs twice"),
        ("<!-- smotzkin: sumary -->", "docs/index.md: unknown placeholder"),
        ("<!-- smotzkin: formulas ghost -->", "the unknown claim ghost"),
        ("See <!-- smotzkin: summary -->", "needs a line of its own"),
    ],
)
def test_a_fault_in_the_prose_fails_even_without_strict(mini, text, reason):
    mini.config["strict"] = False
    mini.write("index.md", f"# Home\n\n{text}")
    assert reason in mini.refusal()
