"""The previews that appear when a reader points at a link to a claim or an equation."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from smotzkin.proof.ledger.linking import settled
from smotzkin.site.numbering import Numbering, Tag, anchored
from smotzkin.site.read.cells import Notebook
from smotzkin.site.read.pages import address
from smotzkin.site.render import display, maths, verification
from smotzkin.site.render.cards import flags
from smotzkin.site.render.elements import Ledger, text

PATH = "assets/smotzkin/previews.js"


def script(notebooks: Mapping[str, Notebook], ledger: Ledger, numbering: Numbering) -> str:
    """Return the JavaScript file that maps the address of each claim or equation to its preview.

    It is a script and not JSON, because a page that is opened from disk can load nothing else.
    """
    previews = {
        f"{address(page)}#{fragment}": maths.typeset(preview)
        for page, notebook in notebooks.items()
        for anchor, record in anchored(notebook)
        for fragment, preview in _previews(record, ledger, numbering.tag(page, anchor))
    }
    return f"window.smotzkinPreviews = {json.dumps(previews, indent=0)};\n"


def _previews(record: Any, ledger: Ledger, tag: Tag) -> Iterator[tuple[str, str]]:
    """Yield the anchor and the HTML preview of a claim, a step or a `show`.

    If its lines have numbers of their own, such as (2.3a), also yield such a pair for each line.
    """
    if "mark" in record:  # it comes from `show`
        lines, heading, remark = record["lines"], "", record["mark"]
        remark = remark and f'<p class="status">{text(remark)}</p>'
    else:
        record = ledger.get(record["id"]) or settled(record, ledger)
        lines, remark = record["lines"], verification.limitation(record)
        heading = record["id"] and f"<p>{text(record['title'])} {flags(record)}</p>"
    yield tag.anchor, heading + display.in_short(lines, tag._replace(anchor="")) + remark
    for index, line in enumerate(lines if tag.lettered else [], start=1):
        own = Tag(number=tag.label(index).strip("()"))
        yield f"{tag.anchor}.{index}", heading + display.formula([line], tag=own) + remark
