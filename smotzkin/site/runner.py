"""Run the pages of a site and link their claims: the whole verification, without any HTML."""

import hashlib
import logging
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path, PurePosixPath

from mkdocs.config.defaults import MkDocsConfig

from smotzkin.errors import GateError
from smotzkin.proof import ledger, proved
from smotzkin.proof.ledger import Entry, Record
from smotzkin.recheck import verdict
from smotzkin.site.execution import execute
from smotzkin.site.gate.code import faults_of_source
from smotzkin.site.gate.equations import faults_of_outputs
from smotzkin.site.read import parsing, selection
from smotzkin.site.read.cells import CLAIMS_AND_STEPS, Notebook, records
from smotzkin.site.read.pages import DOCS, PACKAGE, SECTIONS, is_ignored
from smotzkin.site.read.parsing import Source
from smotzkin.site.settings import checked_settings
from smotzkin.site.summary import counted

Cache = dict[str, tuple[str, Notebook]]  # for each page, what it was run from and the result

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
        self.sources: dict[str, Source] = {}
        self.notebooks: dict[str, Notebook] = {}

    def run(self, pages: Sequence[str]) -> None:
        """Check the source of `pages`, execute those with code, and check their outputs."""
        library = _library_digest()
        proved.reload()
        sources = {page: parsing.read(self.docs / page, self.place(page)) for page in pages}
        if faults := [fault for page in sources.values() for fault in self._faults(page)]:
            raise GateError("\n".join(faults))
        keys = {name: library + page.text for name, page in sources.items() if page.code}
        stale = [page for page in keys if self._cache.get(page, (None,))[0] != keys[page]]
        results = execute([sources[page] for page in stale], self.settings.cell_timeout)
        with closing(results):
            for number, page in enumerate(stale, start=1):
                notebook, seconds = next(results)
                for index, fault in faults_of_outputs(notebook):
                    raise GateError(f"{sources[page].code[index].at()}: {fault}")
                self._cache[page] = keys[page], notebook
                claims = counted(len(records(notebook, ledger.MIME_TYPE)), "claim")
                log.info(f"[{number:2}/{len(stale)}] {page}: {claims}, {seconds:.1f} s")
        self.sources |= sources
        self.notebooks |= {page: self._cache[page][1] for page in keys}

    def entries(self) -> list[Entry]:
        """The claims and steps of the pages that have run, each with its place, not yet linked."""
        return [
            self._entry(record, page)
            for page, notebook in self.notebooks.items()
            for record in records(notebook, *CLAIMS_AND_STEPS)
        ]

    def link(self, partial: bool = False, update: bool = False) -> list[Entry]:
        """The claims with their final status. Unless `partial`, all listed claims must occur.

        The package's file of proved statements must agree with them; `update` rewrites it first.
        """
        entries, expected, faults = self.entries(), self.settings.claims, []
        stated = {entry["id"] for entry in entries}
        try:
            entries = ledger.link(entries, [n for n in expected if n in stated or not partial])
        except GateError as error:
            faults.append(str(error))
        if self.docs.resolve() == DOCS:  # another copy of the pages may state what it likes
            if update and not faults:
                proved.update(entries, expected)
            faults += proved.faults(entries, expected)
        if faults:
            raise GateError("\n".join(faults))
        return verdict.marked(entries)

    def place(self, page: str) -> str:
        """The name of `page` in messages."""
        return f"{self.docs.name}/{page}"

    def _faults(self, page: Source) -> list[str]:
        faults = faults_of_source(page)
        if page.code and not faults and not selection.may_run(page, self._config):
            return [f"{page.place}: it has code to run, but {selection.LEFT_OUT}"]
        return faults

    def _entry(self, record: Record, page: str) -> Entry:
        path = PurePosixPath(page)
        if not (section := SECTIONS.get(path.parts[0], "")) and record["id"]:
            raise GateError(
                f"{self.place(page)}, claim {record['id']}: "
                f"a claim belongs in one of the folders {', '.join(SECTIONS)}"
            )
        if record["title"].endswith("(beyond the paper)"):
            section = SECTIONS["beyond"]
        url = f"{path.with_suffix('.html')}#{record['id']}"
        return {**record, "page": self.place(page), "section": section, "url": url}


def _library_digest() -> str:
    """A hash that changes whenever the code or the stored statements of the package do."""
    digest = hashlib.sha256()
    for path in sorted(PACKAGE.rglob("*")):
        if path.suffix in (".py", ".json") and not is_ignored(path.name):
            digest.update(bytes(path) + path.read_bytes())
    return digest.hexdigest()
