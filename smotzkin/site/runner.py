"""Run the pages of a site and link their claims: the whole verification, without any HTML."""

import hashlib
import logging
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from nbformat import NotebookNode

from smotzkin.errors import GateError
from smotzkin.proof.ledger import linking, proved
from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.reporting.formats import MIME_TYPE
from smotzkin.recheck.verdict import marked
from smotzkin.site.execute import ordinary
from smotzkin.site.execute.page import run as run_page
from smotzkin.site.execute.parallel import Job, execute
from smotzkin.site.gate.code import faults_of_source
from smotzkin.site.gate.outputs import faults_of_page
from smotzkin.site.read import formats, selection
from smotzkin.site.read.cells import CLAIMS_AND_STEPS, Notebook, records
from smotzkin.site.read.formats import Source
from smotzkin.site.read.pages import DOCS, PACKAGE, address, is_ignored
from smotzkin.site.sections import SECTIONS, section_of
from smotzkin.site.settings import checked_settings
from smotzkin.site.summary import counted

Cache = dict[str, tuple[object, Any]]  # for each page, what it was run from and the result

log = logging.getLogger("mkdocs.plugins.smotzkin")


class Runner:
    """Runs the pages of a site. A page is named by its path in `docs`: `first-pair/roots.md`.

    With the `cache` of an earlier runner, a page runs again only if it or the library has changed.
    """

    def __init__(self, config: MkDocsConfig, cache: Cache | None = None) -> None:
        self._config, self._cache = config, {} if cache is None else cache
        self.settings = checked_settings(config)
        self.docs = Path(config.docs_dir)
        self.pages = selection.reading_order(config, drafts=cache is not None)
        self.sources: dict[str, Source] = {}  # the pages that we render
        self.notebooks: dict[str, Notebook] = {}  # those of them that have code, executed
        self.ordinary: dict[str, NotebookNode] = {}  # what mkdocs-jupyter renders, executed

    def run(self, pages: Sequence[str]) -> None:
        """Check the source of `pages`, execute those with code, and check their outputs."""
        proved.reload()
        read = {name: formats.read(self.docs / name, self.place(name)) for name in pages}
        sources = {name: source for name, source in read.items() if not source.is_ordinary}
        _refuse(fault for name in sources for fault in self._faults(name, sources[name]))
        self._execute({name: page for name, page in read.items() if page.is_ordinary or page.code})
        self.sources |= sources
        self.notebooks |= {name: self._cache[name][1] for name in sources if sources[name].code}
        self.ordinary |= {name: self._cache[name][1] for name in pages if name not in sources}

    def verdicts(self) -> list[Verdict]:
        """The verdicts on the claims and steps of the pages that have run, before linking."""
        return [
            self._placed(verdict, page)
            for page, notebook in self.notebooks.items()
            for verdict in records(notebook, *CLAIMS_AND_STEPS)
        ]

    def link(self, partial: bool = False, update: bool = False) -> list[Verdict]:
        """Check the claims against each other and `proved.json`, and return the final verdicts.

        With `update`, that file is rewritten first. With `partial`, only some pages have run.
        Another copy of the pages may add or change claims, and never changes the file.
        """
        verdicts, is_original = self.verdicts(), self.docs.resolve() == DOCS
        _refuse(self._vanished(verdicts, everywhere=is_original and not partial))
        claims = linking.link(verdicts)
        if is_original:
            if update:
                proved.update(claims)
            _refuse(proved.outdated(claims))
        _refuse(linking.stale_recalls(verdicts))
        return marked(claims)

    def place(self, page: str) -> str:
        """How messages name a page: `docs/first-pair/roots.md`."""
        return f"{self.docs.name}/{page}"

    def _faults(self, name: str, page: Source) -> Iterable[str]:
        """An error message for each fault of a page that can be found before it runs."""
        if faults := faults_of_source(page):
            return faults
        if page.code and not selection.may_run(name, self._config):
            return [f"{page.place}: it has code to run, but {selection.LEFT_OUT}"]
        return [] if page.code else faults_of_page(name, page, [])

    def _execute(self, pages: Mapping[str, Source]) -> None:
        """Run those of the `pages` whose cached result is out of date, and check their outputs."""
        library, jobs = _digest(PACKAGE), {name: self._job(name, pages[name]) for name in pages}
        keys = {name: (library, inputs) for name, (inputs, _) in jobs.items()}
        stale = [name for name in pages if self._cache.get(name, [None])[0] != keys[name]]
        results = execute([jobs[name][1] for name in stale], self.settings.cell_timeout)
        with closing(results):
            for number, name in enumerate(stale, start=1):
                notebook, seconds = next(results)
                outcome = "no proofs"
                if not pages[name].is_ordinary:
                    _refuse(faults_of_page(name, pages[name], notebook))
                    outcome = counted(len(records(notebook, MIME_TYPE)), "claim")
                self._cache[name] = keys[name], notebook
                log.info(f"[{number:2}/{len(stale)}] {name}: {outcome}, {seconds:.1f} s")

    def _job(self, name: str, page: Source) -> tuple[object, Job]:
        """All that a page's result depends on, other than the library, and a job that runs it.

        An ordinary notebook may read any data file among the pages, so it depends on all of them.
        """
        if not page.is_ordinary:
            return page.text, partial(run_page, page)
        path, options = self.docs / name, self._config.plugins["mkdocs-jupyter"].config
        inputs = _digest(self.docs), path.read_bytes(), dict(options)
        return inputs, partial(ordinary.run, path, page.place, options["kernel_name"])

    def _vanished(self, verdicts: Sequence[Verdict], everywhere: bool) -> list[str]:
        """An error message for each claim in `proved.json` that is not among the `verdicts`.

        Unless `everywhere` is set, this looks only for the claims of the pages that have run.
        """
        stated = {verdict["id"] for verdict in verdicts}
        return [
            f"claim {id}: missing, {self.place(page)} no longer states it. "
            f"To remove it on purpose, delete its entry in {proved.FILE}"
            for id, page in proved.pages().items()
            if id not in stated and (everywhere or page in self.sources)
        ]

    def _placed(self, verdict: Verdict, page: str) -> Verdict:
        """The `verdict` with the page, the section and the address at which it stands."""
        if verdict["id"] and not section_of(page):
            raise GateError(
                f"{self.place(page)}, claim {verdict['id']}: "
                f"a claim belongs in one of the folders {', '.join(SECTIONS)}"
            )
        section, url = verdict.get("section", section_of(page)), f"{address(page)}#{verdict['id']}"
        return verdict | {"page": self.place(page), "section": section, "url": url}


def _refuse(faults: Iterable[str]) -> None:
    """Stop the build with these error messages, if there are any."""
    if message := "\n".join(faults):
        raise GateError(message)


def _digest(folder: Path) -> str:
    """A hash that changes with the code and the data in `folder`, but not with its pages."""
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*")):
        is_input = path.suffix not in (".md", ".ipynb", ".css", ".js", ".html", ".v")
        if is_input and path.is_file() and not is_ignored(str(path.relative_to(folder))):
            digest.update(bytes(path) + path.read_bytes())
    return digest.hexdigest()
