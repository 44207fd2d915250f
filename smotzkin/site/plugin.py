"""The MkDocs plugin: which step of a build is taken in which of MkDocs' hooks."""

import gc
import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import Abort
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page
from mkdocs.utils import CountHandler, get_theme_dir
from nbconvert.filters.markdown_mistune import InvalidNotebook
from nbformat import ValidationError

from smotzkin.errors import GateError, UsageError
from smotzkin.plaintext import legible
from smotzkin.site import files, interrupts, preview
from smotzkin.site.content import Content
from smotzkin.site.execute import ordinary
from smotzkin.site.export.outputs import published
from smotzkin.site.publish import folder, font, search
from smotzkin.site.publish.checks import faults_of_site
from smotzkin.site.publish.minify import minified
from smotzkin.site.read import selection
from smotzkin.site.read.pages import PACKAGE
from smotzkin.site.render.maths import EscapedDollars
from smotzkin.site.runner import Cache, Runner, log
from smotzkin.site.settings import Settings, read_addresses
from smotzkin.site.summary import summary_line

_FIRST, _LAST = 100, -100


class Plugin(BasePlugin[Settings]):
    """Runs the pages, builds the site in a temporary folder, and publishes it if nothing failed."""

    def __init__(self) -> None:
        self._serving = False
        self._cache: Cache = {}
        self._summary = ""
        # What to undo when the command ends, when one of its builds does, and after a page.
        self._command, self._build, self._page = ExitStack(), ExitStack(), ExitStack()

    def on_startup(self, *, command: str, dirty: bool) -> None:
        """Note whether this is a preview, the only case in which executed pages are cached."""
        if dirty:
            raise Abort("--dirty is refused: the ledger and the search need every page")
        gc.set_threshold(50_000)  # a build makes many objects and few cycles
        self._serving, self._summary = command == "serve", ""
        self._command.enter_context(interrupts.as_exceptions())

    def on_config(self, config: MkDocsConfig) -> None:
        """Read the addresses, and put our templates between the user's and those of the theme."""
        self._warnings = self._build.enter_context(_counting_warnings())
        with _aborting():
            read_addresses(config)
        config.extra["smotzkin_version"] = version("smotzkin")
        config.theme.dirs.insert(bool(config.theme.custom_dir), str(PACKAGE / "site" / "theme"))
        config.markdown_extensions.append(EscapedDollars())  # type: ignore[arg-type]
        if not config.site_url:  # these two cannot be written without it
            config.theme.static_templates.difference_update({"404.html", "sitemap.xml"})

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        """Check, run and link the pages. Then have MkDocs write into a temporary folder."""
        self._target = Path(config.site_dir)
        with _aborting():
            self.runner = Runner(config, self._cache if self._serving else None)
            folder.require_replaceable(self._target)
            self.runner.run(self.runner.pages)
            self._content = Content(self.runner, config)
        self._build.push(self._page)
        self._build.callback(setattr, config, "site_dir", config.site_dir)
        config.site_dir = self._build.enter_context(TemporaryDirectory(prefix="smotzkin-"))

    @event_priority(_FIRST)
    def _remove_files(self, listed: Files, /, *, config: MkDocsConfig) -> None:
        """Take the files that are not published off MkDocs' list, before mkdocs-jupyter sees it."""
        shown = {file.src_uri for file in selection.sources(config, self._serving)}
        self._scripts = files.remove_unwanted(listed, shown, self.runner.pages, config)
        files.supply_pages(listed, self.runner, config)  # mkdocs-jupyter need not parse them again

    @event_priority(_LAST)
    def _add_files(self, listed: Files, /, *, config: MkDocsConfig) -> None:
        """Add the generated files to MkDocs' list, after mkdocs-jupyter has found the notebooks."""
        with _aborting():
            files.supply_pages(listed, self.runner, config)
            files.add(listed, self._content.files(), self._scripts, config)
        self._build.callback(setattr, config, "nav", config.nav)
        config.nav = selection.navigation(config, self._serving)  # no link leads to a draft

    on_files = CombinedEvent(_remove_files, _add_files)  # before and after mkdocs-jupyter's hook

    def on_env(self, env: Environment, /, **_: object) -> None:
        """Let our base.html extend that of the theme, which has the same name."""
        theme = PrefixLoader({"material": FileSystemLoader(get_theme_dir("material"))})
        env.loader = ChoiceLoader([*filter(None, [env.loader]), theme])

    def on_pre_page(self, page: Page, /, **_: object) -> None:
        """Hand the results of an ordinary notebook to mkdocs-jupyter, which now renders it."""
        if executed := self.runner.ordinary.get(page.file.src_uri):
            self._page.enter_context(ordinary.rendering(executed))

    def on_page_markdown(self, markdown: str, /, *, page: Page, **_: object) -> str:
        """Replace the page by its executed form."""
        with _aborting():
            return self._content.markdown(page, markdown)

    def on_page_content(self, html: str, /, *, page: Page, **_: object) -> str:
        """Finish the HTML that MkDocs has made of the page."""
        with _aborting(), self._page:
            return self._content.html(page, html)

    def on_post_page(self, output: str, /, **_: object) -> str:
        """Make the page smaller."""
        return minified(output)

    @event_priority(_LAST)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        """Write the font and the search for `file://`, inspect the site, and publish it."""
        site, claims = Path(config.site_dir), list(self._content.ledger.values())
        for name in self.runner.ordinary:  # `include_source` may have copied its stored outputs
            if (site / name).exists():
                (site / name).write_bytes(published(self.runner.docs / name))
        font.write(site)
        ids_by_url = {claim["url"]: claim["id"] for claim in claims}
        search.finish_index(site, ids_by_url)
        pages = list(self.runner.sources), list(self.runner.ordinary)
        if faults := list(faults_of_site(site, ids_by_url, config.site_url, *pages)):
            raise Abort(legible("\n".join(faults)))
        if config.strict and self._warnings.get_counts():
            return  # MkDocs is about to abort
        with _aborting(), self._build:
            folder.replace(self._target, site)
        self._summary = summary_line(claims)
        if self._serving:
            log.info(self._summary)

    def on_build_error(self, *, error: Exception) -> None:
        """Delete the temporary folder. A missing file or a full disk needs no traceback."""
        self._build.close()
        if isinstance(error, OSError):
            with _aborting():
                raise error
        if isinstance(error, InvalidNotebook | ValidationError):  # MkDocs has named the page
            raise Abort(f"the notebook is damaged: {str(error).splitlines()[0]}") from None

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, **_: object) -> None:
        """Rebuild when the library changes, too, and show the error if a build fails."""
        preview.recover_from_errors(server, config.config_file_path)
        server.watch(str(PACKAGE))

    def on_shutdown(self) -> None:
        """Clean up, even after Ctrl-C, and end a good build with its counts."""
        with self._command, interrupts.deferred():
            self._build.close()
        if self._summary and not self._serving:
            log.info(f"Open {self._target / 'index.html'}")
            log.info(self._summary)


class _Incomplete(Abort):
    """The build could not be carried out, for a reason that is not in the pages."""

    exit_code = 2


@contextmanager
def _aborting() -> Iterator[None]:
    """Turn an expected error in this block into MkDocs' `Abort`, which prints no traceback."""
    try:
        yield
    except (GateError, UsageError, OSError) as error:
        abort = Abort if isinstance(error, GateError) else _Incomplete
        raise abort(legible(str(error))) from error


@contextmanager
def _counting_warnings() -> Iterator[CountHandler]:
    """Count the warnings that MkDocs logs within this block.

    MkDocs fails a strict build only after the last hook, when we would have published the site.
    """
    counter = CountHandler(level=logging.WARNING)
    logging.getLogger("mkdocs").addHandler(counter)
    try:
        yield counter
    finally:
        logging.getLogger("mkdocs").removeHandler(counter)
