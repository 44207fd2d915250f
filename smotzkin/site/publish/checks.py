"""Checks of a built site: dead links, repeated ids, TeX not typeset and code not executed."""

import posixpath
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from urllib.parse import unquote, urlsplit

import turbohtml

from smotzkin.site.read.pages import address

_VERBATIM = "code, pre, script, style, math, .dollar"
_RAW_TEX = re.compile(r"\$(?!\d+\b)|\\[a-zA-Z]{2,}|\\[(\[]")


def faults_of_site(
    site: Path,
    claim_urls: Iterable[str],
    site_url: str | None,
    ours: Iterable[str],
    ordinary: Iterable[str],
) -> Iterator[str]:
    """Yield a message for each dead link or other fault in the HTML in the folder `site`.

    The addresses `claim_urls` must exist too. All rules hold for the pages that we render, named in
    `ours`, and none for the `ordinary` notebooks. Any other file must only have no dead link.
    """
    pages = {p.relative_to(site).as_posix(): _Page(p) for p in sorted(site.rglob("*.html"))}
    links = {name: page.links for name, page in pages.items()} | {"claims.json": list(claim_urls)}
    links |= {address(name): [] for name in ordinary}
    if site_url and "404.html" in links:  # it is shown at any depth, so its links start at the root
        root = urlsplit(site_url).path
        links["404.html"] = [link.removeprefix(root) or "index.html" for link in links["404.html"]]
    for name, targets in links.items():
        for target in dict.fromkeys(targets):
            if not _resolves(target, name, site, pages):
                yield f"{name}: dead link {target}"
    for name in sorted(map(address, ours)):
        yield from (f"{name}: {fault}" for fault in pages[name].faults)


class _Page:
    """The ids and the links of one built page, and the faults that it has by itself."""

    def __init__(self, path: Path) -> None:
        page = turbohtml.parse(path.read_text(encoding="utf-8", errors="replace"))
        self.ids = Counter(_values(page, "id"))
        self.links = _values(page, "href") + _values(page, "src")
        self.faults = [f"the id {name} occurs twice" for name, n in self.ids.items() if n > 1]
        if page.select("div.language-python:not([data-copy], .script)"):
            self.faults.append("a Python block was not executed")
        self.faults += _faults_of_prose(page.remove(_VERBATIM))


def _values(page: turbohtml.Node, attribute: str) -> list[str]:
    """Return the value of `attribute` for each element of `page` that has it."""
    return [element.attr(attribute) or "" for element in page.select(f"[{attribute}]")]


def _faults_of_prose(page: turbohtml.Node) -> Iterator[str]:
    """Yield a message for each piece of raw TeX or unfilled placeholder in the text of `page`."""
    for node in page.descendants:
        if isinstance(node, turbohtml.Text) and (raw := _RAW_TEX.search(node.data)):
            excerpt = " ".join(node.data[raw.start() :].split())[:60]
            yield (
                f"TeX that was not typeset: {excerpt}\n"
                "  write $x$ without spaces inside, and $$x$$ as a paragraph of its own; "
                "a dollar sign is \\$"
            )
        elif isinstance(node, turbohtml.Comment) and node.data.strip().startswith("smotzkin"):
            yield f"the placeholder <!--{node.data}--> needs a line of its own"


def _resolves(link: str, source: str, site: Path, pages: dict[str, _Page]) -> bool:
    """Return whether `link`, on the page `source`, leads to a file and an id that `site` has.

    A link to another host is not checked.
    """
    url = urlsplit(link)
    if url.scheme or url.netloc:
        return True
    path = posixpath.join(posixpath.dirname(source), unquote(url.path)) if url.path else source
    path = posixpath.normpath(path)
    if path.startswith(("/", "..")):
        return False
    if path in pages:
        return not url.fragment or unquote(url.fragment) in pages[path].ids
    return (site / path).is_file()
