"""The displays between the cards: steps with their reasons, and marked results."""

from smotzkin.proof.ledger import Record, Shown
from smotzkin.site.render.display import formula, sides
from smotzkin.site.render.markup import text


def step(record: Record) -> str:
    """A step: its reason, then its equations. One that is not proved says how far it is checked."""
    body, status = formula(record["lines"], record["latex"]), record["status"]
    if status != "proved":
        body += f'<p class="evaluated">Checked only: {text(record["scope"])}.</p>'
    elif all(len(line.get("defines", [])) == len(sides(line)) - 1 > 0 for line in record["lines"]):
        status = ""  # nothing was there to prove, and each line says that it is a definition
    mark = status and f'<p class="status {text(status)}">{text(status)}</p>'
    return _display("step", mark, record["title"], body)


def shown(result: Shown) -> str:
    """What `show` displays, after its label and with its mark."""
    mark = result["mark"] and f'<p class="status">{text(result["mark"])}</p>'
    body = formula(result["lines"], result["latex"])
    return _display("output shown", mark, result["label"], body)


def _display(kind: str, mark: str, words: str, body: str) -> str:
    parts = [f'<div class="{kind}" markdown="1">', mark, words, body, "</div>"]
    return "\n\n".join(filter(None, parts))
