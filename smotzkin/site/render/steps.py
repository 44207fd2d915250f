"""The displays between the cards: steps with their reasons, marked results, and cells' values."""

from collections.abc import Mapping

from smotzkin.proof.ledger import CellValue, Record, Shown
from smotzkin.site.render import verification
from smotzkin.site.render.display import formula
from smotzkin.site.render.elements import Ledger, aside, text
from smotzkin.site.render.numbering import Tag


def step(record: Record, ledger: Ledger, page: str, tag: Tag, code: str = "") -> str:
    """A step: its reason, then its equations. One that is not proved says how far it is checked."""
    return _display(
        f"step {text(record['status'])}",
        tag,
        record["title"],
        formula(record["lines"], tag=tag),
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
        result["label"],
        formula(result["lines"], tag=tag),
        aside("The source of this display", f"{source}\n\n{code}"),
    )


def value(result: CellValue, ranges: Mapping[str, str]) -> str:
    """The SymPy value of a cell. `ranges` maps the key of each line to where it holds."""
    pairs = zip(result["lines"], result["keys"], strict=True)
    body = formula([{**line, "where": ranges.get(key, "")} for line, key in pairs], result["latex"])
    return f'<div class="output value"><p class="caption">SymPy finds</p>{body}</div>'


def _display(kind: str, tag: Tag, *content: str) -> str:
    # Markdown renames a heading whose id it has met before. It does not look into this element, so
    # an anchor that equals a heading's id is reported, and links to the heading cannot go astray.
    anchor = tag.anchor and f'<div class="anchor" id="{tag.anchor}"></div>'
    parts = [anchor, f'<div class="{kind}" markdown="1">', *content, "</div>"]
    return "\n\n".join(filter(None, parts))
