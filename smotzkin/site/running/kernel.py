"""Execute one page through mkdocs-jupyter, and take the notebook back instead of its HTML.

This module holds all that depends on the internals of mkdocs-jupyter, whose version is pinned for
that reason: its exporter, the way it configures nbconvert, and the renderer that it installs.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import Any
from unittest.mock import patch

import nbformat
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from mkdocs.structure.pages import Page
from mkdocs_jupyter import nbconvert2
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert import NotebookExporter
from nbconvert.preprocessors import ExecutePreprocessor
from traitlets.config import Config

from smotzkin.proof.ledger import FAILURE_MIME_TYPE
from smotzkin.site.running.cells import Notebook

_LONGEST_SOCKET_PATH = 90


class CellError(Exception):
    """The code cell with this `index`, from 0, failed. `of_claim` says that a check refuted it."""

    def __init__(self, index: int, message: str, of_claim: bool = False) -> None:
        super().__init__(message)
        self.index, self.of_claim = index, of_claim


@contextmanager
def configured(cell_timeout: int) -> Iterator[None]:
    """Within this block `execute` works, in any thread, and ignores the user's Jupyter set-up."""

    def app(execute: bool, allow_errors: bool, **_: object) -> SimpleNamespace:
        execution = {
            "enabled": execute,
            "allow_errors": allow_errors,
            "timeout": cell_timeout,
            "raise_on_iopub_timeout": True,
            "record_timing": False,
            "shutdown_kernel": "immediate",
            "kernel_name": "python3",
        }
        return SimpleNamespace(config=Config(ExecutePreprocessor=execution))

    def exporter(config: Config, **_: object) -> NotebookExporter:
        return NotebookExporter(config=config, default_preprocessors=[_Execute])

    with (
        patch.multiple(nbconvert2, get_nbconvert_app=app, HTMLExporter=exporter),
        patch.object(nbconvert2.logger, "disabled", True),
    ):
        yield


def execute(path: Path) -> Notebook:
    """Run the page at `path` in a new kernel. The first cell that fails raises `CellError`.

    >>> from smotzkin.site.running.pages import DOCS
    >>> with configured(cell_timeout=10):
    ...     execute(DOCS / "reference" / "command-line.md")["metadata"]["language_info"]["name"]
    'python'
    """
    as_json = nbconvert2.nb2html(str(path), execute=True, allow_errors=False)
    notebook: Notebook = nbformat.reads(as_json, as_version=4)
    return notebook


def render_natively(page: Page) -> None:
    """Hand `page` back to MkDocs' own renderer, which mkdocs-jupyter has replaced."""
    vars(page).pop("render", None)


class _OwnPython(KernelSpecManager):
    """Offers this interpreter, whatever kernels the user has installed."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        return KernelSpec(argv=command, language="python")


class _Execute(ExecutePreprocessor):
    """Runs a notebook in an empty folder, on the builder's own import path."""

    @contextmanager
    def setup_kernel(self, **_: Any) -> Iterator[None]:
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            self.km = AsyncKernelManager(kernel_spec_manager=_OwnPython())
            self.km.connection_file = str(Path(folder, "kernel.json"))
            # Unlike a port, a socket file cannot be taken by a kernel that starts beside this one.
            if os.name == "posix" and len(folder) < _LONGEST_SOCKET_PATH:
                self.km.transport, self.km.ip = "ipc", str(Path(folder, "ipc"))
            with super().setup_kernel(cwd=folder, env=_environment(folder)):
                yield

    def preprocess_cell(self, cell: Any, resources: Any, index: int) -> tuple[Any, Any]:
        before = sum(earlier.cell_type == "code" for earlier in self.nb.cells[:index])
        reason = None
        try:
            self.execute_cell(cell, index)
        except CellExecutionError as error:
            reason = f"{error.ename}: {error.evalue}"
        except CellTimeoutError:
            reason = f"the cell ran past the limit of {self.timeout} s"
        except DeadKernelError:
            reason = "the cell lost its kernel"
        for output in cell.get("outputs", []):
            if failure := output.get("data", {}).get(FAILURE_MIME_TYPE):
                raise CellError(before, failure["message"], of_claim=True)
            if output.output_type == "error":
                reason = f"{output.ename}: {output.evalue}"
        if reason:
            raise CellError(before, reason)
        return cell, resources

    def clear_output(self, outs: Any, msg: Any, cell_index: int) -> None:
        """Keep every output: one of them may report a failure."""


def _environment(folder: str) -> dict[str, str]:
    unwanted = ("PYTHONOPTIMIZE", "PYTHONSTARTUP")
    return {name: value for name, value in os.environ.items() if name not in unwanted} | {
        "IPYTHONDIR": folder,
        "PYTHONHASHSEED": "0",
        "PYTHONPATH": os.pathsep.join(str(Path(entry).resolve()) for entry in sys.path),
    }
