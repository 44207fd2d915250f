"""The index: each claim, and each definition that the paper's sections display."""

import re
from collections.abc import Iterator, Mapping, Sequence

from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.reporting.formats import MIME_TYPE, SHOWN_MIME_TYPE, Shown
from smotzkin.site.read.cells import Notebook, records
from smotzkin.site.read.pages import address
from smotzkin.site.render import cards, display, maths
from smotzkin.site.render.elements import Ledger, link, text, title_link
from smotzkin.site.sections import SECTION_TITLES, section_of


def index(ledger: Ledger, notebooks: Mapping[str, Notebook], page: str) -> str:
    """Return the Markdown of the index of claims, with a heading and a list for each section.

    Claims come in the order of the `ledger`. A definition from the `notebooks` stands before the
    claim that follows it on its page, or else at the end of its section.
    """
    parts = []
    for section, title in SECTION_TITLES.items():
        claims = {id: entry for id, entry in ledger.items() if entry["section"] == section}
        before: dict[str, str] = dict.fromkeys([*claims, ""], "")
        for source, shown, following in _definitions(notebooks, section):
            before[following if following in claims else ""] += _definition(shown, source, page)
        rows = "".join(before[id] + _claim(entry, page) for id, entry in claims.items())
        if rows := rows + before[""]:
            parts += [f"## {title}", f'<ul class="claim-index">{rows}</ul>']
    return "\n\n".join(parts)


def _definitions(
    notebooks: Mapping[str, Notebook], section: str
) -> Iterator[tuple[str, Shown, str]]:
    """Yield each definition that the pages of a numbered section display.

    Each item has the page, the definition, and the id of the next claim on that page, or "" if no
    claim follows.
    """
    for source, notebook in notebooks.items():
        if section.isdigit() and section_of(source) == section:
            displays = records(notebook, MIME_TYPE, SHOWN_MIME_TYPE)
            for place, shown in enumerate(displays):
                if shown.get("mark") == "definition":
                    ids = (later["id"] for later in displays[place:] if "id" in later)
                    yield source, shown, next(ids, "")


def _claim(entry: Verdict, page: str) -> str:
    """Return a claim's row in the index: its linked title, its id, its status and its formula."""
    title = f"{title_link(entry, page)} <code>{text(entry['id'])}</code>"
    return _row(title, cards.badges(entry), entry["lines"])


def _definition(shown: Shown, source: str, page: str) -> str:
    """Return the row in the index for a definition that the page `source` displays.

    Its label serves as the title, and is linked from `page`, the page of the index.
    """
    pieces = enumerate(re.split(r"\$(.+?)\$", shown["label"].rstrip(":.") or "A definition"))
    title = "".join(maths.marked(piece) if place % 2 else text(piece) for place, piece in pieces)
    url = f"{address(source)}#{shown['anchor']}".removesuffix("#")
    return _row(link(title, url, page), '<span class="status">definition</span>', shown["lines"])


def _row(title: str, badges: str, lines: Sequence[Line]) -> str:
    return f"<li><p><span>{title}</span><span>{badges}</span></p>{display.in_short(lines)}</li>"
