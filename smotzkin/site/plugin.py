"""The MkDocs plugin: the order in which a build calls on the other modules."""

import html
import json
import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import Abort
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import AnchorLink
from mkdocs.utils import CountHandler

from smotzkin.console import spell_out_streams
from smotzkin.errors import GateError, UsageError
from smotzkin.proof.ledger import Entry, as_json
from smotzkin.site import interrupts
from smotzkin.site.export import offer
from smotzkin.site.publish import folder, search
from smotzkin.site.publish.font import maths_font
from smotzkin.site.publish.inspection import faults_of_site
from smotzkin.site.publish.minify import minified
from smotzkin.site.read.pages import NOTEBOOK_SUFFIXES, PACKAGE, is_ignored
from smotzkin.site.read.selection import is_notebook
from smotzkin.site.reference import generated
from smotzkin.site.render import exercises, maths, previews
from smotzkin.site.render.notebook import to_markdown
from smotzkin.site.render.numbering import Numbering
from smotzkin.site.runner import Cache, Runner
from smotzkin.site.settings import Settings
from smotzkin.site.wording import verdict

log = logging.getLogger("mkdocs.plugins.smotzkin")

_FIRST, _LAST = 100, -100
# Files of the theme that the site does not need: search in other languages, and source maps.
_UNUSED = re.compile(r"sitemap\.xml|assets/javascripts/lunr/.*|assets/.*\.map")
# Pages that an earlier release's mkdocs.yml does not list. It must still pass a strict build.
_OPTIONAL_IN_NAV = {"in-sympy.md"}


