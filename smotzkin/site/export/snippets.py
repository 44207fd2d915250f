"""A cell as a script of its own: the cell, after just the earlier statements that it needs."""

import ast
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from smotzkin.proof import proved
from smotzkin.site.export.names import Usage, only_prints, root, usage

_WIDTH = 88
_RECALL = "from smotzkin.proof import recall"


@dataclass
class _Statement:
    node: ast.stmt
    text: str
    own: bool
    usage: Usage


def snippet(cells: Sequence[tuple[str, bool]]) -> str:
    """The last of `cells` as a script. Each is its code, and whether it ends in a shown value.

    A claim of an earlier cell is recalled, not proved again.

    >>> cells = [("from math import e, pi\\nr = 2\\nunused = e", False), ("pi * r", True)]
    >>> print(snippet(cells))
    from math import pi
    <BLANKLINE>
    r = 2
    <BLANKLINE>
    print(pi * r)
    """
    *earlier, (code, has_value) = cells
    statements = [
        *map(_recalled, _statements([(_RECALL, False), *earlier], own=False)),
        *_statements(cells[-1:], own=True),
    ]
    _spread_changes(statements)
    kept = [(statement, names) for statement, names in _slice(statements) if not statement.own]
    imports = _imports((s.node, names) for s, names in kept if _can_lead(s, kept))
    context = [
        _imports([(s.node, names)]) if _is_import(s) else _spaced(s)
        for s, names in kept
        if not _can_lead(s, kept)
    ]
    own = printing(code) if has_value else code
    parts = [imports, "\n".join(context).replace("\n\n\n", "\n\n"), own]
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


def _statements(cells: Iterable[tuple[str, bool]], own: bool) -> Iterator[_Statement]:
    for cell in cells:
        for node, text, used in _parsed(*cell):
            yield _Statement(node, text, own, replace(used, changes=set(used.changes)))


@lru_cache  # every snippet of a page reads all the cells before its own
def _parsed(cell: str, has_value: bool) -> list[tuple[ast.stmt, str, Usage]]:
    nodes, parsed = ast.parse(cell).body, []
    for node in nodes:
        shown = has_value and node is nodes[-1]
        used = _as_a_value(node.value) if shown and isinstance(node, ast.Expr) else usage(node)
        parsed.append((node, cell[slice(*_span(cell, node))], used))
    return parsed


def _as_a_value(shown: ast.expr) -> Usage:
    """What is shown is not called for a change that it makes: read it as assigned to nothing."""
    return usage(ast.Assign([], shown))


def _recalled(statement: _Statement) -> _Statement:
    """`statement`, or the `recall` that does as well if it names a claim of the package."""
    match statement.node:
        case ast.Assign(
            [ast.Name(name)], ast.Call(ast.Name("claim"), [ast.Constant(str(id)), *_])
        ) if id in proved.stored():
            return next(_statements([(f'{name} = recall("{id}")', False)], own=False))
    return statement


def _spread_changes(statements: list[_Statement]) -> None:
    """Count the changes that a statement makes through a function or through a second name."""
    on_call: dict[str, set[str]] = defaultdict(set)
    sharing: dict[str, set[str]] = defaultdict(set)
    printers: set[str] = set()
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
                used.changes |= {n.id for n in ast.walk(node.iter) if isinstance(n, ast.Name)} & {
                    n for other in statements if not _is_import(other) for n in other.usage.binds
                }


def _slice(statements: list[_Statement]) -> list[tuple[_Statement, set[str]]]:
    """The cell's own statements and those that they need, each with its names that are needed."""
    imported = {name for s in statements if _is_import(s) for name in s.usage.binds}
    late: set[str] = set()  # read by a function, which may be called after any binding of them
    while True:
        kept, needed = [], set[str]()
        for statement in reversed(statements):
            used = statement.usage
            wanted = (used.binds | used.changes) & (needed | late)
            if wanted or statement.own or used.changes & imported:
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


def _imports(wanted: Iterable[tuple[ast.stmt, set[str]]]) -> str:
    """The given names of import statements, with one line for each module where they fit."""
    modules: dict[str, list[str]] = defaultdict(list)
    lines = []
    for node, names in wanted:
        for alias in ast.walk(node):
            if isinstance(alias, ast.alias) and (alias.asname or alias.name.split(".")[0]) in names:
                if isinstance(node, ast.ImportFrom):
                    modules[str(node.module)].append(ast.unparse(alias))
                else:
                    lines.append(f"import {ast.unparse(alias)}")
    for module, members in modules.items():
        listed = ", ".join(sorted(members))
        if len(f"from {module} import {listed}") > _WIDTH:
            listed = f"(\n{textwrap.indent(textwrap.fill(f'{listed},', _WIDTH - 4), '    ')}\n)"
        lines.append(f"from {module} import {listed}")
    return "\n".join(sorted(lines, key=_import_order))


def _import_order(line: str) -> tuple[bool, bool, str]:
    package = line.split()[1].partition(".")[0]
    return package not in sys.stdlib_module_names, package == "smotzkin", line


def _spaced(statement: _Statement) -> str:
    """The text of `statement`, between blank lines if it is a block such as `def` or `for`."""
    return f"\n{statement.text}\n" if hasattr(statement.node, "body") else statement.text
