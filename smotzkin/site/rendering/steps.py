"""The displays between the cards: steps with their reasons, and marked results."""

from smotzkin.proof.ledger import Record, Shown
from smotzkin.site.rendering.cards import formula
from smotzkin.site.rendering.markup import text


def step(record: Record) -> str:
    """A step: its reason, then its equations. One that is not proved says how far it is checked."""
    mark = "" if record["status"] == "proved" else f"checked: {record['scope']}"
    return _display("step", record["title"], formula(record["lines"], record["latex"]), mark)


def shown(result: Shown) -> str:
    """What `show` displays, after its label and with its mark."""
    body = formula(result["lines"], result["latex"])
    return _display("output", result["label"], body, result["mark"])


def _display(kind: str, words: str, body: str, mark: str) -> str:
    note = mark and f'<p class="mark">{text(mark)}</p>'
    parts = [f'<div class="{kind}" markdown="1">', words, body, note, "</div>"]
    return "\n\n".join(filter(None, parts))
