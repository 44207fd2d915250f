"""What an executed notebook holds: its code cells, and their outputs by MIME type."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from smotzkin.proof.ledger import CHECK_MIME_TYPE, MIME_TYPE, STEP_MIME_TYPE

Cell = dict[str, Any]
Notebook = dict[str, Any]
Bundle = dict[str, Any]  # one output, by MIME type

STDERR = "application/vnd.jupyter.stderr"
CLAIMS_AND_STEPS = (MIME_TYPE, STEP_MIME_TYPE)
VERIFIED = (*CLAIMS_AND_STEPS, CHECK_MIME_TYPE)


def bundles(*cells: Cell) -> Iterator[Bundle]:
    """The outputs of the `cells` in order. What a cell printed is an output of plain text."""
    for cell in cells:
        # The kernel cuts a stream into messages by the clock; joining them keeps builds alike.
        for stream, outputs in groupby(cell.get("outputs", []), lambda output: output.get("name")):
            if stream is None:
                yield from (output["data"] for output in outputs)
            else:
                kind = STDERR if stream == "stderr" else "text/plain"
                yield {kind: "".join(output["text"] for output in outputs)}


def records(cells: list[Cell], *kinds: str) -> list[Any]:
    """The content of each output of the `cells` that has one of these MIME types."""
    return [data[kind] for data in bundles(*cells) for kind in kinds if kind in data]


def has_value(cell: Cell) -> bool:
    """Whether the executed `cell` ended in an expression whose value was shown."""
    return any(output["output_type"] == "execute_result" for output in cell.get("outputs", []))