class Plugin(BasePlugin[Settings]):
    """Runs the pages, builds the site in a temporary folder, and publishes it if nothing failed."""

    def __init__(self) -> None:
        self._serving = False
        self._cache: Cache = {}
        self._ledger: dict[str, Entry] = {}
        self._characters: set[str] = set()
        self._scripts: list[File] = []
        self._summary = ""
        # What to undo when the command ends, and when one of its builds does.
        self._command, self._build = ExitStack(), ExitStack()

    def on_startup(self, *, command: str, dirty: bool) -> None:
        """Note whether this is a preview, the only case in which results are kept."""
        spell_out_streams()
        if dirty:
            raise Abort("--dirty is refused: the ledger and the search need every page")
        self._serving, self._summary = command == "serve", ""
        self._command.enter_context(interrupts.as_exceptions())

    def on_config(self, config: MkDocsConfig) -> None:
        """Read the addresses, and put the site's own templates before those of the theme."""
        self._warnings = self._build.enter_context(_counting_warnings())
        with _aborting():
            offer.read_addresses(config)
        config.extra["smotzkin_version"] = version("smotzkin")
        config.theme.dirs.insert(0, str(Path(__file__).parent / "theme"))
        if not config.site_url:  # these two cannot be written without it
            config.theme.static_templates.difference_update({"404.html", "sitemap.xml"})

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        """Check, run and link the pages. Then have MkDocs write into a temporary folder."""
        self._target, self._characters = Path(config.site_dir), set()
        with _aborting():
            self.runner = Runner(config, log.info, self._cache if self._serving else None)
            folder.require_replaceable(self._target)
            self.runner.run(self.runner.pages)
            self._number_equations()
            self._ledger = {entry["id"]: entry for entry in self.runner.link()}
        undo = self._build
        undo.callback(setattr, config, "site_dir", config.site_dir)
        config.site_dir = undo.enter_context(TemporaryDirectory(prefix="smotzkin-"))

    def _number_equations(self) -> None:
        notebooks = self.runner.notebooks
        pages = {name: notebooks.get(name, page.body) for name, page in self.runner.sources.items()}
        self._numbering = Numbering(pages)
        for name in notebooks:
            with _aborting(self.runner.place(name)):
                notebooks[name] = self._numbering.filled(notebooks[name], name)

    @event_priority(_FIRST)
    def _select_files(self, files: Files, /, **_: object) -> None:
        """Hold back the notebooks outside `nav`, of which mkdocs-jupyter would make pages too."""
        self._scripts = []
        for file in list(files):
            name = file.src_uri
            if is_ignored(name) or _UNUSED.fullmatch(name):
                files.remove(file)
            elif name.endswith(NOTEBOOK_SUFFIXES) and name not in self.runner.sources:
                files.remove(file)
                if name.endswith(".py"):  # a page may link to it, so it is copied as it is
                    self._scripts.append(file)
                else:
                    log.info(f"{self.runner.place(name)} is not in nav, and is left out")

    @event_priority(_LAST)
    def _fill_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        """Give each page its Markdown, and add the ledger and the downloads.

        mkdocs-jupyter has made pages of the notebooks by now. It does not render those whose
        content is given, so it neither runs them again nor shows their stored outputs.
        """
        for file in files.documentation_pages(inclusion=InclusionLevel.is_in_serve):
            if file.src_uri in self.runner.sources:
                file.content_string = self.runner.sources[file.src_uri].clean
                if file.src_uri in _OPTIONAL_IN_NAV:
                    file.inclusion = InclusionLevel.NOT_IN_NAV
            elif is_notebook(file, config) and not Path(config.docs_dir, file.src_uri).exists():
                # A plugin or the setting notebook_dirs added it, and it has not passed the gate.
                raise Abort(f"{file.src_uri}: a notebook must be in docs/")
        ledger = as_json(list(self._ledger.values()))
        notebooks = self.runner.notebooks
        contents = dict(offer.files(notebooks, self._ledger, config, self.runner.pages))
        contents[previews.PATH] = previews.script(notebooks, self._ledger, self._numbering)
        contents["claims.json"] = json.dumps(ledger, ensure_ascii=False, indent=1) + "\n"
        for name, content in contents.items():
            # A notebook's download has the name of its source, and a name in `files` is unique.
            key = f"{name}.download" if name in self.runner.sources else name
            files.append(added := File.generated(config, key, content=content))
            added.dest_uri = name
        for script in self._scripts:
            if script.src_uri not in contents:
                files.append(script)

    on_files = CombinedEvent(_select_files, _fill_files)

    def on_page_markdown(
        self, markdown: str, /, *, page: Page, config: MkDocsConfig, **_: object
    ) -> str:
        """Replace the page by its executed form, and fill in its placeholders."""
        name = page.file.src_uri
        page.meta["description"] = html.escape(page.meta.get("description", ""))
        with _aborting(self.runner.place(name)):
            if name in self.runner.notebooks:
                page.meta["downloads"] = page.file.name
                page.meta.setdefault("search", {"boost": 2})  # a derivation before its mentions
                notebook = self.runner.notebooks[name]
                markdown = to_markdown(notebook, self._ledger, name, self._numbering)
            else:
                markdown = self._numbering.filled(markdown, name)
            markdown = offer.with_install_line(markdown, page, config)
            return generated.expand(markdown, self._ledger, name, self.config.claims)

    def on_page_content(
        self, content: str, /, *, page: Page, config: MkDocsConfig, **_: object
    ) -> str:
        """Fold the solutions, index the page for the search, and typeset the maths."""
        with _aborting(self.runner.place(page.file.src_uri)):
            content, anchors = exercises.fold_solutions(content)
            page.present_anchor_ids = {*(page.present_anchor_ids or ()), *anchors}
            page.title = re.sub(r"</?su[bp]>", "", maths.title(page.title or ""))
            _retitle(page.toc)
            search.index(page, content, config)
            content = maths.typeset(content)
        self._characters.update(*re.findall(r"<math.*?</math>", content, re.DOTALL))
        return content

    def on_post_page(self, output: str, /, **_: object) -> str:
        """Make the page smaller."""
        return minified(output)

    @event_priority(_LAST)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        """Write the font and the search for `file://`, inspect the site, and publish it."""
        site = Path(config.site_dir)
        font, notice = maths_font(frozenset(self._characters))
        (site / "assets/smotzkin/maths.woff2").write_bytes(font)
        (site / "assets/smotzkin/maths-licence.txt").write_text(notice, encoding="utf-8")
        ids_by_url = {entry["url"]: name for name, entry in self._ledger.items()}
        search.finish_index(site, ids_by_url)
        if faults := list(faults_of_site(site, ids_by_url, config.site_url)):
            raise Abort("\n".join(faults))
        if config.strict and self._warnings.get_counts():
            return  # MkDocs is about to abort
        with _aborting(), self._build:
            folder.replace(self._target, site)
        self._summary = verdict(list(self._ledger.values()))
        if self._serving:
            log.info(self._summary)

    def on_build_error(self, *, error: Exception) -> None:
        """Delete the temporary folder. A missing file or a full disk needs no traceback."""
        self._build.close()
        if isinstance(error, OSError):
            with _aborting():
                raise error

    def on_serve(self, server: LiveReloadServer, /, **_: object) -> None:
        """Rebuild when the library changes, too."""
        server.watch(str(PACKAGE))

    def on_shutdown(self) -> None:
        """Clean up, even after Ctrl-C, and end a good build with its counts."""
        with self._command, interrupts.deferred():
            self._build.close()
        if self._summary and not self._serving:
            log.info(f"Open {self._target / 'index.html'}")
            log.info(self._summary)


class _Incomplete(Abort):
    """The build could not be carried out, which says nothing about the pages."""

    exit_code = 2


@contextmanager
def _aborting(place: str = "") -> Iterator[None]:
    """End the build with the message of an error, and without a traceback."""
    try:
        yield
    except (GateError, UsageError, OSError) as error:
        abort = Abort if isinstance(error, GateError) else _Incomplete
        raise abort(f"{place}: {error}" if place else str(error)) from error


@contextmanager
def _counting_warnings() -> Iterator[CountHandler]:
    """MkDocs fails a strict build for its warnings only after the last call to a plugin."""
    counter = CountHandler(level=logging.WARNING)
    logging.getLogger("mkdocs").addHandler(counter)
    try:
        yield counter
    finally:
        logging.getLogger("mkdocs").removeHandler(counter)


def _retitle(toc: Iterable[AnchorLink]) -> None:
    for item in toc:
        item.title = maths.title(item.title)
        _retitle(item.children)
