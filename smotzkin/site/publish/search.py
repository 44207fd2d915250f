"""The search index: which text of a page goes into it, and a copy of it that works from disk."""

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
    """Add the prose of `page`, whose HTML is `content`, to the index of the theme's search.

    The page is then excluded from the theme's own indexing. That would take MathML for words, and
    could not lead to a claim, since a claim has no heading.
    """
    if plugin := config.plugins.get("material/search"):
        prose = copy(page)
        prose.content = searchable(content)
        plugin.on_page_context({}, page=prose, config=config, nav=None)
        page.meta["search"] = {"exclude": True}


def searchable(page: str) -> str:
    """Return the HTML `page` reduced to the prose that the search should find.

    Code, displayed formulas and controls are removed, and inline formulas become running text. Each
    claim becomes a heading with its title. All text is put into paragraphs or lists, since the
    theme cuts an excerpt only between those.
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
    """Adjust the search index of the built `site`, and write a copy of it as a script.

    Each claim is tagged with its id, and the title of each erratum says that it is about a
    misprint. The copy is for pages that are opened from disk, which can load nothing but scripts.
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
