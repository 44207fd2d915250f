"""An executed notebook as Markdown. This module does not depend on MkDocs."""

import ast
import re
from collections import defaultdict
from dataclasses import dataclass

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
from smotzkin.site.read.cells import STDERR, VERIFIED, Bundle, Cell, Notebook, records
from smotzkin.site.render import elements, steps
from smotzkin.site.render.cards import card
from smotzkin.site.render.elements import Ledger, title_link
from smotzkin.site.render.numbering import Numbering

_NEEDS_LIBRARY = '<p class="remark">This code <a href="#install-line">needs the library</a>.</p>'


def to_markdown(notebook: Notebook, ledger: Ledger, page: str, numbering: Numbering) -> str:
    """The prose of `notebook`, its code with copyable scripts, its outputs and its cards."""
    derived = (record.get("derived", {}) for record in records(notebook, *VERIFIED))
    ranges = {key: where for each in derived for key, where in each.items()}
    renderer = _Renderer(ledger, page, numbering, bool(records(notebook, MIME_TYPE)), ranges)
    parts, setup, code = [], [], []
    for cell in notebook:
        if not cell.is_code:
            parts.append(cell.source)
            continue
        code.append(cell)
        copy, outputs = snippet(code, ledger), cell.outputs
        if is_setup(cell):
            setup.append(_script(copy))
            parts += map(renderer.output, outputs)
        elif outputs and all(map(renderer.folds_its_code, outputs)):
            *others, last = outputs
            parts += [*map(renderer.output, others), renderer.output(last, _script(copy))]
        else:
            parts += [renderer.code(cell.source, copy), *map(renderer.output, outputs)]
    if setup:  # it comes last, since every snippet includes what it needs of it
        parts.append(elements.folded("The set-up of this page", "".join(setup), "code setup"))
    return "\n\n".join(parts) + "\n"


@dataclass(frozen=True)
class _Renderer:
    """Turns the outputs of one page into Markdown."""

    ledger: Ledger
    page: str
    numbering: Numbering
    has_claims: bool
    ranges: dict[str, str]  # for the key of each derived value, the TeX of its claim's range

    def code(self, source: str, copy: Snippet) -> str:
        """A cell in the text, with remarks on the claims that it reads and on what it needs."""
        names = defaultdict(list)
        for name, claim in copy.results.items():
            names[claim].append(f"<code>{name}</code>")
        origins = "; ".join(
            f"{' and '.join(variables)} {'are' if len(variables) > 1 else 'is'} "
            f"from {title_link(self.ledger[claim], self.page)}"
            for claim, variables in names.items()
        )
        before = origins and f'<p class="remark origins">{origins}.</p>'
        return _code(before + elements.code_block(source, copy.script), copy)

    def folds_its_code(self, data: Bundle) -> bool:
        """Whether the code of this output goes into a fold, and not into the text.

        On a page with claims, only the derivations stay in the text.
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
            output = f'<p class="remark agrees">Agrees with {title_link(ledger[claim], page)}.</p>'
        else:
            output = _ordinary_output(data)
        if not code:
            return output
        fold = elements.aside("The code of this output", code)
        return f'{output}\n\n<div class="code after" markdown="1">\n{fold}\n</div>'


def _script(copy: Snippet) -> str:
    """Code for a fold. It is shown as it is copied, so the page need not hold it twice."""
    block = f"<pre><code>{elements.text(copy.script)}</code></pre>"
    return _code(f'<div class="language-python script">{block}</div>', copy)


def _code(block: str, copy: Snippet) -> str:
    return f'<div class="code">{block}{_NEEDS_LIBRARY if copy.needs_library else ""}</div>'


def is_setup(cell: Cell) -> bool:
    """Whether `cell` is tagged as the set-up, or does nothing but import from the library."""
    statements = ast.parse(cell.source).body
    only_imports = all(isinstance(s, ast.ImportFrom) and imports_library(s) for s in statements)
    return only_imports or "setup" in cell.tags


def _ordinary_output(data: Bundle) -> str:
    """An output that has only Jupyter's own MIME types."""
    if STDERR in data:
        raise GateError(f"a cell wrote a warning:\n{data[STDERR].rstrip()}")
    if "text/markdown" in data:
        return f'<div class="output" markdown="1">\n\n{data["text/markdown"]}\n\n</div>'
    if picture := data.get("text/html") or data.get("image/svg+xml"):
        return f'<div class="output picture">{picture}</div>'
    if "text/latex" in data:
        tex = re.sub(r"^\$+(\\displaystyle)?|\$+$", "", data["text/latex"].strip()).strip()
        return f'<div class="output"><div class="arithmatex">\\[{elements.text(tex)}\\]</div></div>'
    if set(data) != {"text/plain"}:
        raise GateError(f"a cell gave an output that the site cannot show: {', '.join(data)}")
    printed = elements.text(data["text/plain"].rstrip())
    return f'<div class="output"><pre class="printout">{printed}</pre></div>'
