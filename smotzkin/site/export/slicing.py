"""Which statements of a page's earlier cells a cell depends on: a backward program slice."""

import ast
import operator
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate

from smotzkin.site.export.variables import Usage, only_prints, root, usage


@dataclass
class Statement:
    """A top-level statement. It is `own` if it belongs to the cell that is copied."""

    node: ast.stmt
    text: str
    own: bool
    usage: Usage
    claim: str = ""  # the id of the claim whose result it assigns


Kept = tuple[Statement, set[str]]  # a statement, and those of its names that are needed


def statements_of(code: str, has_value: bool = False, own: bool = False) -> list[Statement]:
    """The statements of a cell's `code`. It `has_value` if it ends in a value that is shown."""
    return [
        Statement(node, text, own, replace(used, changes=set(used.changes)))
        for node, text, used in _parsed(code, has_value)
    ]


@lru_cache  # every snippet of a page reads all the cells before its own
def _parsed(cell: str, has_value: bool) -> list[tuple[ast.stmt, str, Usage]]:
    nodes, parsed = ast.parse(cell).body, []
    for node in nodes:
        shown = has_value and node is nodes[-1]
        used = _as_a_value(node.value) if shown and isinstance(node, ast.Expr) else usage(node)
        parsed.append((node, cell[slice(*span(cell, node))], used))
    return parsed


def _as_a_value(shown: ast.expr) -> Usage:
    """The usage of an expression that is evaluated for its value, and not for its side effects."""
    return usage(ast.Assign([], shown))


def span(cell: str, node: ast.stmt) -> tuple[int, int]:
    """Where `node` lies in `cell`, in characters; the parser counts columns in bytes."""
    lines = [line.encode() for line in cell.split("\n")]

    def offset(line: int, column: int) -> int:
        return len(b"\n".join([*lines[: line - 1], lines[line - 1][:column]]).decode())

    first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
    return offset(first, node.col_offset), offset(node.end_lineno or 0, node.end_col_offset or 0)


def _spread_changes(statements: list[Statement]) -> None:
    """Count the changes that a statement makes through a function or through a second name."""
    on_call: dict[str, set[str]] = defaultdict(set)
    sharing: dict[str, set[str]] = defaultdict(set)
    printers: set[str] = set()
    variables = {name for s in statements if not is_import(s) for name in s.usage.binds}
    for statement in statements:
        match node := statement.node:
            case ast.Expr(ast.Call(ast.Name(name)) as call) if name in printers:
                statement.usage = _as_a_value(call)
        used = statement.usage
        printers = printers | used.binds if only_prints(node) else printers - used.binds
        used.changes.update(*(on_call[name] for name in used.reads))
        used.changes.update(*[sharing[name] for name in used.changes])
        for name in used.binds:
            on_call[name] = used.changes_later.union(*(on_call[n] for n in used.reads_later))
            if isinstance(node, ast.Assign) and (source := root(node.value)):
                sharing[name] = {source} | sharing[source]
                sharing[source].add(name)
            elif isinstance(node, ast.For) and name in used.changes:
                looped_over = {n.id for n in ast.walk(node.iter) if isinstance(n, ast.Name)}
                used.changes |= looped_over & variables


def needed(statements: list[Statement]) -> list[Kept]:
    """The cell's own statements and those that they need, each with its names that are needed."""
    _spread_changes(statements)
    imported = {name for s in statements if is_import(s) for name in s.usage.binds}
    # A function may be called after any later binding of the names that it reads. `late` has those
    # names for each statement, and grows until it is stable.
    late: list[set[str]] = [set() for _ in statements]
    while True:
        kept, unbound = {}, set[str]()
        for index, statement in reversed(list(enumerate(statements))):
            used = statement.usage
            wanted = (used.binds | used.changes) & (unbound | late[index])
            if wanted or statement.own or used.changes & imported:
                kept[index] = statement, wanted
                unbound = (unbound - used.replaces) | used.reads | used.reads_later
        reads = (s.usage.reads_later if p in kept else set() for p, s in enumerate(statements))
        before, late = late, list(accumulate(reads, operator.or_))
        if late == before:
            return list(kept.values())[::-1]


def is_import(statement: Statement) -> bool:
    """Whether `statement` is an import."""
    return isinstance(statement.node, ast.Import | ast.ImportFrom)
