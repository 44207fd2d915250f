"""The MkDocs plugin: the order in which a build calls on the other modules."""

import html
import json
import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import Abort
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import AnchorLink
from mkdocs.utils.templates import TemplateContext

from smotzkin.proof.ledger import Entry, as_json
from smotzkin.site.errors import GateError
from smotzkin.site.finishing import folder, search
from smotzkin.site.finishing.font import maths_font
from smotzkin.site.finishing.inspection import faults_of_site
from smotzkin.site.reference import generated
from smotzkin.site.rendering import maths, previews
from smotzkin.site.rendering.exercises import fold_solutions
from smotzkin.site.rendering.notebook import to_markdown
from smotzkin.site.running import kernel
from smotzkin.site.running.pages import PACKAGE
from smotzkin.site.running.runner import Cache, Runner
from smotzkin.site.running.settings import Settings, checked_settings, reading_order
from smotzkin.site.takeaway import offer
from smotzkin.site.wording import verdict

log = logging.getLogger("mkdocs.plugins.smotzkin")

_FIRST, _LAST = 100, -100
# What the theme brings for a sitemap, for search in other languages and for its own debugging.
_UNUSED = re.compile(r"sitemap\.xml|assets/javascripts/lunr/.*|assets/.*\.map")


class Plugin(BasePlugin[Settings]):
    """Runs every page before MkDocs touches the output folder, then renders what they gave."""

    def __init__(self) -> None:
        self._serving = False
        self._cache: Cache = {}
        self._ledger: dict[str, Entry] = {}
        self._characters: set[str] = set()
        self._site: Path | None = None
        self._verdict = ""

    def on_startup(self, *, command: str, dirty: bool) -> None:
        """Note whether this is a preview, the only case in which results are kept."""
        self._serving = command == "serve"

    def on_config(self, config: MkDocsConfig) -> None:
        """Lay the site's own templates and styles over the theme."""
        with _gate():
            offer.read_addresses(config)
        config.theme.dirs.insert(0, str(Path(__file__).parent / "theme"))
        # Both need the address of the site, and this one may be served from anywhere.
        config.theme.static_templates.difference_update({"404.html", "sitemap.xml"})

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        """Pass the gate: check, run and link the pages."""
        self._site, self._verdict, self._characters = None, "", set()
        with _gate():
            settings = checked_settings(config)
            cache = self._cache if self._serving else {}
            self.runner = Runner(Path(config.docs_dir), settings.cell_timeout, log.info, cache)
            self.runner.run(reading_order(config))
            self._ledger = {entry["id"]: entry for entry in self.runner.link(settings.claims)}

    @event_priority(_LAST)
    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        """Add the ledger and the downloads."""
        self._site = Path(config.site_dir)
        for file in list(files):
            if _UNUSED.fullmatch(file.src_uri):
                files.remove(file)
        ledger = as_json(list(self._ledger.values()))
        contents = dict(offer.files(self.runner.notebooks, self._ledger, config))
        contents[previews.PATH] = previews.script(self._ledger)
        contents["claims.json"] = json.dumps(ledger, ensure_ascii=False, indent=1) + "\n"
        for name, content in contents.items():
            files.append(File.generated(config, name, content=content))

    def on_page_markdown(
        self, markdown: str, /, *, page: Page, config: MkDocsConfig, **_: object
    ) -> str:
        """Replace the page by its executed form, and fill in its placeholders."""
        kernel.render_natively(page)
        name = page.file.src_uri
        page.meta["description"] = html.escape(page.meta.get("description", ""))
        with _gate(self.runner.place(name)):
            if name in self.runner.notebooks:
                page.meta["downloads"] = page.file.name
                page.meta.setdefault("search", {"boost": 2})  # a derivation before its mentions
                markdown = to_markdown(self.runner.notebooks[name], self._ledger, name)
            markdown = offer.with_install_line(markdown, page, config)
            return generated.expand(markdown, self._ledger, name, self.config.claims)

    def on_page_content(self, content: str, /, *, page: Page, **_: object) -> str:
        """Typeset the maths."""
        with _gate(self.runner.place(page.file.src_uri)):
            content = fold_solutions(content)
            page.meta["searchable"] = search.searchable(content)
            page.title = re.sub(r"</?su[bp]>", "", maths.title(page.title or ""))
            _retitle(page.toc)
            content = maths.typeset(content)
        self._characters.update(*re.findall(r"<math.*?</math>", content, re.DOTALL))
        return content

    # The search plugin reads a page between these two, and so sees its searchable form.
    @event_priority(_FIRST)
    def _before_search(self, context: TemplateContext, /, *, page: Page, **_: object) -> None:
        page.content, page.meta["searchable"] = page.meta["searchable"], page.content

    @event_priority(_LAST)
    def _after_search(self, context: TemplateContext, /, *, page: Page, **_: object) -> None:
        page.content = page.meta.pop("searchable")

    on_page_context = CombinedEvent(_before_search, _after_search)

    @event_priority(_LAST)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        """Write the font and the search for `file://`, then inspect the finished site."""
        site = Path(config.site_dir)
        font, notice = maths_font(frozenset(self._characters))
        (site / "assets/smotzkin/maths.woff2").write_bytes(font)
        (site / "assets/smotzkin/maths-licence.txt").write_text(notice, encoding="utf-8")
        ids_by_url = {entry["url"]: name for name, entry in self._ledger.items()}
        search.finish_index(site, ids_by_url)
        folder.record(site)
        if faults := list(faults_of_site(site, ids_by_url)):
            raise Abort("\n".join(faults))
        self._verdict = verdict(list(self._ledger.values()))
        if self._serving:
            log.info(self._verdict)

    def on_build_error(self, *, error: Exception) -> None:
        """Leave a half-built folder in a state that `smotzkin build` may replace."""
        self._verdict = ""
        if self._site and self._site.is_dir():
            folder.record(self._site)

    def on_serve(self, server: LiveReloadServer, /, **_: object) -> None:
        """Rebuild when the library changes, too."""
        server.watch(str(PACKAGE))

    def on_shutdown(self) -> None:
        """End a good build with its counts."""
        if self._verdict and not self._serving:
            log.info(self._verdict)


@contextmanager
def _gate(place: str = "") -> Iterator[None]:
    """End the build on a `GateError`, with its message as the last lines."""
    try:
        yield
    except GateError as error:
        raise Abort(f"{place}: {error}" if place else str(error)) from None


def _retitle(toc: Iterable[AnchorLink]) -> None:
    for item in toc:
        item.title = maths.title(item.title)
        _retitle(item.children)
