"""The card of a claim: the box in which a page shows its title, its status and its formula."""

import re

from smotzkin.proof.ledger.verdict import MisprintRecord, Verdict
from smotzkin.site.numbering import Tag
from smotzkin.site.read.pages import is_of_the_paper
from smotzkin.site.render import verification
from smotzkin.site.render.display import formula
from smotzkin.site.render.elements import Ledger, text

_RESIDUES = "A contour integral is a formal residue: the coefficient of the power −1 in a series."


def card(
    entry: Verdict,
    ledger: Ledger,
    page: str,
    tag: Tag | None = None,
    code: str = "",
    found: str = "",
) -> str:
    """Return the card of a claim on `page`, as Markdown with HTML.

    It shows the title, the status and the formula, with the equation number from `tag`. A fold
    holds the verification and `code`, the HTML of the cell that states the claim. `found` is a
    remark that says which part the code above the card has derived.
    """
    name, misprint = text(entry["id"]), entry["misprint"]
    is_addition = entry["section"] == "beyond" and is_of_the_paper(page)
    summary = "Verification, TeX and code" if code else "Verification and TeX"
    if entry.get("rechecked"):
        summary += ' · <span class="rechecked">rechecked in Coq</span>'
    parts = [
        f'<section class="claim {_kinds(entry)[0]}" id="{name}" markdown="1">',
        f'<header><p class="claim-title">{text(entry["title"])}</p><div>{badges(entry)} '
        f'<a class="claim-id" href="#{name}">{name}</a></div></header>',
        formula(entry["lines"], tag=tag),
        found,
        '<p class="remark">This result is not in the paper.</p>' if is_addition else "",
        verification.limitation(entry),
        f'<p class="remark">{_RESIDUES}</p>' if r"\oint" in entry["latex"] else "",
        *([as_printed(misprint), misprint["note"]] if misprint else []),
        f'<details class="proof" markdown="1">\n<summary>{summary}</summary>',
        verification.account(entry, ledger, page, code),
        "</details>\n</section>",
    ]
    return "\n\n".join(filter(None, parts))


def as_printed(misprint: MisprintRecord) -> str:
    """Return the box that shows a misprint as the paper has it, with a counterexample.

    If the misprint is described in words, the box has those words instead.
    """
    witness = re.sub(r"\^\((\d+/2)\)", r"<sup>\1</sup>", text(misprint["witness"]))
    refuted = f'<p class="witness"><strong>Counterexample:</strong> {witness}</p>'
    parts = [
        '<div class="printed" markdown="1">',
        '<p class="caption">As printed</p>',
        misprint["words"] or f"{formula(misprint['lines'])}\n\n{refuted}",
        "</div>",
    ]
    return "\n\n".join(parts)


def badges(entry: Verdict) -> str:
    """Return the HTML badges of a claim: "proved" or "checked", and "corrected" for a misprint."""
    return " ".join(map(_badge, _kinds(entry)))


def flags(entry: Verdict) -> str:
    """Return the HTML badges of a claim without "proved", which a list need not repeat."""
    return " ".join(_badge(kind) for kind in _kinds(entry) if kind != "proved")


def _kinds(entry: Verdict) -> list[str]:
    """Return the words on a claim's badges, such as ["corrected", "proved"]."""
    status = text(entry["status"])
    return ["corrected", status] if entry["misprint"] else [status]


def _badge(kind: str) -> str:
    return f'<span class="status {kind}">{kind}</span>'
