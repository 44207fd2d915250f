"""Where the package and its pages are.

The audit and the command line use this without the docs extra, and so without MkDocs or YAML.
"""

import posixpath
import re
from pathlib import Path

from smotzkin.site.read.decoding import text_of
from smotzkin.site.read.markdown import python_fences

PACKAGE = Path(__file__).resolve().parents[2]
# A wheel carries the pages inside the package; a clone has them beside it.
ROOT = PACKAGE / "book" if (PACKAGE / "book").is_dir() else PACKAGE.parent
CONFIG = ROOT / "mkdocs.yml"
DOCS = ROOT / "docs"

NOTEBOOK_SUFFIXES = (".ipynb", ".py")
# The section of the paper that each folder of `docs` covers.
SECTIONS = {
    "introduction": "1",
    "first-pair": "2",
    "second-pair": "3",
    "coefficients": "4",
    "beyond": "beyond",
}
SECTION_TITLES = {
    "1": "1 Introduction",
    "2": "2 The first pair",
    "3": "3 The second pair",
    "4": "4 Coefficients",
    "beyond": "Beyond the paper",
}

# The backups and caches of editors, Python and file managers. MkDocs leaves out hidden files.
_LITTER = re.compile(
    r"(?i)#.*#|~\$.*|.*(~|\.(bak|orig|rej|swp|tmp))|__pycache__|__MACOSX|thumbs\.db|desktop\.ini"
)
# Outside comments and strings. A pattern also reads cells with magics, which are not Python.
_PROOFS = re.compile(r"""(?m)^[^#"'\n]*\bsmotzkin(\.|\s+import\s+(\([^)]*|[^#\n]*)\b)proof\b""")


def code_cells(path: Path, place: str = "") -> list[str]:
    """The code of the page at `path`, cell by cell. Messages call the page `place`."""
    if path.suffix in NOTEBOOK_SUFFIXES:
        from smotzkin.site.read import parsing  # it needs the docs extra

        return [cell.text for cell in parsing.read(path, place or str(path)).code]
    return [fence.body for fence in python_fences(text_of(path, place or str(path)))]


def is_ordinary(path: Path, place: str = "") -> bool:
    """Whether `path` is a notebook that does not use the proofs, and is left to mkdocs-jupyter."""
    return path.suffix in NOTEBOOK_SUFFIXES and not any(
        map(_PROOFS.search, code_cells(path, place))
    )


def is_of_the_paper(page: str) -> bool:
    """Whether `page` is the home page, or belongs to one of the paper's Sections 1 to 4."""
    return address(page) == "index.html" or SECTIONS.get(page.partition("/")[0], "").isdigit()


def is_ignored(name: str) -> bool:
    """Whether the file with this relative path is hidden, a backup or a cache."""
    return is_litter(name) or any(part.startswith(".") for part in Path(name).parts)


def is_litter(name: str) -> bool:
    """Whether the file with this relative path is a backup or a cache."""
    return any(map(_LITTER.fullmatch, Path(name).parts))


def address(page: str) -> str:
    """Where MkDocs puts `page`.

    >>> address("beyond/trees.md"), address("beyond/README.md")
    ('beyond/trees.html', 'beyond/index.html')
    """
    return re.sub(r"(^|/)README$", r"\1index", posixpath.splitext(page)[0]) + ".html"


def all_pages(docs: Path = DOCS) -> list[Path]:
    """The Markdown files under `docs` and the notebooks that its mkdocs.yml names, sorted."""
    config = docs.with_name(CONFIG.name)
    settings = re.sub(r"(?m)(^|\s)#.*", "", text_of(config, config.name)) if config.exists() else ""

    def is_page(name: str) -> bool:
        if name.endswith(NOTEBOOK_SUFFIXES):
            return bool(re.search(rf"(?<![\w/.-])(\./)?{re.escape(name)}(?![\w.])", settings))
        return name.endswith(".md")

    names = (path.relative_to(docs).as_posix() for path in sorted(docs.rglob("*")))
    return [docs / name for name in names if is_page(name) and not is_ignored(name)]


def executable_pages(docs: Path = DOCS) -> list[Path]:
    """The pages under `docs` that hold code, without the ordinary notebooks, sorted."""
    return [path for path in all_pages(docs) if code_cells(path) and not is_ordinary(path)]
