"""Run pages side by side, each in a new kernel. No Jupyter setting of the user's is read."""

import asyncio
import errno
import re
from collections.abc import Coroutine, Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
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

_ERRNOS = (errno.EAGAIN, errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ENOSPC)
# The errors of a cell that mean a lack of resources, and say nothing about the page.
_SHORTAGE = re.compile(
    "MemoryError|RuntimeError: can't start new thread|"
    + "|".join(rf"\w+: \[Errno {number}\]" for number in _ERRNOS)
)


@dataclass(frozen=True)
class _Job:
    cell_timeout: int
    server: kernel.ForkServer | None
    stop: Event = field(default_factory=Event)


def execute(
    pages: Sequence[Source], cell_timeout: int, server: kernel.ForkServer | None
) -> Generator[Result, None, None]:
    """The executed notebook of each page in turn, with its seconds. Closing this ends all kernels.

    A cell that fails raises `GateError`. If resources run out, the remaining pages run one at a
    time, and if they run out again, that raises `OSError`.
    """
    done, kernels = 0, capacity.kernels_at_once() if pages else 1
    try:
        for result in _side_by_side(pages, _Job(cell_timeout, server), kernels):
            yield result
            done += 1
    except OSError:
        yield from _side_by_side(pages[done:], _Job(cell_timeout, server), 1)


def _side_by_side(
    pages: Sequence[Source], job: _Job, kernels: int
) -> Generator[Result, None, None]:
    pool = ThreadPoolExecutor(kernels)
    try:
        with interrupts.deferred():
            runs = [pool.submit(_execute_page, page, job) for page in pages]
        yield from map(_result, runs)
    finally:
        with interrupts.deferred():
            job.stop.set()
            pool.shutdown(cancel_futures=True)


def _result(run: Future[Result]) -> Result:
    """Poll, because a signal can break a wait on a lock, and on Windows cannot end it."""
    while not run.done():
        sleep(0.01)
    return run.result()


def _execute_page(page: Source, job: _Job) -> Result:
    start, notebook = monotonic(), nbformat.from_dict({"cells": page.cells, "metadata": {}})
    try:
        with (
            TemporaryDirectory(prefix="smotzkin-", ignore_cleanup_errors=True) as folder,
            # ZeroMQ cannot work with the loop that Windows has by default.
            asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner,
        ):
            runner.run(_unless_stopped(_run(page, notebook, job, Path(folder)), job.stop))
    except (OSError, ZMQError) as error:
        raise OSError(f"{page.place} could not be run: {error}") from None
    return notebook, monotonic() - start


async def _unless_stopped(work: Coroutine[Any, Any, None], stop: Event) -> None:
    running = asyncio.create_task(work)
    while not (running.done() or stop.is_set()):
        await asyncio.wait([running], timeout=0.1)
    running.cancel()
    await running


async def _run(page: Source, notebook: Any, job: _Job, folder: Path) -> None:
    client = _Client(
        notebook, timeout=job.cell_timeout, raise_on_iopub_timeout=True, record_timing=False
    )
    indices = [index for index, cell in enumerate(notebook.cells) if cell.cell_type == "code"]
    async with kernel.started(folder, job.server) as client.kc:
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
