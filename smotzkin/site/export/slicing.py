"""Which statements of a page's earlier cells a cell depends on: a backward program slice."""

import ast
import operator
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from smotzkin.site.export.variables import Usage, displays, usage


@dataclass
class Statement:
    """A top-level statement of a cell: its syntax tree, its source, and the variables it uses.

    `own` is true if it belongs to the cell that is being copied, and false for an earlier cell.
    """

    node: ast.stmt
    text: str
    own: bool
    usage: Usage


Kept = tuple[Statement, set[str]]  # a statement, and those of its names that are needed


def statements_of(code: str, has_value: bool = False, own: bool = False) -> list[Statement]:
    """Split the `code` of a cell into its top-level statements, and find their variables.

    `has_value` says that the cell ends in an expression whose value is shown. `own` says that this
    is the cell that is being copied.
    """
    nodes, found = ast.parse(code).body, []
    for node in nodes:
        shown = has_value and node is nodes[-1]
        # A call that is made for the value that it shows is not taken to change its arguments.
        used = usage(node.value if shown and isinstance(node, ast.Expr) else node)
        found.append(Statement(node, code[slice(*span(code, node))], own, used))
    return found


def span(cell: str, node: ast.stmt) -> tuple[int, int]:
    """Return the start and the end of a statement in the text `cell`, as indices of characters.

    Decorators are included. The parser's own columns cannot serve as indices, since they count
    bytes.
    """
    lines = [line.encode() for line in cell.split("\n")]

    def offset(line: int, column: int) -> int:
        return len(b"\n".join([*lines[: line - 1], lines[line - 1][:column]]).decode())

    first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
    return offset(first, node.col_offset), offset(node.end_lineno or 0, node.end_col_offset or 0)


def needed(statements: list[Statement], everything: bool = False) -> list[Kept]:
    """Return the statements that a copy of a cell needs in order to run alone.

    `statements` are those of the page up to and including that cell. Each one that is kept comes
    with those of its variables that later statements use. With `everything`, all earlier
    computations are kept, and only unused imports and calls that just show something are dropped.

    An earlier `assert` is kept if the copy has all its variables. It then stops a reader who
    changes an input in a way that the code cannot handle.
    """
    imported = {name for s in statements if is_import(s) for name in s.usage.binds}
    kept = _slice(statements, imported, everything)
    computed = {name for s in statements for name in s.usage.binds} - imported
    present = computed & {name for s, _ in kept for name in s.usage.binds}
    guards = [
        s
        for s in statements
        if isinstance(s.node, ast.Assert) and set() < s.usage.reads & computed <= present
    ]
    return _slice(statements, imported, everything, guards) if guards else kept


def _slice(
    statements: list[Statement],
    imported: set[str],
    everything: bool,
    guards: Sequence[Statement] = (),
) -> list[Kept]:
    """Return the cell's own statements and the `guards`, with the earlier ones that they need."""
    # A function may be called after any later binding of the names that it reads. `late` has those
    # names for each statement, and grows until it is stable.
    late: list[set[str]] = [set() for _ in statements]
    while True:
        kept, unbound = {}, set[str]()
        for index, statement in reversed(list(enumerate(statements))):
            used = statement.usage
            wanted = (used.binds | used.changes) & (unbound | late[index])
            is_safer = everything and not is_import(statement) and not displays(statement.node)
            is_required = statement.own or statement in guards or used.changes & imported
            if wanted or is_required or is_safer:
                kept[index] = statement, wanted
                unbound = (unbound - used.replaces) | used.reads | used.reads_later
        reads = (s.usage.reads_later if p in kept else set() for p, s in enumerate(statements))
        before, late = late, list(accumulate(reads, operator.or_))
        if late == before:
            return list(kept.values())[::-1]


def is_import(statement: Statement) -> bool:
    """Return whether `statement` is an `import` or a `from … import`."""
    return isinstance(statement.node, ast.Import | ast.ImportFrom)
