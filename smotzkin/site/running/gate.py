"""What would let a false claim through, refused before any page runs."""

import ast
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import Any

import jupytext
from nbformat import ValidationError

from smotzkin.site.running.equations import faults_of_prose
from smotzkin.site.running.pages import Fence, python_fences

OPENINGS = ("```python", '```python tags=["setup"]')
KERNELSPEC = {"name": "python3", "language": "python", "display_name": "Python 3"}
JUPYTER_SETTINGS: dict[str, object] = {
    "execute": True,
    "allow_errors": False,
    "cache": False,
    "include": ["*.md"],
    "ignore": [],
    "execute_ignore": [],
    "remove_tag_config": {},
    "kernel_name": "",
}


def faults_of_settings(settings: Mapping[str, Any]) -> Iterator[str]:
    """The settings of mkdocs-jupyter under which a cell could fail unseen, or not run at all.

    >>> list(faults_of_settings(JUPYTER_SETTINGS | {"cache": True}))
    ['mkdocs.yml: mkdocs-jupyter needs cache: False, not True']
    """
    for name, wanted in JUPYTER_SETTINGS.items():
        if settings[name] != wanted:
            yield f"mkdocs.yml: mkdocs-jupyter needs {name}: {wanted!r}, not {settings[name]!r}"


def faults_of_page(name: str, text: str) -> list[str]:
    """The reasons why the code that the page `text` shows is not exactly the code that would run.

    >>> faults_of_page("docs/a.md", "```py\\n1\\n```")
    ['docs/a.md:1: this Python block would not run; open it with ```python at the margin']
    """
    fences = python_fences(text)
    faults = [fault for fence in fences for fault in _faults_of_fence(fence)]
    if fences and not faults:
        faults = list(_faults_of_notebook(text, fences))
    return [f"{name}:{line}: {fault}" for line, fault in (*faults, *faults_of_prose(text))]


def _faults_of_fence(fence: Fence) -> Iterator[tuple[int, str]]:
    if fence.opening.rstrip() in OPENINGS:
        yield from _faults_of_code(fence)
    elif fence.opening.startswith("```python "):
        yield fence.line, f'a cell takes no option but tags=["setup"]: {fence.opening}'
    else:
        yield fence.line, "this Python block would not run; open it with ```python at the margin"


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


def _faults_of_notebook(text: str, fences: list[Fence]) -> Iterator[tuple[int, str]]:
    try:
        notebook = jupytext.reads(text, "md")
    except ValidationError:
        notebook = None
    if not notebook or notebook.metadata.get("kernelspec") != KERNELSPEC:
        kernel = ", ".join(f"{key}: {value}" for key, value in KERNELSPEC.items())
        yield (
            1,
            f"a page with code needs the front matter\n  jupyter:\n    kernelspec: {{{kernel}}}",
        )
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
