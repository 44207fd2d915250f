"""An executed notebook as plain Markdown. A pure function, which knows nothing of MkDocs."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from smotzkin.errors import GateError
from smotzkin.proof.ledger import (
    CHECK_MIME_TYPE,
    MIME_TYPE,
    SHOWN_MIME_TYPE,
    STEP_MIME_TYPE,
    VALUE_MIME_TYPE,
    settled,
)
from smotzkin.site.export.snippets import Snippet, snippet
from smotzkin.site.export.variables import imports_library
from smotzkin.site.read.outputs import Cell, Notebook, has_value
from smotzkin.site.render import markup, steps
from smotzkin.site.render.cards import card
from smotzkin.site.render.numbering import Numbering
from smotzkin.site.render.verification import Ledger

Bundle = dict[str, Any]  # one output, by MIME type

_NEEDS_LIBRARY = '<p class="remark">This code <a href="#install-line">needs the library</a>.</p>'


def to_markdown(notebook: Notebook, ledger: Ledger, page: str, numbering: Numbering) -> str:
    """The prose of `notebook`, its code with copyable scripts, its outputs and its cards."""
    cells = notebook["cells"]
    bundles = [data for cell in cells for data in _bundles(cell)]
    has_claims = any(MIME_TYPE in data for data in bundles)
    renderer = _Renderer(ledger, page, numbering, has_claims, _ranges(bundles))
    parts, setup, sources = [], [], []
    for cell in cells:
        if cell["cell_type"] != "code":
            parts.append(cell["source"])
            continue
        sources.append((cell["source"], has_value(cell)))
        copy, outputs = snippet(sources, ledger), list(_bundles(cell))
        if is_setup(cell):
            setup.append(_script(copy))
            parts += map(renderer.output, outputs)
        elif outputs and all(map(renderer.folds_its_code, outputs)):
            *others, last = outputs
            parts += [*map(renderer.output, others), renderer.output(last, _script(copy))]
        else:
            parts += [renderer.code(cell["source"], copy), *map(renderer.output, outputs)]
    if setup:  # a copy brings along what it needs of this, so few readers will look for it
        parts.append(markup.folded("The set-up of this page", "".join(setup), "code setup"))
    return "\n\n".join(parts) + "\n"


@dataclass(frozen=True)
class _Renderer:
    """Turns the outputs of one page into Markdown."""

    ledger: Ledger
    page: str
    numbering: Numbering
    has_claims: bool
    ranges: dict[str, str]

    def code(self, source: str, copy: Snippet) -> str:
        """A cell, after the origin of the earlier results in it and before what its copy needs."""
        names = defaultdict(list)
        for name, claim in copy.results.items():
            names[claim].append(f"<code>{name}</code>")
        origins = "; ".join(
            f"{' and '.join(names[id])} {'are' if names[id][1:] else 'is'} from {self._title(id)}"
            for id in names
        )
        before = origins and f'<p class="remark origins">{origins}.</p>'
        after = _NEEDS_LIBRARY if copy.needs_library else ""
        return f'<div class="code">{before}{markup.code_block(source, copy.script)}{after}</div>'

    def folds_its_code(self, data: Bundle) -> bool:
        """Claims, steps and agreements with a card do. On a page with claims, so do figures,
        `show` and finite checks, which leaves the derivations as the only code in the text.
        """
        if MIME_TYPE in data or STEP_MIME_TYPE in data or "claim" in data.get(CHECK_MIME_TYPE, {}):
            return True
        is_figure = data.get("text/html", "").startswith("<figure")
        return self.has_claims and (is_figure or SHOWN_MIME_TYPE in data or CHECK_MIME_TYPE in data)

    def output(self, data: Bundle, code: str = "") -> str:
        """One output, with `code` in its fold."""
        ledger, page, tag = self.ledger, self.page, self.numbering.tag
        if record := data.get(MIME_TYPE):
            return card(ledger[record["id"]], ledger, page, tag(page, record["id"]), code)
        if record := data.get(STEP_MIME_TYPE):
            record = settled(record, ledger)
            return steps.step(record, ledger, page, tag(page, record["anchor"]), code)
        if result := data.get(SHOWN_MIME_TYPE):
            return steps.shown(result, tag(page, result["anchor"]), code)
        if VALUE_MIME_TYPE in data:
            return steps.value(data[VALUE_MIME_TYPE], self.ranges)
        if claim := data.get(CHECK_MIME_TYPE, {}).get("claim"):
            output = f'<p class="remark agrees">Agrees with {self._title(claim)}.</p>'
        else:
            output = _foreign(data)
        if not code:
            return output
        fold = markup.aside("The code of this output", code)
        return f'{output}\n\n<div class="code after" markdown="1">\n{fold}\n</div>'

    def _title(self, claim: str) -> str:
        entry = self.ledger[claim]
        return markup.link(markup.text(entry["title"]), entry["url"], self.page)


def _script(copy: Snippet) -> str:
    """Code for a fold. It is shown just as it is copied, which spares the page a second text."""
    block = f"<pre><code>{markup.text(copy.script)}</code></pre>"
    after = _NEEDS_LIBRARY if copy.needs_library else ""
    return f'<div class="code"><div class="language-python script">{block}</div>{after}</div>'


def _ranges(bundles: list[Bundle]) -> dict[str, str]:
    """For the key of each derived value, the TeX of the range on which its claim holds."""
    kinds = MIME_TYPE, STEP_MIME_TYPE, CHECK_MIME_TYPE
    records = (data[kind] for data in bundles for kind in kinds if kind in data)
    return {key: where for record in records for key, where in record.get("derived", {}).items()}


def is_setup(cell: Cell) -> bool:
    """Whether `cell` is tagged as the set-up, or does nothing but import from the library."""
    statements = ast.parse(cell["source"]).body
    only_imports = all(isinstance(s, ast.ImportFrom) and imports_library(s) for s in statements)
    return only_imports or "setup" in cell["metadata"].get("tags", [])


def _bundles(cell: Cell) -> Iterator[Bundle]:
    # The kernel cuts a stream into messages by the clock; joining them keeps builds alike.
    for stream, outputs in groupby(cell.get("outputs", []), key=lambda output: output.get("name")):
        if stream is None:
            yield from (output["data"] for output in outputs)
            continue
        printed = "".join(output["text"] for output in outputs)
        if stream == "stderr":
            raise GateError(f"a cell wrote a warning:\n{printed.rstrip()}")
        yield {"text/plain": printed}


def _foreign(data: Bundle) -> str:
    """An output that has only Jupyter's own MIME types."""
    if "text/markdown" in data:
        return f'<div class="output" markdown="1">\n\n{data["text/markdown"]}\n\n</div>'
    if picture := data.get("text/html") or data.get("image/svg+xml"):
        return f'<div class="output picture">{picture}</div>'
    if "text/latex" in data:
        tex = re.sub(r"^\$+(\\displaystyle)?|\$+$", "", data["text/latex"].strip()).strip()
        return f'<div class="output"><div class="arithmatex">\\[{markup.text(tex)}\\]</div></div>'
    if set(data) != {"text/plain"}:
        raise GateError(f"a cell gave an output that the site cannot show: {', '.join(data)}")
    printed = markup.text(data["text/plain"].rstrip())
    return f'<div class="output"><pre class="printout">{printed}</pre></div>'
