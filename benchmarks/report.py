"""A benchmark's figures: printed, and with `--write` put into a page of the reference."""

import os
import platform
import re
import sys
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path

from smotzkin.site.read.pages import DOCS

PAGE = DOCS / "reference" / "performance.md"


def publish(name: str, lines: Iterable[str], page: Path = PAGE) -> None:
    """Show Markdown `lines`. In the page they stand between `<!-- NAME -->` and `<!-- end -->`."""
    shown = []
    for line in lines:
        print(line, flush=True)
        shown.append(line)
    print()
    if "--write" in sys.argv:
        block = "\n\n".join([f"<!-- {name} -->", "\n".join(shown), "<!-- end -->"])
        pattern = rf"(?s)<!-- {re.escape(name)} -->.*?<!-- end -->"
        text, found = re.subn(pattern, lambda _: block, page.read_text(encoding="utf-8"))
        if found != 1:
            sys.exit(f"{page} needs one place for the figures of {name}")
        page.write_text(text, encoding="utf-8", newline="\n")


def exit_on_missed(results: Mapping[str, tuple[float, float]]) -> None:
    """Exit 1 if a figure exceeds its target. `results` has both under each name."""
    for name, (figure, target) in results.items():
        verdict = "met" if figure <= target else "MISSED"
        print(f"{name}: {figure:.2f}, target at most {target}: {verdict}", file=sys.stderr)
    if any(figure > target for figure, target in results.values()):
        sys.exit(1)


def machine(*packages: str) -> str:
    """A sentence on where the figures were measured, with the versions of `packages`."""
    software = [f"Python {platform.python_version()}", *(f"{p} {version(p)}" for p in packages)]
    hardware = f"{os.cpu_count()} cores ({platform.machine()}, {platform.system()})"
    return f"Measured on {hardware} with {', '.join(software)}."
