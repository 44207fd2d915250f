"""Execute a page through mkdocs-jupyter, and take the notebook back instead of its HTML.

mkdocs-jupyter reads Jupyter's configuration. The one in `jupyter/` makes `Execute` its only
preprocessor, and the template beside it writes the notebook as JSON.
"""

import asyncio
import json
import logging
import os
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from time import monotonic, sleep
from typing import Any

from mkdocs_jupyter.config import settings
from mkdocs_jupyter.convert import nb2html
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert.preprocessors import Preprocessor

from smotzkin.proof.ledger import FAILURE_MIME_TYPE
from smotzkin.site import signals
from smotzkin.site.execute import kernel
from smotzkin.site.read.cells import Notebook

_JUPYTER = str(Path(__file__).with_name("jupyter"))
_ENVIRONMENT = {
    "JUPYTER_CONFIG_PATH": _JUPYTER,
    "JUPYTER_CONFIG_DIR": _JUPYTER,  # in place of the user's own
    "JUPYTER_NO_CONFIG": "",
}


class CellError(Exception):
    """The code cell with this `index`, from 0, failed. `of_claim` says that a check refuted it."""

    def __init__(self, index: int, message: str, of_claim: bool = False) -> None:
        super().__init__(message)
        self.index, self.of_claim = index, of_claim


@dataclass(frozen=True)
class _Job:
    cell_timeout: int
    server: kernel.ForkServer | None
    stop: Event


# nbconvert makes the preprocessor from its name alone, in the thread that asked for the page.
_current: ContextVar[tuple[_Job, Path]] = ContextVar("current")


@contextmanager
def executing(
    pages: Iterable[str], cell_timeout: int, server: kernel.ForkServer | None
) -> Iterator[Iterator[tuple[Notebook, float]]]:
    """Run the texts `pages` side by side, each in a new kernel, until the block ends.

    It gives each notebook in turn with its seconds, or raises `CellError` for its failing cell.

    >>> with executing(["```python\\n6 * 7\\n```"], cell_timeout=60, server=None) as results:
    ...     notebook, seconds = next(results)
    >>> notebook["cells"][0]["outputs"][0]["data"]
    {'text/plain': '42'}
    """
    job = _Job(cell_timeout, server, Event())
    # One page more than there are cores, since a kernel idles while it starts and ends.
    pool = ThreadPoolExecutor(_cores() + 1)
    with _configured():
        try:
            with signals.postponed():
                runs = [pool.submit(_execute, page, job) for page in pages]
            yield map(_result, runs)
        finally:
            with signals.postponed():
                job.stop.set()
                pool.shutdown(cancel_futures=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _result(run: Future[tuple[Notebook, float]]) -> tuple[Notebook, float]:
    """Sleep rather than wait on a lock, which a signal can break, and on Windows does not end."""
    while not run.done():
        sleep(0.01)
    return run.result()


def _execute(text: str, job: _Job) -> tuple[Notebook, float]:
    start = monotonic()
    with TemporaryDirectory(prefix="smotzkin-", ignore_cleanup_errors=True) as folder:
        page = Path(folder, ".page.md")
        page.write_text(text, encoding="utf-8")
        _current.set((job, page.parent))
        return json.loads(nb2html(str(page), execute=True, allow_errors=False)), monotonic() - start


@contextmanager
def _configured() -> Iterator[None]:
    log = logging.getLogger("mkdocs.mkdocs-jupyter")
    level, templates = log.level, settings.templates_dir
    users = {name: os.environ[name] for name in _ENVIRONMENT if name in os.environ}
    log.setLevel(logging.WARNING)
    settings.templates_dir = _JUPYTER
    os.environ.update(_ENVIRONMENT)
    try:
        yield
    finally:
        log.setLevel(level)
        settings.templates_dir = templates
        for name in _ENVIRONMENT:
            del os.environ[name]
        os.environ.update(users)


class Execute(Preprocessor):
    """Runs the cells of a notebook. No setting of Jupyter's can turn it off or make it lenient."""

    def __call__(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        # ZeroMQ cannot work with the loop that Windows has by default.
        with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
            runner.run(_run_unless_stopped(nb, *_current.get()))
        return nb, resources


async def _run_unless_stopped(notebook: Any, job: _Job, folder: Path) -> None:
    running = asyncio.create_task(_run(notebook, job, folder))
    while not (running.done() or job.stop.is_set()):
        await asyncio.wait([running], timeout=0.1)
    running.cancel()
    await running


async def _run(notebook: Any, job: _Job, folder: Path) -> None:
    client = _Client(
        notebook, timeout=job.cell_timeout, raise_on_iopub_timeout=True, record_timing=False
    )
    async with kernel.started(folder, job.server) as client.kc:
        cells = [pair for pair in enumerate(notebook.cells) if pair[1].cell_type == "code"]
        for number, (index, cell) in enumerate(cells):
            await client.run(cell, index, number)


class _Client(NotebookClient):
    async def run(self, cell: Any, index: int, number: int) -> None:
        """Execute the cell at `index` in the notebook, which is code cell `number`."""
        reason = None
        try:
            await self.async_execute_cell(cell, index)
        except CellExecutionError as error:
            reason = f"{error.ename}: {error.evalue}"
        except CellTimeoutError:
            reason = f"the cell ran past the limit of {self.timeout} s"
        except DeadKernelError:
            reason = "the cell lost its kernel"
        for output in cell.outputs:
            if failure := output.get("data", {}).get(FAILURE_MIME_TYPE):
                raise CellError(number, failure["message"], of_claim=True)
            if output.output_type == "error":
                reason = f"{output.ename}: {output.evalue}"
        if reason:
            raise CellError(number, reason)

    def clear_output(self, outs: Any, msg: Any, cell_index: int) -> None:
        """Keep every output: one of them may report a failure."""
