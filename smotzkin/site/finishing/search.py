"""What the search sees of a page, and what it needs in order to work from a folder on disk."""

import json
from collections.abc import Mapping
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from smotzkin.site.rendering import maths

# Left out: code, output, controls, and what only repeats another page.
_TAGS = {"button", "table"}
_CLASSES = {
    *("code", "highlight", "picture", "printout", "headerlink"),
    *("footnote-ref", "footnote-backref", "status", "claim-id", "facts", "proof", "printed"),
    *("caption", "result", "formula", "argument", "claim-index", "assumed"),
}


def searchable(page: str) -> str:
    """The prose of the HTML `page`, not yet typeset. Each card is a section of its own.

    >>> searchable('<p>Cramer</p><div class="code">det(M)</div>')
    '<p>Cramer</p>'
    """
    soup = BeautifulSoup(page, "html.parser")
    for card in soup.find_all("section", class_="claim"):
        for title in card.find_all(class_="claim-title"):
            title.name, title["id"] = "h3", card["id"]
        for header in card.find_all("header"):
            header.unwrap()
        for row in card.find_all(class_="row"):
            row.name = "p"
        for formula in card.find_all(class_="formula"):
            formula.unwrap()
    for element in soup.find_all(_is_unsearched):
        element.extract()
    return maths.linear(str(soup))


def _is_unsearched(element: Tag) -> bool:
    classes = element.get_attribute_list("class")
    is_display = element.name == "div" and "arithmatex" in classes
    return is_display or element.name in _TAGS or not _CLASSES.isdisjoint(classes)


def finish_index(site: Path, ids_by_url: Mapping[str, str]) -> None:
    """Tag each claim's entry with its id, and let the search work from `file://` as well.

    There a page can load nothing but scripts, so one script carries the index and the worker.
    """
    path = site / "search" / "search_index.json"
    if not path.exists():
        return
    index = json.loads(path.read_text(encoding="utf-8"))
    for entry in index["docs"]:
        if entry["location"] in ids_by_url:
            entry["tags"] = [ids_by_url[entry["location"]]]
    path.write_text(json.dumps(index), encoding="utf-8")
    (worker,) = site.glob("assets/javascripts/workers/search.*.min.js")
    source = json.dumps(worker.read_text(encoding="utf-8"))
    script = f"var __index = {json.dumps(index)};\nvar __worker = {source};\n"
    path.with_suffix(".js").write_text(script, encoding="utf-8")
