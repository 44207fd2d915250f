"""An executed notebook as Markdown. This module does not depend on MkDocs."""

import ast
import re
from dataclasses import dataclass
from itertools import pairwise

from smotzkin.errors import GateError
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.ledger.linking import settled
from smotzkin.proof.reporting.formats import (
    CHECK_MIME_TYPE,
    MIME_TYPE,
    SHOWN_MIME_TYPE,
    STEP_MIME_TYPE,
    VALUE_MIME_TYPE,
    Match,
)
from smotzkin.site.export.variables import imports_library
from smotzkin.site.gate.outputs import compared, is_checked, is_strict
from smotzkin.site.numbering import Numbering
from smotzkin.site.read.cells import (
    CLAIMS_AND_STEPS,
    STDERR,
    Bundle,
    Cell,
    Notebook,
    Snippet,
    records,
)
from smotzkin.site.read.markdown import without_false_tags
from smotzkin.site.render import elements, steps
from smotzkin.site.render.cards import card
from smotzkin.site.render.elements import Ledger, title_link

_NEEDS_LIBRARY = '<p class="remark">This code <a href="#install-line">needs the library</a>.</p>'


def to_markdown(notebook: Notebook, ledger: Ledger, page: str, numbering: Numbering) -> str:
    """Return an executed page as Markdown, with its prose, its code, its outputs and its cards.

    The code of a derivation stays in the text. On a page with claims, all other code goes into the
    fold of its output. The cells that only set the page up are folded at the end.
    """
    renderer = _Renderer(ledger, page, numbering, is_strict(page, notebook), compared(notebook))
    parts, setup, remark = [], [], ""
    for cell, following in pairwise([*notebook, Cell("")]):
        found, remark = remark, _found_by(cell, following, page, numbering)
        copy, outputs = cell.copy, () if remark else cell.outputs
        if not cell.is_code:
            parts.append(without_false_tags(cell.source))
        elif is_setup(cell):
            setup.append(_script(copy))
            parts += map(renderer.output, outputs)
        elif outputs and all(map(renderer.folds_its_code, outputs)):
            for data in outputs:
                code = _script(copy) if data is outputs[-1] else ""
                parts.append(renderer.output(data, code, found if data is outputs[0] else ""))
        else:
            parts.append(_code(elements.code_block(cell.source, copy["script"]), copy))
            parts += map(renderer.output, outputs)
    if setup:  # it comes last, since every snippet includes what it needs of it
        parts.append(elements.folded("The set-up of this page", "".join(setup), "code setup"))
    return "\n\n".join(parts) + "\n"


def _found_by(cell: Cell, following: Cell, page: str, numbering: Numbering) -> str:
    """Return a remark such as "The code above found (4.7a).", or "" if none applies.

    One applies if the claim or step in the `following` cell states the value of `cell`. The page
    then shows that formula only once, with this remark below it. A value that has only special
    cases of the claim gets no remark, and stays on the page.
    """
    values, stated = records([cell], VALUE_MIME_TYPE), records([following], *CLAIMS_AND_STEPS)
    if not (len(values) == len(cell.outputs) == len(stated) == len(following.outputs) == 1):
        return ""
    matches = [stated[0]["derived"].get(key, {}) for key in values[0]["keys"]]
    lines = sorted({line for match in matches for line in match.get("restates") or [0]})
    if 0 in lines:
        return ""
    every, what = Claim.from_verdict(stated[0]).statements, "this result"
    if len(lines) < len(every):
        tag = numbering.tag(page, stated[0]["id"] or stated[0]["anchor"])
        *front, last = map(tag.label if tag.lettered else str, lines)
        what = f"{', '.join(front)} and {last}" if front else last
        if not tag.lettered:
            what = f"{'results' if front else 'result'} {what} of these {len(every)}"
    if any(every[line - 1].sides[2:] for line in lines):  # a chain of several equations
        what = f"one equation of {what}"
    words = f"The code above found {what}."
    if any(match["range"] for match in matches):
        words += " The conditions on the indices come from the proof."
    return f'<p class="remark found code">{words}</p>'


