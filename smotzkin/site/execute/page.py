"""Running a page that we render ourselves.

The *copy* of a cell is the script that its copy button gives: the cell, after the earlier
statements that it needs. Each copy is run too, since it must show what the page shows.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

from nbformat.v4 import new_code_cell, new_notebook

from smotzkin.errors import GateError
from smotzkin.proof.reporting.formats import FAILURE_MIME_TYPE, VALUE_MIME_TYPE
from smotzkin.site.execute.kernel import Executor
from smotzkin.site.export.snippets import TYPESETTING, Copier
from smotzkin.site.gate.outputs import compared
from smotzkin.site.read.cells import STDERR, VERIFIED, Bundle, Cell, Notebook, Snippet
from smotzkin.site.read.formats import Source

_EXTENSION = [
    "--ext=smotzkin.proof.reporting.extension",
    "--InteractiveShellApp.reraise_ipython_extension_failures=True",
]
_PARSING = Lock()  # pages run in threads, and before Python 3.11.8 `ast.parse` is not thread-safe


def run(page: Source, executor: Executor) -> Notebook:
    """Run the code of `page` in an empty folder, and return its cells with outputs and copies."""
    executor.nb, notebook = new_notebook(), list(page.cells)
    code = (index for index, cell in enumerate(notebook) if cell.is_code)
    places = dict(zip(code, (passage.at() for passage in page.code), strict=True))
    with (
        TemporaryDirectory(prefix="smotzkin-", ignore_cleanup_errors=True) as folder,
        executor.kernel(page.place, *_EXTENSION, cwd=folder),
    ):
        for index, place in places.items():
            notebook[index] = _executed(notebook[index], executor, page.place, place)
        copier = Copier(compared(notebook))
        for index, place in places.items():
            notebook[index] = _with_copy(notebook[index], copier, executor, place)
    return notebook


def _with_copy(cell: Cell, copier: Copier, executor: Executor, place: str) -> Cell:
    """Return `cell` with the shortest copy that shows the same result as the cell itself.

    `GateError` is raised if no copy does, for example since the cell draws a random number.
    """
    with _PARSING:
        copies = copier.add(cell)
    while True:
        with _PARSING:
            copy = next(copies, None)
        if not copy:
            raise GateError(
                f"{place}: a copy of this cell gives another result than the page; seed what "
                "is random, and compute each value before the call that shows it"
            )
        if _is_faithful(copy, cell, executor, place):
            return cell._replace(copy=copy)


def _is_faithful(copy: Snippet, cell: Cell, executor: Executor, place: str) -> bool:
    """Return whether `copy`, run without the variables of the page, has the outputs of `cell`.

    A claim, a step or a check is not run again, since it shows nothing but its own verdict.
    """
    if all(data.keys() & set(VERIFIED) for data in cell.outputs):
        return True
    script = copy["script"].replace(TYPESETTING, "")  # that line is slow, and changes no value
    alone = Cell(f"exec({script!r}, {{'__name__': '__main__'}})")
    try:
        outputs = _executed(alone, executor, place, place).outputs
    except GateError:
        return False
    return list(map(_content, outputs)) == list(map(_content, cell.outputs))


def _content(data: Bundle) -> object:
    """Return the part of an output that a copy must reproduce: its value, or else its text."""
    return data[VALUE_MIME_TYPE]["keys"] if VALUE_MIME_TYPE in data else data.get("text/plain")


def _executed(cell: Cell, executor: Executor, page: str, place: str) -> Cell:
    """Run `cell` in the kernel, and return it with its outputs.

    A failure raises `GateError`. Its message names a false claim by its `page`, and any other
    failure by the cell's location `place`.
    """
    executor.nb.cells.append(running := new_code_cell(cell.source))
    try:
        executor.run(running, len(executor.nb.cells) - 1, place)
    finally:  # a failed check counts even if the cell has caught its error
        for output in running.outputs:
            if failure := output.get("data", {}).get(FAILURE_MIME_TYPE):
                where = f"{page}," if failure["message"].startswith("claim ") else f"{place}:"
                raise GateError(f"{where} {failure['message']}")
    has_value = any(output.output_type == "execute_result" for output in running.outputs)
    return cell._replace(outputs=list(_bundles(running.outputs)), has_value=has_value)


def _bundles(outputs: Sequence[Any]) -> Iterator[Bundle]:
    """Yield each output of a cell as a dictionary by MIME type.

    Printed text may arrive from the kernel in several pieces, which are joined again.
    """
    for stream, pieces in groupby(outputs, key=lambda output: output.get("name")):
        if stream:
            yield {STDERR if stream == "stderr" else "text/plain": "".join(p.text for p in pieces)}
        else:
            yield from (output.data for output in pieces)
