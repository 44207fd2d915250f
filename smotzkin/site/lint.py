"""`python -m smotzkin.site.lint [PAGE ...]`: Ruff on the code cells of pages, or of all."""

import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from smotzkin.errors import GateError
from smotzkin.plaintext import legible
from smotzkin.site.read import formats
from smotzkin.site.read.pages import ROOT
from smotzkin.site.read.selection import executable_pages

_RUFF = [sys.executable, "-m", "ruff", "check", "--quiet", "--output-format=concise"]
# A cell may import what it alone needs, and end in a shown value. Imports and zips stay short.
_OPTIONS = ["--ignore=E402,B018,I001,B905", "--config", str(ROOT / "pyproject.toml")]


def findings(page: Path) -> Iterator[str]:
    """Yield what Ruff finds in the cells of `page`, each with its line in the page.

    The cells are checked as one script, since a cell may use the names of an earlier one.
    """
    cells = formats.read(page).code
    lines = [
        (cell.at(number), line)
        for cell in cells
        for number, line in enumerate(cell.text.split("\n"), start=1)
    ]
    script = "".join(f"{line}\n" for _, line in lines)
    ruff = subprocess.run(
        [*_RUFF, *_OPTIONS, "-"], input=script, capture_output=True, encoding="utf-8"
    )
    if ruff.returncode and not ruff.stdout:
        raise GateError(f"{page}: Ruff failed: {ruff.stderr.strip()}")
    for number, finding in re.findall(r"(?m)^-:(\d+)(:.*)", ruff.stdout):
        yield lines[min(int(number), len(lines)) - 1][0] + finding


def main(pages: Sequence[Path]) -> int:
    """Print what Ruff finds in `pages`, and return the exit status: 1 if it finds anything."""
    found = [finding for page in pages for finding in findings(page)]
    sys.stdout.writelines(f"{legible(finding)}\n" for finding in found)
    return 1 if found else 0


if __name__ == "__main__":
    try:
        sys.exit(main([Path(name) for name in sys.argv[1:]] or executable_pages()))
    except GateError as error:
        sys.exit(str(error))
