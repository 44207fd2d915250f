"""Reading a page in any of its three formats: Markdown, `.ipynb`, or a script with `# %%` lines.

jupytext and nbformat do the parsing, as they do within mkdocs-jupyter. A page's *place* is the name
that messages give it, such as `docs/first-pair/roots.md`.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

import jupytext
import nbformat
import yaml
from jupytext.cell_metadata import text_to_metadata
from mkdocs.utils import is_markdown_file
from mkdocs.utils.meta import YAML_RE

from smotzkin.errors import GateError
from smotzkin.site.read.cells import Cell
from smotzkin.site.read.markdown import python_fences

KERNELSPEC = {"name": "python3", "language": "python", "display_name": "Python 3"}

_MARKDOWN = {"extension": ".md", "format_name": "markdown"}
# A comment stays a comment, as when Python runs the script, even if it looks like a magic.
_PERCENT = {"extension": ".py", "format_name": "percent", "comment_magics": False}
_FRONT_MATTER = re.compile(r"\s*---\s*\n[\w-]+:")  # unlike a horizontal rule
# The entries of the front matter that MkDocs, the theme or the gate read, with their types.
_TEXT, _MAPPING = (str, "text; put it in quotes"), (dict, "a mapping")
_ENTRIES: dict[str, tuple[type, str]] = {
    "title": _TEXT,
    "description": _TEXT,
    "hide": (list, "a list"),
    "search": _MAPPING,
    "jupyter": _MAPPING,
}
# Outside comments and strings. A pattern also reads cells with magics, which are not Python.
_PROOFS = re.compile(r"""(?m)^[^#"'\n]*\bsmotzkin(\.|\s+import\s+(\([^)]*|[^#\n]*)\b)proof\b""")


@dataclass(frozen=True)
class Passage:
    """A piece of code or prose that knows where it stands, so that a message can point to it.

    It starts after line `line` of `place`. For code, `options` has the cell's tags and the like.
    """

    place: str
    line: int
    text: str
    options: dict[str, Any] = field(default_factory=dict)

    def at(self, line: int = 0) -> str:
        """Return the location of the passage, or of one of its lines, such as `docs/a.md:12`."""
        return f"{self.place}:{self.line + line}" if self.line + line else self.place


@dataclass(frozen=True)
class Source:
    """A page that has been read, but not yet run.

    `text` is the whole file, `meta` its front matter, and `body` the Markdown after that. `cells`
    is the page as Jupyter sees it, while `code` and `prose` have the same text with its locations.
    """

    place: str
    text: str
    meta: dict[str, Any]
    body: str
    cells: list[Cell]
    code: list[Passage]
    prose: list[Passage]

    @property
    def markdown(self) -> str:
        """The page as a Markdown file with plain front matter, which is what MkDocs is given."""
        return f"---\n{yaml.safe_dump(self.meta)}---\n\n{self.body}"

    @property
    def is_ordinary(self) -> bool:
        """Whether this is a notebook without `smotzkin.proof`, which mkdocs-jupyter renders."""
        uses_proofs = any(_PROOFS.search(cell.text) for cell in self.code)
        return not uses_proofs and not is_markdown_file(self.place)


def read(path: Path, place: str = "") -> Source:
    """Read the page at `path`, without any stored outputs.

    If the page is damaged, `GateError` says why, and calls it `place` or else by its path.
    """
    place = place or str(path)
    try:
        text = path.read_text("utf-8-sig")
        if "\0" in text:  # UTF-16 without a byte-order mark can pass for UTF-8
            raise UnicodeError
    except UnicodeError:
        raise GateError(f"{place}: it has another encoding; save it as UTF-8") from None
    try:
        return (_read_markdown if is_markdown_file(place) else _read_notebook)(text, place)
    except GateError:
        raise
    except Exception as error:  # the parsers have no special exception for a damaged file
        reason = str(error.__cause__ or error).partition("\n")[0][:100]
        raise GateError(f"{place}: cannot be read: {reason}") from None


def code_cells(path: Path) -> list[str]:
    """Return the Python code of the page at `path`, as one string for each cell."""
    return [cell.text for cell in read(path).code]


@lru_cache  # the preview reads every page again after each edit
def _read_markdown(text: str, place: str) -> Source:
    meta, body = _split_front_matter(text, place)
    code = [
        Passage(place, fence.line, fence.body, text_to_metadata(fence.info)[1])
        for fence in python_fences(text)
    ]
    header = yaml.safe_dump({"jupyter": {"kernelspec": KERNELSPEC}})
    parsed = jupytext.reads(f"---\n{header}---\n\n{body}", _MARKDOWN).cells if code else []
    return Source(place, text, meta, body, [*map(_cell, parsed)], code, [Passage(place, 0, text)])


def _read_notebook(text: str, place: str) -> Source:
    if place.endswith(".py"):
        notebook = jupytext.reads(text, _PERCENT)
    else:
        notebook = nbformat.convert(nbformat.reader.reads(text), 4)
    language = notebook.metadata.get("kernelspec", {}).get("language", "python").lower()
    if language != "python":
        raise GateError(f"{place}: its kernel is for {language}, but a page runs Python")
    cells = [_cell(cell) for cell in notebook.cells]
    meta: dict[str, Any] = {}
    if cells and not cells[0].is_code and _FRONT_MATTER.match(cells[0].source):
        meta, rest = _split_front_matter(cells[0].source, place)
        cells[0] = Cell(rest)
    code: list[Passage] = []
    prose: list[Passage] = []
    for cell, passage in zip(cells, _passages(cells, text, place), strict=True):
        if passage.text.strip():
            (code if cell.is_code else prose).append(passage)
    cells = [cell for cell in cells if cell.source.strip()]
    body = "\n\n".join(passage.text for passage in prose)
    return Source(place, text, meta, body, cells, code, prose)


def _split_front_matter(text: str, place: str) -> tuple[dict[str, Any], str]:
    """Return the YAML at the top of `text` as a dictionary, and the text after it.

    MkDocs silently takes broken front matter for prose. Here it raises `GateError`.
    """
    stripped = f"{text.lstrip()}\n"
    if not re.match(r"---\s", stripped):
        return {}, text
    header = YAML_RE.match(stripped)
    try:
        found = yaml.safe_load(f"\n{header[1]}") if header else None  # it starts on line 2
    except yaml.YAMLError as error:
        reason = " ".join(str(error).replace('in "<unicode string>",', "in").split())
        raise GateError(f"{place}: bad YAML in the front matter: {reason}") from None
    if not header or not isinstance(found, dict):
        raise GateError(f"{place}:1: front matter must be lines name: value between two lines ---")
    meta = {name: value for name, value in found.items() if value is not None}
    for name, (kind, wanted) in _ENTRIES.items():
        if name in meta and not isinstance(meta[name], kind):
            raise GateError(f"{place}:1: {name} in the front matter must be {wanted}")
    return meta, stripped[header.end() : -1].lstrip("\n")


def _cell(cell: Any) -> Cell:
    """Convert a cell of nbformat. A raw cell counts as prose, and pasted images are inlined."""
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
    """Yield each cell with its location: a line of the script `text`, or a number in a notebook."""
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
