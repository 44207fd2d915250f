"""What a build adds to the site for readers to take away, and the addresses that this needs.

A site may be opened from any address, so `downloads.js` puts the real one into the install line and
the downloads. Without JavaScript they have `site_url`, or else are relative.
"""

import json
import os
import posixpath
import re
from collections.abc import Collection, Iterator, Mapping
from html import escape
from urllib.parse import quote

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from smotzkin.errors import GateError
from smotzkin.proof.ledger import Entry
from smotzkin.site.export import wheel
from smotzkin.site.export.downloads import downloads
from smotzkin.site.read.markdown import fill_placeholders
from smotzkin.site.read.outputs import Notebook

_ANYWHERE = "site://"  # stands for the address until `downloads.js` knows it


def read_addresses(config: MkDocsConfig) -> None:
    """Take the site's and the repository's address from `mkdocs.yml`, or else the environment."""
    if site := config.site_url or _from_environment("SMOTZKIN_SITE_URL"):
        config.site_url = f"{site.rstrip('/')}/"
    if repository := config.repo_url or _from_environment("SMOTZKIN_REPO_URL"):
        config.extra["repository"] = repository.rstrip("/").removesuffix(".git")
    # With an address here, Material asks the forge for stars on every page.
    config.repo_url = config.edit_uri = None


def files(
    notebooks: Mapping[str, Notebook],
    ledger: Mapping[str, Entry],
    config: MkDocsConfig,
    pages: Collection[str],
) -> Iterator[tuple[str, str | bytes]]:
    """The name and content of the wheel, and of the downloads of the executed `notebooks`."""
    yield wheel.NAME, wheel.packed()
    for page, notebook in notebooks.items():
        stem = posixpath.splitext(page)[0]
        texts = downloads(notebook, page, _site(config) or _way_up(page), ledger, pages)
        yield from ((stem + suffix, text) for suffix, text in texts.items())
        # A page on disk may not read a file, but it may run one.
        texts = downloads(notebook, page, _ANYWHERE, ledger, pages)
        yield f"{stem}.downloads.js", f"document.currentScript.texts = {json.dumps(texts)};\n"


def with_install_line(markdown: str, page: Page, config: MkDocsConfig) -> str:
    """`markdown` with the line at its placeholder. Without one, the template gets the line."""
    site = _site(config)
    line = (
        '<p class="install" id="install-line">A derivation needs only SymPy. Other code needs '
        f'<a href="{_way_up(page.file.src_uri)}{wheel.NAME}">the library</a>: '
        f"<code>pip install {escape(site)}{wheel.NAME}</code> "
        '<button type="button" aria-label="Copy the install line" hidden>Copy</button>'
        + ("" if site else "<noscript>Save it first, and run this in its folder.</noscript>")
        + "</p>"
    )
    filled = fill_placeholders(markdown, lambda words: line if words == ["install"] else None)
    page.meta["install"] = line if filled == markdown else ""
    return filled


def _from_environment(name: str) -> str:
    address = os.environ.get(name, "").strip()
    if address and not re.fullmatch(r"https?://[^\s/]+(/\S*)?", address):
        raise GateError(f"{name} must be an address that starts with https://, not {address!r}")
    return address


def _site(config: MkDocsConfig) -> str:
    """The address of the site, if known, with nothing in it that a shell or Markdown would read."""
    return quote(config.site_url or "", safe=":/%[]")


def _way_up(page: str) -> str:
    return "../" * page.count("/")
