"""The last look at a built site: dead links, and TeX or code that slipped past the tools."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

_VERBATIM = {"code", "pre", "script", "style", "math"}
_RAW_TEX = re.compile(r"\$|\\[a-zA-Z]{2,}|\\[(\[]")


def faults_of_site(site: Path, claim_urls: Iterable[str], site_url: str | None) -> Iterator[str]:
    """What is wrong with the HTML in the folder `site`, which must also serve `claim_urls`.

    >>> list(faults_of_site(Path("nowhere"), ["roots.html#roots"], site_url=None))
    ['claims.json: dead link roots.html#roots']
    """
    pages = {p.relative_to(site).as_posix(): _Page(p) for p in sorted(site.rglob("*.html"))}
    links = {name: page.links for name, page in pages.items()} | {"claims.json": list(claim_urls)}
    if site_url and "404.html" in links:  # it is shown at any depth, so its links start at the root
        root = urlsplit(site_url).path
        links["404.html"] = [link.removeprefix(root) or "index.html" for link in links["404.html"]]
    for name, targets in links.items():
        for target in dict.fromkeys(targets):
            if not _resolves(target, name, site, pages):
                yield f"{name}: dead link {target}"
    for name, page in pages.items():
        yield from (f"{name}: {fault}" for fault in page.faults)


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.ids: set[str] = set()
        self.links: list[str] = []
        self.faults: list[str] = []
        self._verbatim = 0
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        found = {name: value or "" for name, value in attrs}
        self._verbatim += tag in _VERBATIM
        self.links += [found[name] for name in ("href", "src") if name in found]
        if "id" in found:
            if found["id"] in self.ids:
                self.faults.append(f"the id {found['id']} occurs twice")
            self.ids.add(found["id"])
        if "language-python" in found.get("class", "").split() and "data-copy" not in found:
            self.faults.append("a Python block was not executed")

    def handle_endtag(self, tag: str) -> None:
        self._verbatim -= tag in _VERBATIM

    def handle_data(self, data: str) -> None:
        if not self._verbatim and (raw := _RAW_TEX.search(data)):
            excerpt = " ".join(data[raw.start() :].split())[:60]
            self.faults.append(
                f"TeX that was not typeset: {excerpt}\n"
                "  write $x$ without spaces inside, and $$…$$ as a paragraph of its own"
            )

    def handle_comment(self, data: str) -> None:
        if data.strip().startswith("smotzkin"):
            self.faults.append(f"the placeholder <!--{data}--> needs a line of its own")


def _resolves(link: str, source: str, site: Path, pages: dict[str, _Page]) -> bool:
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
