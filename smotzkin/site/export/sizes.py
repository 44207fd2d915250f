"""The limit on the length of a snippet.

`python -m smotzkin.site.export.sizes PAGE` lists the size of each snippet of a page, without
running it. A line number after the page prints the snippet of the block that opens there.
"""

import argparse
import ast
from collections.abc import Iterator
from pathlib import Path

from smotzkin.console import spell_out_streams
from smotzkin.errors import ClaimError, GateError
from smotzkin.site.export.snippets import snippet
from smotzkin.site.export.variables import PRINTERS, root
from smotzkin.site.read import parsing
from smotzkin.site.read.cells import Cell

MAX_LINES = 40


def excess(code: str, script: str) -> int:
    """By how many lines `script`, the snippet of the block `code`, is too long.

    A block may be of any length if it states a claim, or compares a derivation with one or with a
    step: its copy has the whole derivation.

    >>> excess("step(...)", "\\n" * 43), excess("roots = claim(...)", "\\n" * 43)
    (3, 0)
    """
    for node in ast.walk(ast.parse(code)):
        match node:
            case ast.Call(ast.Name("claim" | "matches")) | ast.keyword("derived"):
                return 0
    return max(len(script.splitlines()) - MAX_LINES, 0)


def main() -> int:
    """List the snippets of a page, or print one. The status is 1 if any is too long."""
    spell_out_streams()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("line", type=int, nargs="?")
    options = parser.parse_args()
    try:
        blocks = dict(_blocks(options.page))
    except (ClaimError, GateError, OSError, SyntaxError, ValueError) as error:
        parser.error(str(error))
    if options.line is not None:
        if options.line not in blocks:
            parser.error(f"the blocks open on the lines {', '.join(map(str, blocks))}")
        print(blocks[options.line][1])
        return 0
    for line, (code, script) in blocks.items():
        over = excess(code, script)
        size = f"{len(script.splitlines())} lines" + (f", {over} TOO MANY" if over else "")
        print(f"{options.page}:{line}: {size}  {code.splitlines()[0][:50]}")
    return int(any(excess(*block) for block in blocks.values()))


def _blocks(page: Path) -> Iterator[tuple[int, tuple[str, str]]]:
    """The line, code and snippet of each block. A last expression is taken to be shown."""
    earlier: list[Cell] = []
    for cell in parsing.read(page, str(page)).code:
        line = cell.line or int(cell.place.rpartition(" ")[2])  # an .ipynb has cell numbers
        if statements := ast.parse(cell.text, f"the block on line {line}").body:
            last = getattr(statements[-1], "value", None)
            is_expression = isinstance(statements[-1], ast.Expr)
            prints = isinstance(last, ast.Call) and root(last.func) in PRINTERS
            copy = snippet([*earlier, Cell(cell.text, has_value=is_expression and not prints)])
            yield line, (cell.text, copy.script)
            earlier.append(Cell(cell.text, has_value=is_expression))


if __name__ == "__main__":
    raise SystemExit(main())
