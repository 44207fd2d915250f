"""The search index: the text that it gets of each page, and a copy that works from disk."""

import json
from collections.abc import Mapping
from copy import copy
from pathlib import Path

import turbohtml
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from smotzkin.site.render import maths

_UNSEARCHED = ", ".join(
    [
        ".code, div.highlight, .listing, .picture, .printout, table, .jp-CodeCell",  # code
        ".formula, div.arithmatex, .printed",  # displays
        "button, .headerlink, .footnote-ref, .footnote-backref, .claim-id",  # controls
        ".status, .caption, .remark, .number, .proof, .aside",  # labels and folds
        ".result, .argument, .claim-index, .assumed",  # what repeats another page
    ]
)


def index(page: Page, content: str, config: MkDocsConfig) -> None:
    """Have the theme's search plugin index the prose of `content`, in place of `page` itself.

    It would take MathML for words, and has no sections but those that start with a heading.
    """
    if plugin := config.plugins.get("material/search"):
        prose = copy(page)
        prose.content = searchable(content)
        plugin.on_page_context({}, page=prose, config=config, nav=None)
        page.meta["search"] = {"exclude": True}


def searchable(page: str) -> str:
    """The prose of the HTML `page`, not yet typeset. Each card is a section with only its title.

    Material cuts an excerpt only between paragraphs and lists, so all text goes into one of those.
    """
    tree = turbohtml.parse_fragment(page)
    for card in tree.select("section.claim"):
        for title in card.select(".claim-title"):
            title.tag, title.attrs["id"] = "h3", card.attrs["id"]
        card.strip_tags("header").remove(":not(h3)")
    for block in tree.remove(_UNSEARCHED).select("div, dt, dd, summary, figcaption"):
        if block.text.strip() and not block.select("p, li, div, h1, h2, h3, h4, h5, h6"):
            block.tag = "p"
    return maths.linear(tree.inner_html)


def finish_index(site: Path, ids_by_url: Mapping[str, str]) -> None:
    """Tag each claim with its id, call each erratum a misprint, and copy the index into a script.

    A page that is opened from disk can load nothing but scripts, so the script has the worker too.
    """
    path = site / "search" / "search_index.json"
    if not path.exists():
        return
    index = json.loads(path.read_text(encoding="utf-8"))
    for entry in index["docs"]:
        if entry["location"] in ids_by_url:
            entry["tags"] = [ids_by_url[entry["location"]]]
        elif "#" in entry["location"]:
            entry.pop("tags", None)  # those of the front matter lead to the top of the page
        if "#misprint-" in entry["location"]:  # its note is not about the claim of that title
            entry["title"] = f"A misprint in the paper: {entry['title']}"
    path.write_text(json.dumps(index), encoding="utf-8")
    (worker,) = site.glob("assets/javascripts/workers/search.*.min.js")
    source = json.dumps(worker.read_text(encoding="utf-8"))
    script = f"var __index = {json.dumps(index)};\nvar __worker = {source};\n"
    path.with_suffix(".js").write_text(script, encoding="utf-8")
