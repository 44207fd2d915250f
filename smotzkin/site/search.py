"""What the search sees of a page, and what it needs in order to work from a folder on disk."""

import json
from pathlib import Path

from bs4 import BeautifulSoup

from smotzkin.site import maths

_UNSEARCHED = (
    ".code, .highlight, .picture, .printout, div.arithmatex, table, button, .headerlink, "
    ".footnote-ref, .footnote-backref, .status, .claim-id, .claim dl, .proof, .printed, .caption, "
    ".result, .erratum .formula, .argument, .graph-key, .claim-index, .assumed"
)


def searchable(page: str) -> str:
    """The prose of the HTML `page`, not yet typeset. Each card is a section under its title and id.

    >>> searchable('<p>Cramer</p><div class="code">det(M)</div>')
    '<p>Cramer</p>'
    """
    soup = BeautifulSoup(page, "html.parser")
    for card in soup.select(".claim"):
        for title in card.select(".claim-title"):
            title.name, title["id"] = "h3", card["id"]
            title.append(f" ({card['id']})")
        for header in card.select("header"):
            header.unwrap()
        for row in card.select(".row"):
            row.name = "p"
    for element in soup.select(_UNSEARCHED):
        element.extract()
    return maths.linear(str(soup))


def enable_on_disk(site: Path) -> None:
    """Offer the index and the search's worker as a script: from `file://` nothing else loads."""
    index = site / "search" / "search_index.json"
    if index.exists():
        (worker,) = site.glob("assets/javascripts/workers/search.*.min.js")
        index.with_suffix(".js").write_text(
            f"var __index = {index.read_text(encoding='utf-8')};\n"
            f"var __worker = {json.dumps(worker.read_text(encoding='utf-8'))};\n",
            encoding="utf-8",
        )
