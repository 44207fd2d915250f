"""A cell as a script of its own: the cell, after just the earlier statements that it needs."""

import ast
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from smotzkin.site.takeaway.names import Usage, root, usage

_WIDTH = 88


@dataclass
class _Statement:
    node: ast.stmt
    text: str
    cell: int
    usage: Usage


def snippet(cells: Sequence[tuple[str, bool]]) -> str:
    """The last of `cells` as a script. Each is its code, and whether it ends in a shown value.

    >>> cells = [("from math import e, pi\\nr = 2\\nunused = e", False), ("pi * r", True)]
    >>> print(snippet(cells))
    from math import pi
    <BLANKLINE>
    r = 2
    <BLANKLINE>
    print(pi * r)
    """
    statements = [each for number, cell in enumerate(cells) for each in _statements(*cell, number)]
    _spread_changes(statements)
    kept = [pair for pair in _slice(statements, len(cells) - 1) if pair[0].cell < len(cells) - 1]
    imports = {_import(s.node, names) for s, names in kept if _can_lead(s, kept)}
    blocks = defaultdict(list)
    for statement, names in kept:
        if not _can_lead(statement, kept):
            text = _import(statement.node, names) if _is_import(statement) else statement.text
            blocks[statement.cell].append(text)
    code, has_value = cells[-1]
    own = printing(code) if has_value else code
    parts = ["\n".join(sorted(imports, key=_import_order)), *map(_joined, blocks.values()), own]
    return "\n\n".join(part.strip("\n") for part in parts if part)


def printing(cell: str) -> str:
    """`cell`, with the last expression printed that a notebook would show by itself.

    >>> printing("1, 2  # a pair")
    'print((1, 2))  # a pair'
    """
    last = ast.parse(cell).body[-1]
    if not isinstance(last, ast.Expr):
        return cell
    start, end = _span(cell, last)
    value = cell[start:end]
    if len(ast.parse(f"print({value})").body[0].value.args) != 1:  # type: ignore[attr-defined]
        value = f"({value})"
    return f"{cell[:start]}print({value}){cell[end:]}"


def _span(cell: str, node: ast.stmt) -> tuple[int, int]:
    """Where `node` lies in `cell`, in characters; the parser counts columns in bytes."""
    lines = [line.encode() for line in cell.split("\n")]

    def offset(line: int, column: int) -> int:
        return len(b"\n".join([*lines[: line - 1], lines[line - 1][:column]]).decode())

    first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
    return offset(first, node.col_offset), offset(node.end_lineno or 0, node.end_col_offset or 0)


def _statements(cell: str, has_value: bool, number: int) -> list[_Statement]:
    nodes = ast.parse(cell).body
    statements = [_Statement(n, cell[slice(*_span(cell, n))], number, usage(n)) for n in nodes]
    if has_value and isinstance(last := nodes[-1], ast.Expr):
        # This value is shown, not thrown away: read it as an assignment to nothing.
        statements[-1].usage = usage(ast.Assign([], last.value))
    return statements


def _spread_changes(statements: list[_Statement]) -> None:
    """Count the changes that a statement makes through a function or through a second name."""
    on_call: dict[str, set[str]] = defaultdict(set)
    sharing: dict[str, set[str]] = defaultdict(set)
    for statement in statements:
        node, used = statement.node, statement.usage
        used.changes.update(*(on_call[name] for name in used.reads))
        used.changes.update(*[sharing[name] for name in used.changes])
        for name in used.binds:
            on_call[name] = used.changes_later.union(*(on_call[n] for n in used.reads_later))
            if isinstance(node, ast.Assign) and (source := root(node.value)):
                sharing[name] = {source} | sharing[source]
                sharing[source].add(name)
            elif isinstance(node, ast.For) and name in used.changes:
                used.changes |= {n.id for n in ast.walk(node.iter) if isinstance(n, ast.Name)} & {
                    n for other in statements if not _is_import(other) for n in other.usage.binds
                }


def _slice(statements: list[_Statement], cell: int) -> list[tuple[_Statement, set[str]]]:
    """The statements that `cell` needs, each with those of its names that are needed."""
    imported = {name for s in statements if _is_import(s) for name in s.usage.binds}
    late: set[str] = set()  # read by a function, which may be called after any binding of them
    while True:
        kept, needed = [], set[str]()
        for statement in reversed(statements):
            used = statement.usage
            wanted = (used.binds | used.changes) & (needed | late)
            if wanted or statement.cell == cell or used.changes & imported:
                kept.append((statement, wanted))
                needed = (needed - used.replaces) | used.reads
        later = {name for statement, _ in kept for name in statement.usage.reads_later}
        if later <= late:
            return kept[::-1]
        late |= later


def _is_import(statement: _Statement) -> bool:
    return isinstance(statement.node, ast.Import | ast.ImportFrom)


def _can_lead(statement: _Statement, kept: list[tuple[_Statement, set[str]]]) -> bool:
    """Whether this is an import that may move to the top: nothing else binds its names."""
    rivals = (names for other, names in kept if other is not statement)
    own = next(names for other, names in kept if other is statement)
    return _is_import(statement) and not any(own & names for names in rivals)


def _import(node: ast.stmt, wanted: set[str]) -> str:
    aliases = [alias for alias in ast.walk(node) if isinstance(alias, ast.alias)]
    names = [ast.unparse(a) for a in aliases if (a.asname or a.name.partition(".")[0]) in wanted]
    if not isinstance(node, ast.ImportFrom):
        return f"import {', '.join(names)}"
    line = f"from {node.module} import {', '.join(names)}"
    if len(line) <= _WIDTH:
        return line
    return f"from {node.module} import (\n    {', '.join(names)},\n)"


def _import_order(line: str) -> tuple[bool, bool, str]:
    package = line.split()[1].partition(".")[0]
    return package not in sys.stdlib_module_names, package == "smotzkin", line


def _joined(texts: list[str]) -> str:
    spaced = (f"\n{text}\n" if "\n" in text else text for text in texts)
    return "\n".join(spaced).replace("\n\n\n", "\n\n")
