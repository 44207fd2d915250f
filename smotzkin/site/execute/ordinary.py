"""Running a notebook that does not use the proofs, and handing its results to mkdocs-jupyter."""

import os
import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from pathlib import Path
from typing import Any
from unittest.mock import patch
from urllib.parse import quote

import jupytext
from nbconvert.filters.markdown_mistune import IPythonRenderer
from nbconvert.nbconvertapp import NbConvertApp
from nbconvert.preprocessors import CoalesceStreamsPreprocessor
from nbformat import NotebookNode

from smotzkin.errors import GateError
from smotzkin.site.execute.kernel import Executor

_IMPORT_FROM_FOLDER = "--IPKernelApp.exec_lines=__import__('sys').path.insert(0, '')"


def run(path: Path, place: str, kernel_name: str, executor: Executor) -> NotebookNode:
    """Run an ordinary notebook, and return it with its outputs.

    It runs in its own folder, as in Jupyter. Messages call it `place`. If `kernel_name` is empty,
    the kernel is the Python of the build.
    """
    if path.read_bytes().startswith(BOM_UTF8):  # mkdocs-jupyter would misread it
        raise GateError(f"{place}: save it as UTF-8 without a byte-order mark")
    executor.nb = notebook = jupytext.read(path)
    executor.kernel_name = kernel_name or executor.kernel_name
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    with executor.kernel(place, _IMPORT_FROM_FOLDER, cwd=path.parent, env=environment):
        for index, cell in enumerate(notebook.cells):
            at = f"{place}:cell {index + 1}"
            for name in list(cell.get("attachments", {})):  # nbconvert looks for a%20b.png
                cell.attachments[quote(name)] = cell.attachments[name]
            if cell.cell_type == "code":
                if "skip-execution" in cell.metadata.get("tags", []):
                    raise GateError(f"{at}: the tag skip-execution is refused; every cell must run")
                cell.outputs = []
                executor.run(cell, index, at)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    CoalesceStreamsPreprocessor().preprocess(notebook, {})  # a progress bar is one line
    return notebook  # type: ignore[no-any-return]


@contextmanager
def rendering(executed: NotebookNode) -> Iterator[None]:
    """Make mkdocs-jupyter render the `executed` notebook within this block, and not run it again.

    It has no option for that. Cells that its `remove_tag_config` hides have run all the same.
    """

    def configure(app: NbConvertApp) -> None:
        app.config.HTMLExporter.default_preprocessors = [
            lambda _, resources: (deepcopy(executed), resources),
            "nbconvert.preprocessors.TagRemovePreprocessor",
            "nbconvert.preprocessors.HighlightMagicsPreprocessor",
        ]
        app.config.MarkdownExporter.default_preprocessors = [_without_attachments]

    def text(renderer: IPythonRenderer, prose: str) -> str:
        """Keep each dollar sign outside a formula apart, so that no two are taken for one later."""
        return super(IPythonRenderer, renderer).text(prose).replace("$", "<span>$</span>")

    with (
        patch.object(NbConvertApp, "load_config_file", configure),
        patch.object(IPythonRenderer, "text", text),
    ):
        yield


def _without_attachments(notebook: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
    """Remove the references to attached images from `notebook`, as a preprocessor of nbconvert.

    mkdocs-jupyter 0.27 cannot make the table of contents of a notebook that has one.
    """
    for cell in notebook.cells:
        cell.source = re.sub(r"\battachment:(?=\S)", "", cell.source)
    return notebook, resources
