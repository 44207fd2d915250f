"""The generated passages about Coq on the reference pages."""

import re
from pathlib import Path

from smotzkin.recheck import propositions, translate
from smotzkin.site.render.elements import Ledger, claim_links, folded, text
from smotzkin.site.summary import counted


def extent(ledger: Ledger, page: str) -> str:
    """Return a sentence of Markdown that says how many claims Coq has rechecked, and which not.

    >>> extent({"roots": {"rechecked": True}}, "index.md")
    'In this build, **Coq has rechecked 1 of 1 claim**.'
    """
    others = [id for id, entry in ledger.items() if not entry.get("rechecked")]
    if len(others) == len(ledger):
        return "**This build was made without the recheck**, so no card is marked as rechecked."
    done = f"{len(ledger) - len(others)} of {counted(len(ledger), 'claim')}"
    but = f": all but {claim_links(others, ledger, page)}" if others else ""
    return f"In this build, **Coq has rechecked {done}**{but}."


def trusted_files(ledger: Ledger, page: str) -> str:
    """Return collapsible listings of the three files that decide what Coq is asked to prove."""
    folds = []
    for file in (translate.DEFINITIONS, Path(translate.__file__), Path(propositions.__file__)):
        source = file.read_text("utf-8")
        comment = r"\(\*.*?\*\)" if file.suffix == ".v" else r'""".*?"""|  # [^\n]*'
        title = f"{file.name}: {len(source.splitlines())} lines"
        folds.append(folded(title, _listing(source, comment), "proof"))
    return "\n\n".join(folds)


def _listing(source: str, comment: str) -> str:
    """Return source code as HTML, with the matches of the pattern `comment` in italics."""
    pieces = enumerate(map(text, re.split(f"({comment})", source.rstrip(), flags=re.DOTALL)))
    marked = "".join(f"<i>{piece}</i>" if index % 2 else piece for index, piece in pieces)
    return f'<pre class="listing">{marked}</pre>'
