"""Where the package and its pages are, and which files are only the litter of editors.

The command line imports this module even without the docs extra, so it must not import MkDocs.
"""

import posixpath
import re
from pathlib import Path

from smotzkin.site.sections import section_of

PACKAGE = Path(__file__).resolve().parents[2]
# A wheel carries the pages inside the package; a clone has them beside it.
ROOT = PACKAGE / "book" if (PACKAGE / "book").is_dir() else PACKAGE.parent
CONFIG = ROOT / "mkdocs.yml"
DOCS = ROOT / "docs"


# The backups and caches of editors, Python and file managers. MkDocs leaves out hidden files.
_LITTER = re.compile(
    r"(?i)#.*#|~\$.*|.*(~|\.(bak|orig|rej|swp|tmp))|__pycache__|__MACOSX|thumbs\.db|desktop\.ini"
)


def is_of_the_paper(page: str) -> bool:
    """Whether `page` is the home page, or belongs to one of the paper's Sections 1 to 4."""
    return address(page) == "index.html" or section_of(page).isdigit()


def is_ignored(name: str) -> bool:
    """Return whether a relative path is or lies in a hidden file, a backup or a cache."""
    return is_litter(name) or any(part.startswith(".") for part in Path(name).parts)


def is_litter(name: str) -> bool:
    """Return whether a relative path is or lies in a backup or a cache, such as `a.md~`."""
    return any(map(_LITTER.fullmatch, Path(name).parts))


def address(page: str) -> str:
    """Return the path of the HTML file that MkDocs makes of `page`, a path in `docs`.

    >>> address("beyond/trees.md"), address("beyond/README.md")
    ('beyond/trees.html', 'beyond/index.html')
    """
    return re.sub(r"(^|/)README$", r"\1index", posixpath.splitext(page)[0]) + ".html"
