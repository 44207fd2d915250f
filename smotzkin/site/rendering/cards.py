"""A claim as a card, in Markdown with HTML."""

import re
from collections.abc import Iterable, Mapping, Sequence

from smotzkin.proof.ledger import Entry, Line, MisprintRecord
from smotzkin.proof.theorems import THEOREMS
from smotzkin.site.errors import GateError
from smotzkin.site.rendering import maths
from smotzkin.site.rendering.markup import link, text

Ledger = Mapping[str, Entry]

THEOREMS_URL = "reference/trusted.html"


def card(entry: Entry, ledger: Ledger, page: str) -> str:
    """The card of a claim on `page`: status, title, formula, scope, sources and proof."""
    name, misprint = text(entry["id"]), entry["misprint"]
    facts = {
        "Scope": text(entry["scope"]),
        "Uses": claim_links(entry["uses"], ledger, page),
        "Assumes": ", ".join(_theorem_link(theorem, page) for theorem in entry["theorems"]),
    }
    listed = "".join(f"<dt>{term}</dt><dd>{fact}</dd>" for term, fact in facts.items() if fact)
    kind = "corrected" if misprint else entry["status"]
    parts = [
        f'<section class="claim {kind}" id="{name}" markdown="1">',
        f'<header>{badges(entry)}<a class="claim-id" href="#{name}">{name}</a>'
        f'<p class="claim-title">{text(entry["title"])}</p></header>',
        correction(entry, misprint) if misprint else formula(entry["lines"], entry["latex"]),
        f'<dl class="facts">{listed}</dl>',
        _proof(entry),
        "</section>",
    ]
    return "\n\n".join(parts)


def correction(entry: Entry, misprint: MisprintRecord) -> str:
    """The printed form of a claim, the values against it, the right form, and the consequences."""
    parts = [
        f'<div class="printed"><p class="caption">As printed</p>'
        f"{formula(misprint['lines'], misprint['printed'])}"
        f'<p class="witness"><strong>Witness:</strong> {text(misprint["witness"])}</p></div>',
        f'<div><p class="caption">Corrected</p>{formula(entry["lines"], entry["latex"])}</div>',
        misprint["note"],
    ]
    return "\n\n".join(parts)


def formula(lines: Sequence[Line], latex: str) -> str:
    """`lines` as rows that wrap between their pieces, with a button that copies `latex`.

    >>> formula([{"pieces": ["x", "= z^3"], "where": ""}], "x = z^3").count("arithmatex")
    2
    """
    return f'<div class="formula">{"".join(map(_row, lines))}{maths.copy_button(latex)}</div>'


def sides(line: Line) -> list[list[str]]:
    """The pieces of `line`, grouped into the sides of its chain of equations.

    >>> sides({"pieces": ["a", "+ b", "= c", "d"], "where": ""})
    [['a', '+ b'], ['= c', 'd']]
    """
    groups: list[list[str]] = []
    for piece in line["pieces"]:
        if not groups or piece.startswith("="):
            groups.append([])
        groups[-1].append(piece)
    return groups


def badges(entry: Entry) -> str:
    """The status of a claim in words, after "corrected" if the paper prints it otherwise.

    >>> badges({"status": "proved", "misprint": None})
    '<span class="status proved">proved</span>'
    """
    words = ["corrected"] * bool(entry["misprint"]) + [text(entry["status"])]
    return " ".join(f'<span class="status {word}">{word}</span>' for word in words)


def claim_links(names: Iterable[str], ledger: Ledger, page: str) -> str:
    """Links from `page` to the claims with these ids.

    >>> claim_links(["roots"], {"roots": {"url": "roots.html#roots"}}, "index.md")
    '<a href="roots.html#roots"><code>roots</code></a>'
    """
    return ", ".join(link(f"<code>{text(n)}</code>", ledger[n]["url"], page) for n in names)


def _row(line: Line) -> str:
    chains = []
    for number, side in enumerate(sides(line)):
        # An empty group before a sign gives it the spacing that it has in the whole formula.
        pieces = [("{}" if number or i else "") + piece for i, piece in enumerate(side)]
        chains.append(f'<span class="chain">{"".join(map(maths.marked, pieces))}</span>')
    conditions = "".join(map(maths.marked, re.split(r"(?<=,\\ )", line["where"])))
    where = f' <span class="where">{conditions}</span>' if line["where"] else ""
    return f'<div class="row">{"".join(chains)}{where}</div>'


def _theorem_link(theorem: str, page: str) -> str:
    if theorem not in THEOREMS:
        raise GateError(f"a claim assumes the unknown theorem {theorem}")
    return link(text(THEOREMS[theorem][0]), f"{THEOREMS_URL}#{theorem}", page)


def _proof(entry: Entry) -> str:
    heading = "Proof" if entry["status"] == "proved" else "Check"
    evaluated = entry["evaluated"]
    parts = [
        '<details class="proof" markdown="1">',
        f"<summary>{heading}: {text(entry['method'])}</summary>",
        entry["proof"],
        evaluated and f'<p class="evaluated">{text(evaluated[0].upper() + evaluated[1:])}.</p>',
        "</details>",
    ]
    return "\n\n".join(parts)
