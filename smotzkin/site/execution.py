"""Running the pages that we render ourselves: each in a Jupyter kernel, and several at once."""

import errno
import logging
import os
import re
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import groupby
from pathlib import Path
from tempfile import mkdtemp
from time import monotonic, sleep
from typing import Any

from jupyter_core.utils import run_sync
from mkdocs_jupyter.nbconvert2 import get_nbconvert_app
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert.preprocessors import ExecutePreprocessor
from nbformat.v4 import new_code_cell, new_notebook
from zmq import ZMQError

from smotzkin.errors import GateError
from smotzkin.proof.ledger import FAILURE_MIME_TYPE
from smotzkin.site import interrupts
from smotzkin.site.kernel import own_kernel
from smotzkin.site.read.cells import STDERR, Bundle, Cell, Notebook, records
from smotzkin.site.read.parsing import Source

Results = Generator[tuple[Notebook, float], None, None]

_MOST = 8  # more pages at once gain little, since the longest then sets the time
_FILES_OF_A_KERNEL = 50  # the open files that we need for one; ZeroMQ may abort without them
_ERRNOS = (errno.EAGAIN, errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ENOSPC)
# The errors of a cell that come from a lack of resources, and not from a fault of the page.
_SHORTAGE = re.compile(
    "MemoryError|RuntimeError: can't start new thread|"
    + "|".join(rf"\w+: \[Errno {number}\]" for number in _ERRNOS)
)
_SILENT = logging.Logger("kernel", logging.CRITICAL)  # what goes wrong is also raised


def execute(pages: Sequence[Source], timeout: int) -> Results:
    """The executed notebook of each page in turn, with its seconds. Closing this ends all kernels.

    A cell that fails, or takes more than `timeout` seconds, raises `GateError`. If resources run
    out, the remaining pages run one at a time, and if they run out again, that raises `OSError`.
    """
    with own_kernel(timeout) as folder:
        done = 0
        try:
            for result in _side_by_side(pages, folder, _pages_at_once()):
                yield result
                done += 1
        except OSError:
            yield from _side_by_side(pages[done:], folder, 1)


def _pages_at_once() -> int:
    """One more than there are cores, since each kernel waits for a while when it starts."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    room = os.sysconf("SC_OPEN_MAX") // _FILES_OF_A_KERNEL if hasattr(os, "sysconf") else _MOST
    return max(1, min((cores or 1) + 1, room, _MOST))


def _side_by_side(pages: Sequence[Source], folder: Path, at_once: int) -> Results:
    config = get_nbconvert_app(execute=True, kernel_name="python3", allow_errors=False).config
    executors = [_PageExecutor(config) for _ in pages]
    pool, futures = ThreadPoolExecutor(at_once), []
    try:
        for executor, page in zip(executors, pages, strict=True):
            futures.append(pool.submit(executor.run, page, folder))
        yield from (future.result() for future in futures)
    finally:
        with interrupts.deferred():
            pool.shutdown(wait=False, cancel_futures=True)
            while any(future.running() for future in futures):
                for executor in executors:
                    executor.kill()
                sleep(0.1)


class _PageExecutor(ExecutePreprocessor):
    """nbconvert's executor for one page, with messages that name the place of a failure."""

    def __init__(self, config: Any) -> None:
        super().__init__(config=config, log=_SILENT)

    def run(self, page: Source, folder: Path) -> tuple[Notebook, float]:
        """Run `page` in an empty folder of its own within `folder`, up to its first failure."""
        start, passages = monotonic(), iter(page.code)
        self.nb = new_notebook()
        self.extra_arguments = [
            "--ext=smotzkin.proof.extension",
            "--InteractiveShellApp.reraise_ipython_extension_failures=True",
        ]
        try:
            with self.setup_kernel(cwd=mkdtemp(dir=folder)):
                notebook = [
                    self._executed(cell, page.place, next(passages).at()) if cell.is_code else cell
                    for cell in page.cells
                ]
        except (RuntimeError, ZMQError) as error:
            raise OSError(f"the kernel of {page.place} could not start: {error}") from None
        return notebook, monotonic() - start

    def kill(self) -> None:
        """End the kernel from another thread, if one is running."""
        with suppress(AttributeError):
            run_sync(self.km.provisioner.kill)()  # type: ignore[union-attr]

    def clear_output(self, *_: Any, **__: Any) -> None:
        """Keep every output, since one of them may report a failure."""

    def _executed(self, cell: Cell, page: str, place: str) -> Cell:
        """`cell` with its outputs. Messages name a claim by its `page`, and all else by `place`."""
        self.nb.cells.append(running := new_code_cell(cell.source))
        try:
            self.execute_cell(running, len(self.nb.cells) - 1)
        except CellExecutionError as error:
            running.outputs.append({"ename": error.ename, "evalue": error.evalue})
        except CellTimeoutError:
            raise GateError(f"{place}: the cell ran past the limit of {self.timeout} s") from None
        except DeadKernelError:
            raise OSError(f"the kernel died while it ran the cell at {place}") from None
        has_value = any(output.get("output_type") == "execute_result" for output in running.outputs)
        cell = cell._replace(outputs=list(_bundles(running.outputs)), has_value=has_value)
        for failure in records([cell], FAILURE_MIME_TYPE):
            where = f"{page}," if failure["message"].startswith("claim ") else f"{place}:"
            raise GateError(f"{where} {failure['message']}")
        for cause in (
            f"{out['ename']}: {out['evalue']}" for out in running.outputs if "ename" in out
        ):
            if _SHORTAGE.match(cause):
                raise OSError(f"{cause.rstrip(': ')} in {place}")
            raise GateError(f"{place}: {cause}")
        return cell


def _bundles(outputs: Sequence[Any]) -> Iterator[Bundle]:
    """The outputs by MIME type. The pieces in which a stream has arrived are joined again."""
    for stream, run in groupby(outputs, key=lambda output: output.get("name")):
        if stream:
            yield {STDERR if stream == "stderr" else "text/plain": "".join(o.text for o in run)}
        else:
            yield from (output.data for output in run if "data" in output)
