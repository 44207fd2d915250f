"""Run pages side by side, each in a new kernel. No Jupyter setting of the user's is read."""

import asyncio
import errno
import re
from collections.abc import Callable, Coroutine, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from time import monotonic, sleep
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from zmq import ZMQError

from smotzkin.errors import GateError
from smotzkin.proof.ledger import FAILURE_MIME_TYPE
from smotzkin.site import interrupts
from smotzkin.site.execute import capacity, kernel
from smotzkin.site.read.outputs import Notebook
from smotzkin.site.read.parsing import Source

Result = tuple[Notebook, float]
Run = Callable[[Source, Any, Path], Coroutine[Any, Any, None]]  # fills a notebook, in a folder

_ERRNOS = (errno.EAGAIN, errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ENOSPC)
# The errors of a cell that come from a lack of resources, and not from a fault of the page.
_SHORTAGE = re.compile(
    "MemoryError|RuntimeError: can't start new thread|"
    + "|".join(rf"\w+: \[Errno {number}\]" for number in _ERRNOS)
)


def execute(
    pages: Sequence[Source], cell_timeout: int, server: kernel.ForkServer | None
) -> Generator[Result, None, None]:
    """The executed notebook of each page in turn, with its seconds. Closing this ends all kernels.

    A cell that fails raises `GateError`. If resources run out, the remaining pages run one at a
    time, and if they run out again, that raises `OSError`.
    """
    run = partial(_run, cell_timeout, server)
    done, kernels = 0, capacity.kernels_at_once() if pages else 1
    try:
        for result in _side_by_side(pages, run, kernels):
            yield result
            done += 1
    except OSError:
        yield from _side_by_side(pages[done:], run, 1)


def _side_by_side(pages: Sequence[Source], run: Run, kernels: int) -> Generator[Result, None, None]:
    pool, stop = ThreadPoolExecutor(kernels), Event()
    try:
        with interrupts.deferred():
            futures = [pool.submit(_execute_page, page, run, stop) for page in pages]
        for future in futures:
            while not future.done():
                sleep(0.01)  # a signal can break a wait on a lock, and on Windows cannot end it
            yield future.result()
    finally:
        with interrupts.deferred():
            stop.set()
            pool.shutdown(cancel_futures=True)


def _execute_page(page: Source, run: Run, stop: Event) -> Result:
    start, notebook = monotonic(), nbformat.from_dict({"cells": page.cells, "metadata": {}})
    try:
        with (
            TemporaryDirectory(prefix="smotzkin-", ignore_cleanup_errors=True) as folder,
            # ZeroMQ cannot work with the loop that Windows has by default.
            asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner,
        ):
            runner.run(_unless_stopped(run(page, notebook, Path(folder)), stop))
    except (OSError, ZMQError) as error:
        raise OSError(f"{page.place} could not be run: {error}") from None
    return notebook, monotonic() - start


async def _unless_stopped(work: Coroutine[Any, Any, None], stop: Event) -> None:
    running = asyncio.create_task(work)
    while not (running.done() or stop.is_set()):
        await asyncio.wait([running], timeout=0.1)
    running.cancel()
    await running


async def _run(
    timeout: int, server: kernel.ForkServer | None, page: Source, notebook: Any, folder: Path
) -> None:
    client = _Client(notebook, timeout=timeout, raise_on_iopub_timeout=True, record_timing=False)
    indices = [index for index, cell in enumerate(notebook.cells) if cell.cell_type == "code"]
    async with kernel.started(folder, server) as client.kc:
        for index, code in zip(indices, page.code, strict=True):
            await client.run(index, page.place, code.at())


class _Client(NotebookClient):
    async def run(self, index: int, page: str, place: str) -> None:
        """Execute the cell at `index`. Messages call its page `page`, and the cell `place`."""
        cell, reason = self.nb.cells[index], None
        try:
            await self.async_execute_cell(cell, index)
        except CellExecutionError as error:
            reason = f"{error.ename}: {error.evalue}"
        except CellTimeoutError:
            reason = f"the cell ran past the limit of {self.timeout} s"
        except DeadKernelError:
            raise OSError(f"the kernel ended in {place}, perhaps for lack of memory") from None
        for output in cell.outputs:
            if failure := output.get("data", {}).get(FAILURE_MIME_TYPE):
                where = f"{page}," if failure["message"].startswith("claim ") else f"{place}:"
                raise GateError(f"{where} {failure['message']}")
            if output.output_type == "error":
                reason = f"{output.ename}: {output.evalue}"
        if reason and _SHORTAGE.match(reason):
            raise OSError(f"{reason.rstrip(': ')} in {place}")
        if reason:
            raise GateError(f"{place}: {reason}")

    def clear_output(self, outs: Any, msg: Any, cell_index: int) -> None:
        """Keep every output, since one of them may report a failure."""
