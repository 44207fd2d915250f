"""A page as a list of cells, and what the code cells have put out, by MIME type."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypedDict

from smotzkin.proof.reporting.formats import CHECK_MIME_TYPE, MIME_TYPE, STEP_MIME_TYPE

STDERR = "application/vnd.jupyter.stderr"
CLAIMS_AND_STEPS = (MIME_TYPE, STEP_MIME_TYPE)
VERIFIED = (*CLAIMS_AND_STEPS, CHECK_MIME_TYPE)

Bundle = dict[str, Any]  # one output, by MIME type; what a cell prints is an output of plain text


class Snippet(TypedDict):
    """The script that the copy button of a cell gives, and whether it needs smotzkin installed."""

    script: str
    needs_library: bool


class Cell(NamedTuple):
    """A cell of prose or of code.

    After code has run, `outputs` has what it displayed, `has_value` says whether it ended in an
    expression with a value, and `copy` is the script for its copy button.
    """

    source: str
    is_code: bool = False
    tags: Sequence[str] = ()
    outputs: Sequence[Bundle] = ()
    has_value: bool = False
    copy: Snippet = {"script": "", "needs_library": False}


Notebook = list[Cell]


def records(cells: Iterable[Cell], *kinds: str) -> list[Any]:
    """Return the content of each output of the `cells` that has one of the MIME types `kinds`.

    For example, the MIME type of claims gives the record of each claim on a page.
    """
    return [data[kind] for cell in cells for data in cell.outputs for kind in kinds if kind in data]
