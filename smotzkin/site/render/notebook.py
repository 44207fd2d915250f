"""An executed notebook as plain Markdown. A pure function, which knows nothing of MkDocs."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from smotzkin.errors import GateError
from smotzkin.proof.ledger import (
    MIME_TYPE,
    SHOWN_MIME_TYPE,
    STEP_MIME_TYPE,
    VALUE_MIME_TYPE,
    settled,
)
from smotzkin.site.export.snippets import snippet
from smotzkin.site.read.cells import Cell, Notebook, body, has_value
from smotzkin.site.render import markup, steps
from smotzkin.site.render.cards import Ledger, card


def to_markdown(notebook: Notebook, ledger: Ledger, page: str) -> str:
    """The prose of `notebook`, its code with copyable scripts, its outputs and its cards.

    >>> to_markdown({"cells": [{"cell_type": "markdown", "source": "# Roots"}]}, {}, "roots.md")
    '# Roots\\n'
    """
    parts, sources = [], []
    for cell in body(notebook):
        if cell["cell_type"] != "code":
            parts.append(cell["source"])
            continue
        sources.append((cell["source"], has_value(cell)))
        code = markup.code_block(cell["source"], snippet(sources, ledger).script)
        outputs = list(_outputs(cell, ledger, page))
        if "setup" in cell["metadata"].get("tags", []):
            parts += [markup.folded("Set-up", code, "code"), *outputs]
        elif decided := _decided(cell):
            parts += [*outputs, markup.folded(f"The {decided} in code", code, "code after")]
        else:
            parts += [f'<div class="code">{code}</div>', *outputs]
    return "\n\n".join(parts) + "\n"


def _decided(cell: Cell) -> str:
    """A word for the cards and steps of a cell that shows nothing else. They say more than code."""
    shown = [output.get("data", {}) for output in cell["outputs"]]
    if not shown or not all(MIME_TYPE in data or STEP_MIME_TYPE in data for data in shown):
        return ""
    return "claim" if MIME_TYPE in shown[-1] else "steps" if shown[1:] else "step"


def _outputs(cell: Cell, ledger: Ledger, page: str) -> Iterator[str]:
    # The kernel cuts a stream into messages by the clock; joining them keeps builds alike.
    for stream, outputs in groupby(cell["outputs"], key=lambda output: output.get("name")):
        if stream is None:
            yield from (_display(output["data"], ledger, page) for output in outputs)
            continue
        printed = "".join(output["text"] for output in outputs)
        if stream == "stderr":
            raise GateError(f"a cell wrote a warning:\n{printed.rstrip()}")
        yield _plain(printed)


def _display(data: dict[str, Any], ledger: Ledger, page: str) -> str:
    if MIME_TYPE in data:
        return card(ledger[data[MIME_TYPE]["id"]], ledger, page)
    if STEP_MIME_TYPE in data:
        return steps.step(settled(data[STEP_MIME_TYPE], ledger))
    if SHOWN_MIME_TYPE in data:
        return steps.shown(data[SHOWN_MIME_TYPE])
    if VALUE_MIME_TYPE in data:
        return steps.shown({**data[VALUE_MIME_TYPE], "label": "", "mark": "", "anchor": ""})
    if "text/markdown" in data:
        return f'<div class="output" markdown="1">\n\n{data["text/markdown"]}\n\n</div>'
    if picture := data.get("text/html") or data.get("image/svg+xml"):
        return f'<div class="output picture">{picture}</div>'
    if "text/latex" in data:
        tex = re.sub(r"^\$+(\\displaystyle)?|\$+$", "", data["text/latex"].strip()).strip()
        return f'<div class="output"><div class="arithmatex">\\[{markup.text(tex)}\\]</div></div>'
    if set(data) != {"text/plain"}:
        raise GateError(f"a cell gave an output that the site cannot show: {', '.join(data)}")
    return _plain(data["text/plain"])


def _plain(printed: str) -> str:
    return f'<div class="output"><pre class="printout">{markup.text(printed.rstrip())}</pre></div>'
