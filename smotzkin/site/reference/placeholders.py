"""Placeholders: a line `<!-- smotzkin: NAME ARGUMENTS -->` in a page, and what replaces it."""

import re
from collections.abc import Callable, Mapping, Sequence
from importlib.metadata import version

from smotzkin.errors import GateError
from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.prover.theorems import THEOREMS
from smotzkin.site.read.cells import Notebook
from smotzkin.site.read.markdown import fill_placeholders
from smotzkin.site.reference import graph, recheck
from smotzkin.site.reference.index import index
from smotzkin.site.render import cards, display
from smotzkin.site.render.elements import Ledger, claim_links, text, title_link
from smotzkin.site.summary import counted, tally


def expand(
    markdown: str,
    ledger: Ledger,
    page: str,
    order: Sequence[str] = (),
    notebooks: Mapping[str, Notebook] = {},
    site: str = "",
) -> str:
    """Return the `markdown` of `page` with each `<!-- smotzkin: NAME -->` replaced by its content.

    `order` lists the ids of the claims in the order in which to show them. `notebooks` are the
    executed pages, and `site` is the site's address. An unknown placeholder raises `GateError`.
    """
    ledger = {name: ledger[name] for name in order or ledger}

    def content(words: list[str]) -> str:
        match words:
            case ["citation", *year] if re.fullmatch(r"(\d{4})?", " ".join(year)):
                return _citation("".join(year), site)
            case ["claims"]:
                return index(ledger, notebooks, page)
            case ["formulas", *wanted] if wanted:
                return "\n\n".join(_formula(each, ledger, page) for each in wanted)
            case [name] if name in _WITHOUT_ARGUMENTS:
                return _WITHOUT_ARGUMENTS[name](ledger, page)
        raise GateError(f"unknown placeholder <!-- smotzkin: {' '.join(words)} -->")

    return fill_placeholders(markdown, content)


def _summary(ledger: Ledger, page: str) -> str:
    """Return sentences that count the proved, checked, corrected and rechecked claims."""
    proved, checked, corrected = tally(list(ledger.values()))
    rechecked = sum(entry.get("rechecked", False) for entry in ledger.values())
    verdict = f"**All {counted(proved, 'result')} were proved**"
    if checked:
        verdict = f"**{proved} results were proved**, and **{checked} checked** on a finite range,"
    summary = f"{verdict} by computer when this site was built."
    if corrected:
        summary += f" The paper has a misprint in the formula of {corrected} of them."
    if rechecked:
        summary += f" The proof assistant Coq has **rechecked {rechecked}** of them."
    return summary


def _errata(ledger: Ledger, page: str) -> str:
    """Return a section for each misprint, with the printed form, the corrected form and a note."""
    misprints = [(entry, entry["misprint"]) for entry in ledger.values() if entry["misprint"]]
    return "\n\n".join(
        f"## {text(entry['title'])} {{#misprint-{number}}}\n\n"
        f"<p>Section {entry['section']}, claim {claim_links([entry['id']], ledger, page)}.</p>\n\n"
        f"{cards.as_printed(misprint)}\n\n"
        '<div class="mended"><p class="caption">Corrected</p>'
        f"{display.formula(entry['lines'], entry['latex'])}</div>\n\n{misprint['note']}"
        for number, (entry, misprint) in enumerate(misprints, start=1)
    )


def _theorems(ledger: Ledger, page: str) -> str:
    """Return a folded block for each classical theorem, with the claims whose proofs assume it."""
    parts = []
    for theorem, (name, statement) in THEOREMS.items():
        users = [entry["id"] for entry in ledger.values() if theorem in entry["theorems"]]
        assumed = claim_links(users, ledger, page) or "no claim"
        parts += [
            f'<details class="proof" id="{theorem}" markdown="1">\n<summary>{text(name)}</summary>',
            statement,
            f'<p class="assumed">Assumed by {assumed}.</p>\n</details>',
        ]
    return "\n\n".join(parts)


def _citation(year: str, site: str) -> str:
    """Return the BibTeX entry for citing this site, as a block of code in Markdown.

    An empty `year` or `site` address is left out. The year comes from the page, because the date of
    the build would make the site differ from one build to the next.
    """
    fields = {
        "key": "smotzkin",
        "title": "smotzkin: {S-Motzkin} paths, with proofs that run",
        "year": year,
        "url": site,
        "note": f"Version {version('smotzkin')}. A companion to arXiv:2012.01178",
    }
    lines = [f"  {name:5} = {{{value}}}," for name, value in fields.items() if value]
    return "\n".join(["```bibtex", "@misc{smotzkin,", *lines, "}", "```"])


def _formula(wanted: str, ledger: Ledger, page: str) -> str:
    """Return HTML that repeats the formula of a claim on `page`, below a link to its card.

    `wanted` is the claim's id, perhaps with a choice of its lines, as in "roots:1-3".
    """
    name, _, part = wanted.partition(":")
    if name not in ledger:
        raise GateError(f"the placeholder formulas names the unknown claim {name}")
    entry = ledger[name]
    lines = _lines(entry, part) if part else entry["lines"]
    caption = f"{title_link(entry, page)} {cards.flags(entry)}"
    if entry["section"] == "beyond":
        caption += ' <span class="status">not in the paper</span>'
    body = display.formula(lines, display.latex_of(lines))
    return f'<div class="result"><p class="caption">{caption}</p>{body}</div>'


def _lines(entry: Verdict, part: str) -> list[Line]:
    """Return the lines of a claim's formula that `part` chooses, counted from 1.

    `part` is "2" for one line, "1-3" for several, or "2:ends" for only the first and the last side
    of a chain of equations. Anything else raises `GateError`.
    """
    match = re.fullmatch(r"([1-9]\d*)(?:-(\d+))?(:ends)?", part)
    if not match or not int(match[1]) <= int(match[2] or match[1]) <= len(entry["lines"]):
        raise GateError(
            f"the placeholder formulas asks for {entry['id']}:{part}; it takes ID, ID:LINE, "
            "ID:FIRST-LAST or ID:LINE:ends, "
            f"and this claim has {counted(len(entry['lines']), 'line')}"
        )
    lines = entry["lines"][int(match[1]) - 1 : int(match[2] or match[1])]
    return [display.ends(line) if match[3] else line for line in lines]


_WITHOUT_ARGUMENTS: dict[str, Callable[[Ledger, str], str]] = {
    "summary": _summary,
    "errata": _errata,
    "graph": graph.drawing,
    "theorems": _theorems,
    "rechecked": recheck.extent,
    "coq-definitions": recheck.trusted_files,
}
