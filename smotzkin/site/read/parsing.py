"""A page in any of its three formats, read into front matter and cells that have not run.

jupytext and nbformat do the parsing, as they do within mkdocs-jupyter, whose own functions return
only finished HTML or prose without code.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import jupytext
import nbformat
import yaml
from jupytext.cell_metadata import text_to_metadata

from smotzkin.errors import GateError
from smotzkin.site.read import front_matter
from smotzkin.site.read.cells import Cell
from smotzkin.site.read.decoding import text_of
from smotzkin.site.read.markdown import python_fences

KERNELSPEC = {"name": "python3", "language": "python", "display_name": "Python 3"}

# A comment stays a comment, as when Python runs the script, even if it looks like a magic.
_PERCENT = {"extension": ".py", "format_name": "percent", "comment_magics": False}
_FRONT_MATTER = re.compile(r"\s*---\s*\n[\w-]+:")  # unlike a horizontal rule


@dataclass(frozen=True)
class Passage:
    """Code or prose, which starts after line `line` of `place`, and its cell's options."""

    place: str
    line: int
    text: str
    options: dict[str, Any] = field(default_factory=dict)

    def at(self, line: int = 0) -> str:
        """How a message names the passage, or one of its lines."""
        return f"{self.place}:{self.line + line}" if self.line + line else self.place


@dataclass(frozen=True)
class Source:
    """A page that has been read. `place` is its name in messages, and `body` its Markdown."""

    place: str
    text: str
    meta: dict[str, Any]
    body: str
    cells: list[Cell]
    code: list[Passage]
    prose: list[Passage]

    @property
    def markdown(self) -> str:
        """The page as Markdown, without the entries that Jupyter adds to the front matter."""
        return _markdown(self.meta, self.body)


def read(path: Path, place: str) -> Source:
    """The page at `path`, which messages call `place`. Stored outputs are dropped."""
    text = text_of(path, place)
    return _read_markdown(text, place) if path.suffix == ".md" else _read_notebook(text, place)


def _read_markdown(text: str, place: str) -> Source:
    meta, body = front_matter.split(text, place)
    with _parsing(place):
        code = [
            Passage(place, fence.line, fence.body, text_to_metadata(fence.info)[1])
            for fence in python_fences(text)
        ]
        parsed = jupytext.reads(_markdown({}, body), "md").cells if code else []
    cells = [_unexecuted(cell) for cell in parsed]
    return Source(place, text, meta, body, cells, code, [Passage(place, 0, text)])


def _read_notebook(text: str, place: str) -> Source:
    with _parsing(place):
        if place.endswith(".py"):
            notebook = jupytext.reads(text, _PERCENT)
        else:
            notebook = nbformat.convert(nbformat.reader.reads(text), 4)
        language = notebook.metadata.get("kernelspec", {}).get("language", "python").lower()
        cells = [_unexecuted(cell) for cell in notebook.cells]
    if language != "python":
        raise GateError(f"{place}: its kernel is for {language}, but a page runs Python")
    meta: dict[str, Any] = {}
    if cells and not cells[0].is_code and _FRONT_MATTER.match(cells[0].source):
        meta, rest = front_matter.split(cells[0].source, place)
        cells[0] = Cell(rest)
    code: list[Passage] = []
    prose: list[Passage] = []
    for cell, passage in zip(cells, _passages(cells, text, place), strict=True):
        if passage.text.strip():
            (code if cell.is_code else prose).append(passage)
    cells = [cell for cell in cells if cell.source.strip()]
    body = "\n\n".join(passage.text for passage in prose)
    return Source(place, text, meta, body, cells, code, prose)


@contextmanager
def _parsing(place: str) -> Iterator[None]:
    """Report any exception as a damaged file, since the parsers have no special one for that."""
    try:
        yield
    except Exception as error:
        reason = str(error.__cause__ or error).partition("\n")[0][:100]
        raise GateError(f"{place}: cannot be read as a notebook: {reason}") from None


def _unexecuted(cell: Any) -> Cell:
    """The text and the tags of `cell`. A raw cell counts as prose. Pasted images are inlined."""
    source = re.sub(r"\r\n?", "\n", cell.source.encode().decode())  # it raises on invalid Unicode
    if cell.cell_type == "code":
        return Cell(source, is_code=True, tags=list(cell.get("metadata", {}).get("tags", [])))
    if cell.cell_type not in ("markdown", "raw"):
        raise ValueError(f"a cell has the unknown type {cell.cell_type}")
    for name, formats in cell.get("attachments", {}).items():
        for kind, data in formats.items():
            source = source.replace(f"attachment:{name}", f"data:{kind};base64,{data}")
    return Cell(source)


def _passages(cells: list[Cell], text: str, place: str) -> Iterator[Passage]:
    """Where each cell is: in a script by its line, and in an `.ipynb` by its number."""
    lines, end = text.split("\n"), 0
    for number, cell in enumerate(cells, start=1):
        if place.endswith(".py"):
            first, *rest = cell.source.split("\n")
            found = (n for n in range(end, len(lines)) if lines[n] in (first, f"# {first}"))
            start = next(found, end)
            end = start + 1 + len(rest)
            yield Passage(place, start, cell.source, {"tags": cell.tags})
        else:
            yield Passage(f"{place}:cell {number}", 0, cell.source, {"tags": cell.tags})


def _markdown(meta: dict[str, Any], body: str) -> str:
    header = yaml.safe_dump(meta | {"jupyter": {"kernelspec": KERNELSPEC}}, sort_keys=False)
    return f"---\n{header}---\n\n{body}"
