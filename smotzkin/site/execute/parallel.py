"""Running pages side by side, and telling a fault of a page from a lack of resources."""

import errno
import json
import os
import re
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from time import sleep
from typing import NamedTuple

from smotzkin.errors import GateError
from smotzkin.proof.ledger import FAILURE_MIME_TYPE
from smotzkin.site import interrupts
from smotzkin.site.execute.processes import ForkServer, started
from smotzkin.site.read.cells import Cell, Notebook, records
from smotzkin.site.read.parsing import Source

Results = Generator[tuple[Notebook, float], None, None]

_MOST = 8  # more pages at once gain little, since the longest then sets the time
_ERRNOS = (errno.EAGAIN, errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ENOSPC)
# The errors of a cell that come from a lack of resources, and not from a fault of the page.
_SHORTAGE = re.compile(
    "MemoryError|RuntimeError: can't start new thread|"
    + "|".join(rf"\w+: \[Errno {number}\]" for number in _ERRNOS)
)


class _Job(NamedTuple):
    page: Source
    folder: Path
    is_running: Callable[[], bool]
    end: Callable[[], None]


def execute(pages: Sequence[Source], timeout: int, server: ForkServer | None) -> Results:
    """The executed notebook of each page in turn, with its seconds. Closing this ends all pages.

    A cell that fails, or takes more than `timeout` seconds, raises `GateError`. If resources run
    out, the remaining pages run one at a time, and if they run out again, that raises `OSError`.
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    done = 0
    try:
        for result in _side_by_side(pages, timeout, server, min(cores or 1, _MOST)):
            yield result
            done += 1
    except OSError:
        yield from _side_by_side(pages[done:], timeout, server, 1)


def _side_by_side(
    pages: Sequence[Source], timeout: int, server: ForkServer | None, most: int
) -> Results:
    waiting, jobs, running, cleanup = deque(pages), deque[_Job](), list[_Job](), ExitStack()
    try:
        while waiting or jobs:
            if ended := next((job for job in running if not job.is_running()), None):
                running.remove(ended)
                ended.end()  # at once, before another process can get its id
            elif jobs and jobs[0] not in running:
                yield _result(jobs.popleft(), timeout)
            elif waiting and len(running) < most:
                with interrupts.deferred():
                    jobs.append(_start(waiting.popleft(), timeout, server, cleanup))
                running.append(jobs[-1])
            else:
                sleep(0.005)
    finally:
        with interrupts.deferred():
            cleanup.close()


def _start(page: Source, timeout: int, server: ForkServer | None, cleanup: ExitStack) -> _Job:
    temporary = TemporaryDirectory(prefix="smotzkin-", ignore_cleanup_errors=True)
    folder = Path(cleanup.enter_context(temporary))
    code = [cell.source for cell in page.cells if cell.is_code]
    (folder / "job").write_text(json.dumps({"cells": code, "timeout": timeout}))
    (folder / "results").touch()
    (folder / "timeout").touch()
    process = cleanup.enter_context(ExitStack())
    return _Job(page, folder, process.enter_context(started(folder, server)), process.close)


def _result(job: _Job, timeout: int) -> tuple[Notebook, float]:
    page, folder = job.page, job.folder
    lines, passages = deque((folder / "results").read_text().split("\n")[:-1]), iter(page.code)
    notebook = []
    for cell in page.cells:
        if cell.is_code:
            place = next(passages).at()
            if not lines:
                raise _ended_early(folder, place, timeout)
            result = json.loads(lines.popleft())
            cell = cell._replace(outputs=result["outputs"], has_value=result["has_value"])
            _require_success(cell, result["error"], page.place, place)
        notebook.append(cell)
    return notebook, (folder / "results").stat().st_mtime - (folder / "job").stat().st_mtime


def _ended_early(folder: Path, place: str, timeout: int) -> Exception:
    if (folder / "timeout").stat().st_size:
        return GateError(f"{place}: the cell ran past the limit of {timeout} s")
    said = (folder / "stderr").read_text("utf-8", "replace").strip().rpartition("\n")[2]
    return OSError(f"Python ended in {place}: {said or 'memory or disk space may be short'}")


def _require_success(cell: Cell, error: str, page: str, place: str) -> None:
    for failure in records([cell], FAILURE_MIME_TYPE):
        where = f"{page}," if failure["message"].startswith("claim ") else f"{place}:"
        raise GateError(f"{where} {failure['message']}")
    if _SHORTAGE.match(error):
        raise OSError(f"{error.rstrip(': ')} in {place}")
    if error:
        raise GateError(f"{place}: {error}")
