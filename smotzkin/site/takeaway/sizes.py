"""The limit on the length of a snippet.

`python -m smotzkin.site.takeaway.sizes PAGE` lists what each block of a page copies as, without
running it. A line number after the page prints the snippet of the block that opens there.
"""

import argparse
import ast
from pathlib import Path

from smotzkin.site.running.pages import python_fences
from smotzkin.site.takeaway.names import root
from smotzkin.site.takeaway.snippets import snippet

MAX_LINES = 40


def excess(code: str, script: str) -> int:
    """By how many lines `script`, which the block `code` copies as, is too long.

    Only a block that states a claim may be of any length.

    >>> excess("step(...)", "\\n" * 43), excess("roots = claim(...)", "\\n" * 43)
    (3, 0)
    """
    calls = (node.func for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Call))
    return 0 if "claim" in map(root, calls) else max(len(script.splitlines()) - MAX_LINES, 0)


def main() -> int:
    """List the snippets of a page, or print one. The status is 1 if any is too long."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("line", type=int, nargs="?")
    options = parser.parse_args()
    if not options.page.is_file():
        parser.error(f"no file {options.page}")
    cells, status = [], 0
    for fence in python_fences(options.page.read_text(encoding="utf-8")):
        cells.append((fence.body, isinstance(ast.parse(fence.body).body[-1], ast.Expr)))
        script = snippet([*cells[:-1], (fence.body, False)])
        if options.line is None:
            over = excess(fence.body, script)
            status |= bool(over)
            size = f"{len(script.splitlines())} lines" + f", {over} TOO MANY" * bool(over)
            print(f"{options.page}:{fence.line}: {size}  {fence.body.splitlines()[0][:50]}")
        elif options.line == fence.line:
            print(script)
    return status


if __name__ == "__main__":
    raise SystemExit(main())
