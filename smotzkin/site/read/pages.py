"""Where the pages are, and what their source holds."""

import re
from pathlib import Path

from smotzkin.site.read.decoding import text_of
from smotzkin.site.read.markdown import python_fences as python_fences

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
_IGNORED = re.compile(
    r"(?i)\..*|#.*#|~\$.*|.*(~|\.(bak|orig|rej|swp|tmp|ipynb))"
    r"|__pycache__|__MACOSX|thumbs\.db|desktop\.ini"
)


def code_cells(path: Path) -> list[str]:
    """The code of the page at `path`, cell by cell.

    >>> code_cells(DOCS / "reference" / "command-line.md")
    []
    """
    return [fence.body for fence in python_fences(text_of(path, str(path)))]


def is_ignored(name: str) -> bool:
    """Whether the file with this relative path is no source, and is left out of everything.

    >>> is_ignored("first-pair/.ipynb_checkpoints/roots-checkpoint.md"), is_ignored("roots.md")
    (True, False)
    """
    return any(map(_IGNORED.fullmatch, Path(name).parts))


is_litter = is_ignored


def all_pages(docs: Path = DOCS) -> list[Path]:
    """The pages under `docs`, in alphabetical order.

    >>> DOCS / "index.md" in all_pages()
    True
    """
    paths = sorted(docs.rglob("*.md"))
    return [path for path in paths if not is_ignored(str(path.relative_to(docs)))]


def executable_pages(docs: Path = DOCS) -> list[Path]:
    """The pages under `docs` that hold code, in alphabetical order.

    >>> executable_pages(DOCS / "nowhere")
    []
    """
    return [path for path in all_pages(docs) if code_cells(path)]
