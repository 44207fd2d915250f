"""Before a page runs: all its Python must be run, as it is shown, with no way to skip a failure."""

import ast
from collections.abc import Iterator
from itertools import zip_longest

from mkdocs.utils import is_markdown_file

from smotzkin.site.read.formats import KERNELSPEC, Passage, Source
from smotzkin.site.read.markdown import python_fences

# The options that notebook editors add to a cell when they save a page. They change no result.
_DISPLAY_OPTIONS = {
    *("collapsed", "deletable", "editable", "id"),
    *("jupyter", "scrolled", "slideshow", "vscode"),
}
_PLAIN_PYTHON = "a cell is plain Python, without IPython's magics"


def faults_of_source(page: Source) -> list[str]:
    """Return a message for each reason to refuse `page` before it runs, such as a skipped cell."""
    is_markdown = is_markdown_file(page.place)
    faults = [fault for prose in page.prose for fault in _faults_of_fences(prose, is_markdown)]
    faults = faults or [fault for cell in page.code for fault in _faults_of_cell(cell)]
    if is_markdown and page.code and not faults:
        faults = list(_faults_of_markdown(page))
    return faults


def _faults_of_fences(prose: Passage, is_markdown: bool) -> Iterator[str]:
    """Yield a message for each Python block in `prose` that would be shown but not run.

    In a Markdown page, only a block that opens with ```python at the margin runs. In the prose of a
    notebook, none does.
    """
    for fence in python_fences(prose.text):
        fault = f"{prose.at(fence.line)}: this Python block would not run"
        if not is_markdown:
            yield f"{fault}; make it a code cell, or mark it as text"
        elif fence.opening.split()[0] != "```python" or fence.opening[0] != "`":
            yield f"{fault}; open it with ```python at the margin"


def _faults_of_cell(cell: Passage) -> Iterator[str]:
    """Yield a message if a code cell is empty, is not plain Python, or has a forbidden tag."""
    options = {name: value for name, value in cell.options.items() if name not in _DISPLAY_OPTIONS}
    if options not in ({}, {"tags": []}, {"tags": ["setup"]}):
        yield f'{cell.at()}: a cell takes no option but tags=["setup"], and this one has {options}'
        return
    try:
        tree = ast.parse(cell.text)
    except SyntaxError as error:
        yield f"{cell.at(error.lineno or 0)}: {error.msg}; {_PLAIN_PYTHON}"
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and node.id == "get_ipython":
            yield f"{cell.at(node.lineno)}: {_PLAIN_PYTHON}"
        elif isinstance(node, ast.ImportFrom) and node.names[0].name == "*":
            yield f"{cell.at(node.lineno)}: import names one by one, so that snippets find them"
    if not tree.body:
        yield f"{cell.at()}: this cell holds no code"


def _faults_of_markdown(page: Source) -> Iterator[str]:
    """Yield a message unless Jupyter would open `page` with just its Python blocks as cells."""
    kernel = page.meta.get("jupyter", {}).get("kernelspec")
    is_complete = isinstance(kernel, dict) and KERNELSPEC.keys() <= kernel.keys()
    if not is_complete or kernel["language"] != "python":
        spec = ", ".join(f"{key}: {value}" for key, value in KERNELSPEC.items())
        wanted = f"\n  jupyter:\n    kernelspec: {{{spec}}}"
        yield f"{page.place}:1: a page with code needs the front matter{wanted}"
        return
    cells = [cell.source for cell in page.cells if cell.is_code]
    for block, cell in zip_longest(page.code, cells):
        if cell is not None and cell.startswith("%%"):
            kind = cell.split()[0][2:]
            yield f"{page.place}:1: jupytext would run the {kind} block; mark it as text or console"
            return
        if cell is None or block is None or cell.strip() != block.text.strip():
            yield f"{(block or page.code[-1]).at()}: jupytext does not read this block as a cell"
            return
