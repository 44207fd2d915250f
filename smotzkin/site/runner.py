"""Run the pages of a site and link their claims: the verdict, without any HTML."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from smotzkin.errors import GateError, LedgerError
from smotzkin.proof import ledger, proved
from smotzkin.proof.ledger import Entry, Record
from smotzkin.recheck import verdict
from smotzkin.site.execute import execution, kernel
from smotzkin.site.gate import code as gate
from smotzkin.site.gate import equations
from smotzkin.site.gate import stored as statements
from smotzkin.site.read import source
from smotzkin.site.read.cells import Notebook
from smotzkin.site.read.pages import DOCS, PACKAGE, SECTIONS, is_ignored, python_fences
from smotzkin.site.read.source import Source
from smotzkin.site.wording import counted

Cache = dict[str, tuple[str, Notebook]]


@dataclass
class Runner:
    """Executes pages of `docs`, which go by their path in it, such as `first-pair/roots.md`.

    A `cache` that outlives the runner spares the pages whose text and library are unchanged.
    """

    docs: Path
    cell_timeout: int
    report: Callable[[str], None]
    cache: Cache = field(default_factory=dict)
    sources: dict[str, Source] = field(default_factory=dict)
    notebooks: dict[str, Notebook] = field(default_factory=dict)
    update: bool = False  # write the file of proved statements, where it would be refused

    def run(self, pages: Sequence[str]) -> None:
        """Check the source of `pages`, then execute those with code, side by side."""
        self.sources |= {page: source.read(self.docs / page, self.place(page)) for page in pages}
        library = _library_digest()
        texts = {page: self.sources[page].text for page in pages}
        keys = {page: library + text for page, text in texts.items() if python_fences(text)}
        stale = [page for page in keys if self.cache.get(page, (None,))[0] != keys[page]]
        server = kernel.fork_server(library) if stale else None  # it imports while the gate reads
        if faults := [f for page in pages for f in gate.faults_of_page(self.sources[page])]:
            raise GateError("\n".join(faults))
        clean = (self.sources[page].clean for page in stale)
        with execution.executing(clean, self.cell_timeout, server) as results:
            for number, page in enumerate(stale, start=1):
                notebook, seconds = _accepted(self.sources[page], results)
                self.cache[page] = keys[page], notebook
                claims = counted(sum(bool(r["id"]) for r in records(notebook)), "claim")
                self.report(f"[{number:2}/{len(stale)}] {page}: {claims}, {seconds:.1f} s")
        self.notebooks |= {page: self.cache[page][1] for page in keys}

    def entries(self) -> list[Entry]:
        """The claims and steps of the pages that have run, each with its place, not yet linked."""
        return [
            self._entry(record, page)
            for page, notebook in self.notebooks.items()
            for record in records(notebook)
        ]

    def link(self, expected: Sequence[str], partial: bool = False) -> list[Entry]:
        """The claims as one argument, in which the `expected` ids, or if `partial` some, occur."""
        entries, faults = self.entries(), []
        stated = {entry["id"] for entry in entries}
        try:
            entries = ledger.link(entries, [n for n in expected if n in stated or not partial])
        except LedgerError as error:
            faults.append(str(error))
        if self.docs.resolve() == DOCS:  # another copy of the pages may state what it likes
            if self.update and not faults:
                proved.update(entries, expected)
            faults += statements.faults_of_file(entries, expected)
        if faults:
            raise GateError("\n".join(faults))
        return verdict.marked(entries)

    def place(self, page: str) -> str:
        """The name of `page` in messages."""
        return f"{self.docs.name}/{page}"

    def _entry(self, record: Record, page: str) -> Entry:
        path = PurePosixPath(page)
        if not (section := SECTIONS.get(path.parts[0], "")) and record["id"]:
            raise GateError(
                f"{self.place(page)}, claim {record['id']}: "
                f"a claim belongs in one of the folders {', '.join(SECTIONS)}"
            )
        url = f"{path.with_suffix('.html')}#{record['id']}"
        return {**record, "page": self.place(page), "section": section, "url": url}


def records(notebook: Notebook) -> Iterator[Record]:
    """What the executed `notebook` reported of its claims and steps.

    >>> list(records({"cells": [{"outputs": [{"data": {ledger.MIME_TYPE: {"id": "roots"}}}]}]}))
    [{'id': 'roots'}]
    """
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            for kind, content in output.get("data", {}).items():
                if kind in (ledger.MIME_TYPE, ledger.STEP_MIME_TYPE):
                    yield content


def _accepted(page: Source, results: Iterator[tuple[Notebook, float]]) -> tuple[Notebook, float]:
    """The next of `results`, which is that of `page`, if nothing in it fails the gate."""
    fences = python_fences(page.text)
    try:
        notebook, seconds = next(results)
    except execution.CellError as error:
        if error.of_claim and str(error).startswith("claim "):
            raise GateError(f"{page.place}, {error}") from None
        raise GateError(f"{page.place}:{fences[error.index].line}: {error}") from None
    for index, fault in equations.faults_of_outputs(notebook):
        raise GateError(f"{page.place}:{fences[index].line}: {fault}")
    return notebook, seconds


def _library_digest() -> str:
    digest = hashlib.sha256()
    for path in sorted(PACKAGE.rglob("*")):
        if path.suffix in (".py", ".json") and not is_ignored(path.name):
            digest.update(bytes(path) + path.read_bytes())
    return digest.hexdigest()
