"""A claim as a card, in Markdown with HTML."""

import re
from collections.abc import Iterable, Mapping

from smotzkin.errors import GateError
from smotzkin.proof.ledger import Entry, MisprintRecord
from smotzkin.proof.theorems import THEOREMS
from smotzkin.site.render.display import formula
from smotzkin.site.render.markup import link, text

Ledger = Mapping[str, Entry]

THEOREMS_URL = "reference/trusted.html"

_RESIDUES = "formal residues: the coefficient of the power −1 in a Laurent series"


def card(entry: Entry, ledger: Ledger, page: str) -> str:
    """The card of a claim on `page`: status, title, formula, sources, and how it was decided."""
    name, misprint = text(entry["id"]), entry["misprint"]
    facts = {
        "Scope": "" if entry["status"] == "proved" else text(entry["scope"]),  # or as on its lines
        "Contours": _RESIDUES if r"\oint" in entry["latex"] else "",
        "Uses": claim_links(entry["uses"], ledger, page),
        "Assumes": ", ".join(_theorem_link(theorem, page) for theorem in entry["theorems"]),
    }
    listed = "".join(f"<dt>{term}</dt><dd>{fact}</dd>" for term, fact in facts.items() if fact)
    kind = "corrected" if misprint else entry["status"]
    parts = [
        f'<section class="claim {kind}" id="{name}" markdown="1">',
        f"<header>{badges(entry)}{_rechecked(entry, page)}"
        f'<a class="claim-id" href="#{name}">{name}</a>'
        f'<p class="claim-title">{text(entry["title"])}</p></header>',
        formula(entry["lines"], entry["latex"]),
        *([as_printed(misprint), misprint["note"]] if misprint else []),
        listed and f'<dl class="facts">{listed}</dl>',
        _proof(entry),
        _in_coq(entry, page),
        "</section>",
    ]
    return "\n\n".join(parts)


def as_printed(misprint: MisprintRecord) -> str:
    """What the paper prints in place of a claim, and the values against it."""
    witness = re.sub(r"\^\((\d+/2)\)", r"<sup>\1</sup>", text(misprint["witness"]))
    parts = [
        '<div class="printed" markdown="1">',
        '<p class="caption">As printed</p>',
        misprint["words"] or formula(misprint["lines"], misprint["printed"]),
        f'<p class="witness"><strong>Witness:</strong> {witness}</p>',
        "</div>",
    ]
    return "\n\n".join(parts)


def badges(entry: Entry) -> str:
    """The status of a claim in words, after "corrected" if the paper prints it otherwise.

    >>> badges({"status": "proved", "misprint": None})
    '<span class="status proved">proved</span>'
    """
    return " ".join(map(_badge, _kinds(entry)))


def flags(entry: Entry) -> str:
    """The badges of a claim in a list, where "proved" goes without saying."""
    return " ".join(_badge(kind) for kind in _kinds(entry) if kind != "proved")


def claim_links(names: Iterable[str], ledger: Ledger, page: str) -> str:
    """Links from `page` to the claims with these ids.

    >>> claim_links(["roots"], {"roots": {"url": "roots.html#roots"}}, "index.md")
    '<a href="roots.html#roots"><code>roots</code></a>'
    """
    return ", ".join(link(f"<code>{text(n)}</code>", ledger[n]["url"], page) for n in names)


def _kinds(entry: Entry) -> list[str]:
    return ["corrected"] * bool(entry["misprint"]) + [text(entry["status"])]


def _badge(kind: str) -> str:
    return f'<span class="status {kind}">{kind}</span>'


def _rechecked(entry: Entry, page: str) -> str:
    if not entry.get("rechecked"):
        return ""
    words = link("rechecked in Coq", THEOREMS_URL, page)
    return f'<span class="status rechecked">{words}</span>'


def _in_coq(entry: Entry, page: str) -> str:
    if not (statement := entry.get("coq")):
        return ""
    words = link("the trusted definitions", THEOREMS_URL, page)
    refuted = " The recheck must also refute the printed form." if entry["misprint"] else ""
    return (
        '<details class="proof"><summary>The statement in Coq</summary>'
        f"<p>Generated from the formula above, in terms of {words}.{refuted}</p>"
        f'<pre class="listing">{text(statement)}</pre></details>'
    )


def _theorem_link(theorem: str, page: str) -> str:
    if theorem not in THEOREMS:
        raise GateError(f"a claim assumes the unknown theorem {theorem}")
    return link(text(THEOREMS[theorem][0]), f"{THEOREMS_URL}#{theorem}", page)


def _proof(entry: Entry) -> str:
    evaluated = entry["status"] == "proved" and entry["evaluated"]
    parts = [
        '<details class="proof" markdown="1">',
        f"<summary>How the machine checked it: {text(entry['method'])}</summary>",
        entry["proof"] + (f" Separately, the formula was {text(evaluated)}." if evaluated else ""),
        "</details>",
    ]
    return "\n\n".join(parts)
