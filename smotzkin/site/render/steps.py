"""The displays between the cards: steps with their reasons, marked results, and cells' values."""

from collections.abc import Sequence

from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.reporting.formats import Shown
from smotzkin.site.numbering import Tag
from smotzkin.site.render import verification
from smotzkin.site.render.display import formula, latex_of
from smotzkin.site.render.elements import NOT_CHECKED, Ledger, aside, text


def step(
    record: Verdict, ledger: Ledger, page: str, tag: Tag, code: str = "", found: str = ""
) -> str:
    """A step: its reason, then its equations. One that is not proved says how far it is checked."""
    return _display(
        f"step {text(record['status'])}",
        tag,
        record["title"],
        formula(record["lines"], tag=tag),
        found,
        verification.limitation(record),
        aside("How this step was verified", verification.account(record, ledger, page, code)),
    )


def shown(result: Shown, tag: Tag, code: str = "") -> str:
    """What `show` displays, after its label and with its mark."""
    source = verification.tex_source(result["latex"])
    return _display(
        "output shown",
        tag,
        result["mark"] and f'<p class="status">{text(result["mark"])}</p>',
        NOT_CHECKED if result["doubt"] else "",
        result["label"],
        formula(result["lines"], tag=tag),
        aside("The source of this display", f"{source}\n\n{code}"),
    )


def value(lines: Sequence[Line]) -> str:
    """The value of a cell. A line has the range of the claim or step that it was compared with."""
    has_range = any(line["where"] for line in lines)
    remark = "The code found the formula. The condition beside it comes from its proof."
    return (
        f'<div class="output value"><p class="caption">Output</p>{formula(lines, latex_of(lines))}'
        + (f'<p class="remark">{remark}</p>' if has_range else "")
        + "</div>"
    )


def _display(kind: str, tag: Tag, *content: str) -> str:
    # Markdown renames a heading whose id it has met before. It does not look into this element, so
    # an anchor that equals a heading's id is reported, and links to the heading cannot go astray.
    anchor = tag.anchor and f'<div class="anchor" id="{tag.anchor}"></div>'
    parts = [anchor, f'<div class="{kind}" markdown="1">', *content, "</div>"]
    return "\n\n".join(filter(None, parts))
