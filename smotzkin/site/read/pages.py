"""Where the pages are, and what their source holds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from smotzkin.site.read.decoding import text_of

PACKAGE = Path(__file__).resolve().parents[2]
# A wheel carries the pages inside the package; a clone has them beside it.
ROOT = PACKAGE / "book" if (PACKAGE / "book").is_dir() else PACKAGE.parent
CONFIG = ROOT / "mkdocs.yml"
DOCS = ROOT / "docs"

SECTIONS = {
    "introduction": "1",
    "first-pair": "2",
    "second-pair": "3",
    "coefficients": "4",
    "beyond": "beyond",
}

# What is hidden, and what editors, Jupyter, Python and file managers leave beside a source.
_LITTER = re.compile(
    r"(?i)\..*|#.*#|~\$.*|.*(~|\.(bak|orig|rej|swp|tmp|ipynb))"
    r"|__pycache__|__MACOSX|thumbs\.db|desktop\.ini"
)
_OPENING = re.compile(r"(?P<margin>[\s>]*(?:(?:[-*+:]|\d+[.)])\s+)*)(?P<rule>`{3,}|~{3,})([^`]*)")
_PYTHON = re.compile(r"(?i)[\s{.]*(i?python[\w-]*|py[3i]?|pycon|sage|code-cell)(?![\w-])")


@dataclass(frozen=True)
class Fence:
    """A fenced block: the number and the text of its opening line, its language and its body."""

    line: int
    opening: str
    info: str
    body: str


def python_fences(text: str) -> list[Fence]:
    """The blocks of a Markdown text that a reader would take for Python, however they are spelt.

    >>> [fence.body for fence in python_fences("  ~~~py\\n1\\n  ~~~\\n```text\\n2\\n```")]
    ['1']
    """
    return [fence for fence in _fences(text) if _PYTHON.match(fence.info)]


def code_cells(path: Path) -> list[str]:
    """The code of the page at `path`, cell by cell.

    >>> code_cells(DOCS / "reference" / "command-line.md")
    []
    """
    return [fence.body for fence in python_fences(text_of(path, str(path)))]


def is_litter(name: str) -> bool:
    """Whether the file with this relative path is no source, and is left out of everything.

    >>> is_litter("first-pair/.ipynb_checkpoints/roots-checkpoint.md"), is_litter("roots.md")
    (True, False)
    """
    return any(map(_LITTER.fullmatch, Path(name).parts))


def all_pages(docs: Path = DOCS) -> list[Path]:
    """The pages under `docs`, in alphabetical order.

    >>> DOCS / "index.md" in all_pages()
    True
    """
    paths = sorted(docs.rglob("*.md"))
    return [path for path in paths if not is_litter(str(path.relative_to(docs)))]


def executable_pages(docs: Path = DOCS) -> list[Path]:
    """The pages under `docs` that hold code, in alphabetical order.

    >>> executable_pages(DOCS / "nowhere")
    []
    """
    return [path for path in all_pages(docs) if code_cells(path)]


def _fences(text: str) -> Iterator[Fence]:
    lines = enumerate(text.split("\n"), start=1)
    for number, line in lines:
        if opening := _OPENING.fullmatch(line):
            rule, body = opening["rule"], []
            for _, inner in lines:
                if re.fullmatch(rf"[\s>]*{rule}{rule[0]}*\s*", inner):
                    break
                body.append(inner)
            yield Fence(number, line, opening[3], "\n".join(body))
