"""What would let a false claim through, refused before any page runs."""

import ast
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import Any

import jupytext
from jupytext.cell_metadata import text_to_metadata
from nbformat import ValidationError

from smotzkin.site.gate.equations import faults_of_prose
from smotzkin.site.read.markdown import Fence, python_fences
from smotzkin.site.read.source import KERNELSPEC, Source

# What notebook editors note about a cell's looks when they save a page.
_LOOKS = {"collapsed", "deletable", "editable", "id", "jupyter", "scrolled", "slideshow", "vscode"}
JUPYTER_SETTINGS: dict[str, object] = {
    "execute": True,
    "allow_errors": False,
    "cache": False,
    "include": ["*.md"],
    "ignore": [],
    "execute_ignore": [],
    "execute_include": [],
    "notebook_dirs": {},
    "remove_tag_config": {},
    "kernel_name": "",
}


def faults_of_settings(settings: Mapping[str, Any]) -> Iterator[str]:
    """The settings of mkdocs-jupyter under which a cell could fail unseen, or not run at all.

    >>> list(faults_of_settings(JUPYTER_SETTINGS | {"cache": True}))
    ['mkdocs.yml: mkdocs-jupyter needs cache: False, not True']
    """
    for name, wanted in JUPYTER_SETTINGS.items():
        if settings.get(name, wanted) != wanted:  # not every release has every setting
            yield f"mkdocs.yml: mkdocs-jupyter needs {name}: {wanted!r}, not {settings[name]!r}"


def faults_of_page(source: Source) -> list[str]:
    """The reasons why the code that a page shows is not exactly the code that would run.

    >>> faults_of_page(Source("docs/a.md", "```py\\n1\\n```", meta={}, body=""))
    ['docs/a.md:1: this Python block would not run; open it with ```python at the margin']
    """
    fences = python_fences(source.text)
    faults = [fault for fence in fences for fault in _faults_of_fence(fence)]
    if fences and not faults:
        faults = list(_faults_of_notebook(source, fences))
    faults += faults_of_prose(source.text)
    return [f"{source.place}:{line}: {fault}" for line, fault in faults]


def _faults_of_fence(fence: Fence) -> Iterator[tuple[int, str]]:
    if fence.opening.split()[0] != "```python" or fence.opening[0] != "`":
        yield fence.line, "this Python block would not run; open it with ```python at the margin"
        return
    options = text_to_metadata(fence.info)[1]
    if options.pop("tags", []) in ([], ["setup"]) and options.keys() <= _LOOKS:
        yield from _faults_of_code(fence)
    else:
        yield fence.line, f'a cell takes no option but tags=["setup"]: {fence.opening}'


def _faults_of_code(fence: Fence) -> Iterator[tuple[int, str]]:
    try:
        tree = ast.parse(fence.body)
    except SyntaxError as error:
        reason = f"{error.msg}; a cell is plain Python, without IPython's magics"
        yield fence.line + (error.lineno or 0), reason
        return
    if not tree.body:
        yield fence.line, "this cell holds no code"
    for node in ast.walk(tree):
        if isinstance(node, ast.Assert):
            yield fence.line + node.lineno, "python -O skips an assert; use claim or agree"
        elif isinstance(node, ast.Name) and node.id == "get_ipython":
            yield fence.line + node.lineno, "a cell is plain Python, without IPython's magics"
        elif isinstance(node, ast.ImportFrom) and node.names[0].name == "*":
            yield fence.line + node.lineno, "import names one by one, so that snippets find them"


def _faults_of_notebook(source: Source, fences: list[Fence]) -> Iterator[tuple[int, str]]:
    kernel = source.meta.get("jupyter", {}).get("kernelspec")
    named = isinstance(kernel, dict) and KERNELSPEC.keys() <= kernel.keys()
    if not named or kernel["language"] != "python":
        spec = ", ".join(f"{key}: {value}" for key, value in KERNELSPEC.items())
        yield 1, f"a page with code needs the front matter\n  jupyter:\n    kernelspec: {{{spec}}}"
        return
    try:
        notebook = jupytext.reads(source.clean, "md")
    except (ValidationError, ValueError, TypeError) as error:
        yield 1, f"jupytext cannot read this page: {str(error).splitlines()[0]}"
        return
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for fence, cell in zip_longest(fences, cells):
        if cell is None or fence is None or cell.source.strip() != fence.body.strip():
            if cell is not None and cell.source.startswith("%%"):
                language = cell.source.split()[0][2:]
                yield 1, f"jupytext would run the {language} block; mark it as text or console"
            else:
                yield (fence or fences[-1]).line, "jupytext does not read this block as a cell"
            return
