"""Notebooks that do not use the proofs. mkdocs-jupyter runs and renders them, and none may fail."""

import logging
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from pathlib import Path
from typing import Any
from unittest.mock import patch
from urllib.parse import quote

from jupyter_client.kernelspec import NoSuchKernel
from jupyter_client.manager import AsyncKernelManager
from mkdocs.exceptions import Abort
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert.nbconvertapp import NbConvertApp
from nbconvert.preprocessors import (
    ClearOutputPreprocessor,
    CoalesceStreamsPreprocessor,
    ExecutePreprocessor,
)
from nbformat import NotebookNode
from traitlets.config import Config

from smotzkin.site.kernel import own_kernel
from smotzkin.site.read.pages import PACKAGE

# They follow the execution, so that a cell which `remove_tag_config` hides has run all the same.
_AFTERWARDS = ["TagRemove", "HighlightMagics"]
_IMPORT_FROM_FOLDER = "__import__('sys').path.insert(0, '')"  # as in Jupyter, but not on our pages


class Notebooks:
    """The results of the notebooks. A preview keeps them until the library or the data changes."""

    def __init__(self) -> None:
        self._results: dict[tuple[str, str], NotebookNode] = {}
        self._inputs: dict[Path, int] = {}

    @contextmanager
    def reusing(self, docs: Path) -> Iterator[None]:
        """The block is one build. What the notebooks write during it does not count as a change."""
        if self._inputs != _inputs(docs):
            self._results.clear()
        try:
            yield
        finally:
            self._inputs = _inputs(docs)

    @contextmanager
    def running(self, path: Path, place: str, timeout: int) -> Iterator[None]:
        """Within this block mkdocs-jupyter may convert the notebook that messages call `place`."""

        def configure(app: NbConvertApp) -> None:
            def execute(notebook: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
                key = place, path.read_text(encoding="utf-8")
                if key not in self._results:
                    self._results[key] = _run(notebook, path.parent, place, app.config, timeout)
                return deepcopy(self._results[key]), resources

            afterwards = [f"nbconvert.preprocessors.{name}Preprocessor" for name in _AFTERWARDS]
            app.config.HTMLExporter.default_preprocessors = [execute, *afterwards]
            app.config.MarkdownExporter.default_preprocessors = [_without_attachments]

        # mkdocs-jupyter has no options for this. It would read the user's settings of nbconvert.
        with (
            own_kernel(),
            patch.dict(os.environ, PYTHONDONTWRITEBYTECODE="1"),
            patch.object(NbConvertApp, "load_config_file", configure),
        ):
            yield


def _run(
    notebook: NotebookNode, folder: Path, place: str, config: Config, timeout: int
) -> NotebookNode:
    """`notebook` with fresh outputs, from a run in `folder` with mkdocs-jupyter's `config`."""
    at = place

    def before(cell: NotebookNode, cell_index: int) -> None:
        nonlocal at
        at = f"{place}:cell {cell_index + 1}"
        if cell.cell_type == "code" and "skip-execution" in cell.metadata.get("tags", []):
            raise Abort(f"{at}: the tag skip-execution is refused, since every cell must run")
        for name in list(cell.get("attachments", {})):  # nbconvert looks for a%20b.png, not a b.png
            cell.attachments[quote(name)] = cell.attachments[name]

    def after(cell: NotebookNode, **_: object) -> None:
        # An error is an output even where a tag or a magic lets the notebook go on.
        for error in (output for output in cell.outputs if output.output_type == "error"):
            text = re.sub(r"\x1b\[[\d;]*m", "", f"{error.ename}: {error.evalue}")
            raise Abort(f"{at}: {text.strip(': ')[:500]}")

    options = config.ExecutePreprocessor | {
        "kernel_name": config.ExecutePreprocessor["kernel_name"] or "python3",
        "kernel_manager_class": AsyncKernelManager,
        "shutdown_kernel": "immediate",
        "store_widget_state": False,  # a widget would load its script from another host
        "extra_arguments": [f"--IPKernelApp.exec_lines={_IMPORT_FROM_FOLDER}"],
        "timeout": timeout,
        "iopub_timeout": timeout,
    }
    executor = ExecutePreprocessor(
        config=Config(ExecutePreprocessor=options, KernelManager={"transport_encryption": "auto"}),
        log=logging.Logger("kernel", logging.CRITICAL),  # what goes wrong is also raised
        on_cell_start=before,
        on_cell_executed=after,
    )
    try:
        ClearOutputPreprocessor().preprocess(notebook, {})
        executor.preprocess(notebook, {"metadata": {"path": str(folder)}})
    except CellExecutionError as error:
        raise Abort(f"{at}: {error.ename}: {error.evalue}") from None
    except CellTimeoutError:
        raise Abort(f"{at}: the cell ran for more than {timeout} s (cell_timeout)") from None
    except DeadKernelError:
        raise Abort(f"{at}: the kernel died") from None
    except NoSuchKernel as error:
        raise Abort(f"mkdocs.yml: the kernel_name {error.name} is not installed") from None
    CoalesceStreamsPreprocessor().preprocess(notebook, {})  # a progress bar is one line
    return notebook


def _without_attachments(notebook: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
    """For the table of contents, which mkdocs-jupyter 0.27 cannot make if an image is attached."""
    for cell in notebook.cells:
        cell.source = re.sub(r"\battachment:(?=\S)", "", cell.source)
    return notebook, resources


def _inputs(docs: Path) -> dict[Path, int]:
    """When each file that a notebook may import or read was last changed."""
    return {
        path: path.stat().st_mtime_ns
        for path in [*PACKAGE.rglob("*"), *docs.rglob("*")]
        if path.is_file() and path.suffix not in (".md", ".ipynb", ".pyc")
    }