@dataclass(frozen=True)
class _Renderer:
    """Turns the outputs of one page into Markdown."""

    ledger: Ledger
    page: str
    numbering: Numbering
    is_strict: bool
    compared: dict[str, Match]

    def folds_its_code(self, data: Bundle) -> bool:
        """Return whether the code that made the output `data` is hidden in a fold.

        On a page with claims it is, unless the output is the value of a derivation.
        """
        return self.is_strict and VALUE_MIME_TYPE not in data

    def output(self, data: Bundle, code: str = "", found: str = "") -> str:
        """Return the Markdown of one output: a card, a step, a formula, a figure or plain text.

        `code` is the HTML of its cell, if that goes into a fold. `found` is a remark that says
        which part of a claim or step the previous cell has derived.
        """
        ledger, page, tag = self.ledger, self.page, self.numbering.tag
        if record := data.get(MIME_TYPE):
            return card(ledger[record["id"]], ledger, page, tag(page, record["id"]), code, found)
        if record := data.get(STEP_MIME_TYPE):
            record = settled(record, ledger)
            return steps.step(record, ledger, page, tag(page, record["anchor"]), code, found)
        if result := data.get(SHOWN_MIME_TYPE):
            return steps.shown(result, tag(page, result["anchor"]), code)
        value = data.get(VALUE_MIME_TYPE, {})
        matches = [self.compared.get(key, {}) for key in value.get("keys", [])]
        if matches and all("line" in match for match in matches):
            output = steps.value([match["line"] for match in matches])
        elif value.get("latex"):
            output = steps.value([{"pieces": [value["latex"]], "where": ""}])
        elif claim := data.get(CHECK_MIME_TYPE, {}).get("claim"):
            output = f'<p class="remark agrees">Agrees with {title_link(ledger[claim], page)}.</p>'
        else:
            output = _ordinary_output(data)
        if not is_checked(data, self.compared):
            output = f"{elements.NOT_CHECKED}\n\n{output}"
        if not code:
            return output
        fold = elements.aside("The code of this output", code)
        return f'{output}\n\n<div class="code after" markdown="1">\n{fold}\n</div>'


def _script(copy: Snippet) -> str:
    """Return the HTML that shows the whole script of a copy, for the fold of a card or a step.

    What is shown is just what the button copies, so the page need not hold the code twice.
    """
    block = f"<pre><code>{elements.text(copy['script'])}</code></pre>"
    return _code(f'<div class="language-python script">{block}</div>', copy)


def _code(block: str, copy: Snippet) -> str:
    """Wrap the HTML of a `block` of code, with a note below it if its `copy` needs the library."""
    return f'<div class="code">{block}{_NEEDS_LIBRARY if copy["needs_library"] else ""}</div>'


def is_setup(cell: Cell) -> bool:
    """Return whether `cell` has the tag "setup", or does nothing but import from the library."""
    statements = ast.parse(cell.source).body
    only_imports = all(isinstance(s, ast.ImportFrom) and imports_library(s) for s in statements)
    return only_imports or "setup" in cell.tags


def _ordinary_output(data: Bundle) -> str:
    """Return the Markdown of an output in one of Jupyter's standard formats.

    Those are Markdown, HTML, SVG, TeX and plain text. A warning or another format raises
    `GateError`.
    """
    if STDERR in data:
        raise GateError(f"a cell wrote a warning:\n{data[STDERR].rstrip()}")
    if "text/markdown" in data:
        return f'<div class="output" markdown="1">\n\n{data["text/markdown"]}\n\n</div>'
    if picture := data.get("text/html") or data.get("image/svg+xml"):
        return f'<div class="output picture">{picture}</div>'
    if "text/latex" in data:
        tex = re.sub(r"^\$+(\\displaystyle)?|\$+$", "", data["text/latex"].strip()).strip()
        return steps.value([{"pieces": [tex], "where": ""}])
    if data.keys() - {VALUE_MIME_TYPE} != {"text/plain"}:
        raise GateError(f"a cell gave an output that the site cannot show: {', '.join(data)}")
    printed = elements.text(data["text/plain"].rstrip())
    return f'<div class="output"><pre class="printout">{printed}</pre></div>'
