"""`python -m smotzkin.site.lint [PAGE ...]`: Ruff on the code cells of pages, or of all."""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from smotzkin.errors import GateError
from smotzkin.site.read.decoding import text_of
from smotzkin.site.read.pages import ROOT, executable_pages, python_fences

_RUFF = [sys.executable, "-m", "ruff", "check", "--quiet", "--output-format=concise"]
# A cell may import what it alone needs, and end in a shown value. Imports and zips stay short.
_OPTIONS = ["--extension=md:python", "--ignore=E402,B018,I001,B905"]


def only_code(text: str) -> str:
    """The page `text` with every line blank that is not in a cell, so that lines keep their number.

    >>> only_code("# Roots\\n```python\\nx = 1\\n```\\nDone.")
    '\\n\\nx = 1\\n'
    """
    code = ""
    for fence in python_fences(text):
        code += "\n" * (fence.line - code.count("\n")) + fence.body + "\n"
    return code


def main(pages: Sequence[Path]) -> int:
    """Print what Ruff finds in `pages`. The status is 1 if it finds anything."""
    statuses = [
        subprocess.run(
            [*_RUFF, *_OPTIONS, "--config", ROOT / "pyproject.toml", "--stdin-filename", page],
            input=only_code(text_of(page, str(page))).encode(),
        ).returncode
        for page in pages
    ]
    return int(any(statuses))


if __name__ == "__main__":
    try:
        sys.exit(main([Path(name) for name in sys.argv[1:]] or executable_pages()))
    except GateError as error:
        sys.exit(str(error))
