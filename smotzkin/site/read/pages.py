"""Where the package and its pages are.

The audit and the command line use this without the docs extra, and so without MkDocs or YAML.
"""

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

# Hidden files, and the backups and caches of editors, Jupyter, Python and file managers.
_IGNORED = re.compile(
    r"(?i)\..*|#.*#|~\$.*|.*(~|\.(bak|orig|rej|swp|tmp))"
    r"|__pycache__|__MACOSX|thumbs\.db|desktop\.ini"
)


def code_cells(path: Path) -> list[str]:
    """The code of the page at `path`, cell by cell."""
    if path.suffix in NOTEBOOK_SUFFIXES:
        from smotzkin.site.read import parsing  # it needs the docs extra

        return [cell.text for cell in parsing.read(path, str(path)).code]
    return [fence.body for fence in python_fences(text_of(path, str(path)))]


def is_ignored(name: str) -> bool:
    """Whether the file with this relative path is left out of the site and the wheel."""
    return any(map(_IGNORED.fullmatch, Path(name).parts))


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
    """The pages under `docs` that hold code, in alphabetical order."""
    return [path for path in all_pages(docs) if code_cells(path)]
