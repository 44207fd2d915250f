"""Run the pages of a site and link their claims: the whole verification, without any HTML."""

import hashlib
import logging
from collections.abc import Sequence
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
        library, kernel = _digest(PACKAGE), self._config.plugins["mkdocs-jupyter"].config
        sources = {name: formats.read(self.docs / name, self.place(name)) for name in pages}
        others = [name for name in pages if sources[name].is_ordinary]
        sources = {name: source for name, source in sources.items() if name not in others}
        if faults := [fault for name in sources for fault in self._faults(name, sources[name])]:
            raise GateError("\n".join(faults))
        for name in (name for name, source in sources.items() if not source.code):
            self._require_checked(name, sources[name], [])
        # Each job has a key that changes whenever its result may.
        jobs: dict[str, tuple[object, Job]] = {
            name: ((library, source.text), partial(run_page, source))
            for name, source in sources.items()
            if source.code
        }
        for name in others:
            inputs = library, _digest(self.docs), (self.docs / name).read_bytes(), dict(kernel)
            job = partial(ordinary.run, self.docs / name, self.place(name), kernel["kernel_name"])
            jobs[name] = inputs, job
        stale = [n for n in pages if n in jobs and self._cache.get(n, [None])[0] != jobs[n][0]]
        results = execute([jobs[name][1] for name in stale], self.settings.cell_timeout)
        with closing(results):
            for number, name in enumerate(stale, start=1):
                notebook, seconds = next(results)
                outcome = "no proofs"
                if name in sources:
                    self._require_checked(name, sources[name], notebook)
                    outcome = counted(len(records(notebook, MIME_TYPE)), "claim")
                self._cache[name] = jobs[name][0], notebook
                log.info(f"[{number:2}/{len(stale)}] {name}: {outcome}, {seconds:.1f} s")
        self.sources |= sources
        self.notebooks |= {name: self._cache[name][1] for name in sources if name in jobs}
        self.ordinary |= {name: self._cache[name][1] for name in others}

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
        if faults := self._vanished(verdicts, everywhere=is_original and not partial):
            raise GateError("\n".join(faults))
        claims = linking.link(verdicts)
        if is_original:
            if update:
                proved.update(claims)
            faults = proved.outdated(claims)
        if faults := faults or linking.stale_recalls(verdicts):
            raise GateError("\n".join(faults))
        return marked(claims)

    def place(self, page: str) -> str:
        """The name of `page` in messages."""
        return f"{self.docs.name}/{page}"

    def _faults(self, name: str, page: Source) -> list[str]:
        faults = faults_of_source(page)
        if page.code and not faults and not selection.may_run(name, self._config):
            return [f"{page.place}: it has code to run, but {selection.LEFT_OUT}"]
        return faults

    def _require_checked(self, name: str, source: Source, notebook: Notebook) -> None:
        if faults := list(faults_of_page(name, source, notebook)):
            raise GateError("\n".join(faults))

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


def _digest(folder: Path) -> str:
    """A hash that changes with the code and the data in `folder`, but not with its pages."""
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*")):
        is_input = path.suffix not in (".md", ".ipynb", ".css", ".js", ".html", ".v")
        if is_input and path.is_file() and not is_ignored(str(path.relative_to(folder))):
            digest.update(bytes(path) + path.read_bytes())
    return digest.hexdigest()
