"""Running a page that we render ourselves."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from tempfile import TemporaryDirectory
from typing import Any

from nbformat.v4 import new_code_cell, new_notebook

from smotzkin.errors import GateError
from smotzkin.proof.ledger import FAILURE_MIME_TYPE
from smotzkin.site.execute.kernel import Executor
from smotzkin.site.read.cells import STDERR, Bundle, Cell, Notebook
from smotzkin.site.read.parsing import Source

_EXTENSION = [
    "--ext=smotzkin.proof.extension",
    "--InteractiveShellApp.reraise_ipython_extension_failures=True",
]


def run(page: Source, executor: Executor) -> Notebook:
    """The cells of `page` with their outputs, from a run in an empty folder."""
    executor.nb, passages = new_notebook(), iter(page.code)
    with (
        TemporaryDirectory(prefix="smotzkin-", ignore_cleanup_errors=True) as folder,
        executor.kernel(page.place, *_EXTENSION, cwd=folder),
    ):
        return [
            _executed(cell, executor, page.place, next(passages).at()) if cell.is_code else cell
            for cell in page.cells
        ]


def _executed(cell: Cell, executor: Executor, page: str, place: str) -> Cell:
    """`cell` with its outputs. Messages name a claim by its `page`, and all else by `place`."""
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
    """The outputs by MIME type. The pieces in which a stream has arrived are joined again."""
    for stream, pieces in groupby(outputs, key=lambda output: output.get("name")):
        if stream:
            yield {STDERR if stream == "stderr" else "text/plain": "".join(p.text for p in pieces)}
        else:
            yield from (output.data for output in pieces)
