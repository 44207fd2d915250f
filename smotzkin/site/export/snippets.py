"""A cell as a script of its own: the cell, after just the earlier statements that it needs."""

import ast
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from smotzkin.proof import proved
from smotzkin.proof.ledger import Entry
from smotzkin.proof.printing.source import NOTATION, declaration
from smotzkin.site.export import plain_sympy
from smotzkin.site.export.names import Usage, imports_library, only_prints, root, usage
from smotzkin.site.export.plain_sympy import WIDTH

_MAKERS = ast.parse("from sympy import Function, Sum, symbols").body[0]
_RECALL = "from smotzkin.proof import recall"


@dataclass
class _Statement:
    node: ast.stmt
    text: str
    own: bool
    usage: Usage
    claim: str = ""  # the id of the claim whose result it assigns


_Kept = tuple[_Statement, set[str]]  # a statement, and those of its names that are needed


class Snippet(NamedTuple):
    """The `script` that a cell copies as, and whether it needs the library.

    `results` has the variables that the cell reads from earlier claims, each with the claim's id.
    """

    script: str
    needs_library: bool
    results: dict[str, str]


def snippet(cells: Sequence[tuple[str, bool]], ledger: Mapping[str, Entry] = {}) -> Snippet:
    """The last of `cells` as a script. Each is its code, and whether it ends in a shown value.

    If it takes only notation and earlier results from the library, the script has those as SymPy
    source. If not, a claim of an earlier cell is recalled, not proved again.

    >>> cells = [("from math import e, pi\\nr = 2\\nunused = e", False), ("pi * r", True)]
    >>> print(snippet(cells).script)
    from math import pi
    <BLANKLINE>
    r = 2
    <BLANKLINE>
    print(pi * r)
    """
    *before, (code, has_value) = cells
    own = printing(code) if has_value else code

    def needed(earlier: Iterable[_Statement]) -> list[_Kept]:
        statements = [*earlier, *_statements(cells[-1:], own=True)]
        _spread_changes(statements)
        return _slice(statements)

    kept = needed(_in_sympy(_statements(before), ledger))
    if library := any(_needs_library(*pair) for pair in kept):
        kept = needed(map(_recalled, _statements([(_RECALL, False), *before])))
    reads = {name for s, _ in kept if s.own for name in s.usage.reads | s.usage.reads_later}
    results = {name: s.claim for s, names in kept if s.claim for name in sorted(names & reads)}
    context = _context([pair for pair in kept if not pair[0].own], library)
    script = "\n\n".join(part.strip("\n") for part in [*context, own] if part)
    return Snippet(_for_the_prompt(script), library, results)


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


def _statements(cells: Iterable[tuple[str, bool]], own: bool = False) -> Iterator[_Statement]:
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


def _in_sympy(statements: Iterable[_Statement], ledger: Mapping[str, Entry]) -> list[_Statement]:
    """The `statements`, with SymPy source for those that only fetch a result or make a name."""
    found: list[_Statement] = []
    for statement in statements:
        if text := plain_sympy.rewritten(statement.node, ledger):
            usages = [new.usage for new in _statements([(text, False)])]
            binds = {name for used in usages for name in used.binds}
            reads = {name for used in usages for name in used.reads}
            missing = reads.difference(*(earlier.usage.binds for earlier in found))
            found += _statements([(plain_sympy.imports(missing), False)])
            claim = plain_sympy.claim_of(statement.node)
            statement = _Statement(statement.node, text, False, Usage(binds, binds, reads), claim)
        found.append(statement)
    return found


def _needs_library(statement: _Statement, names: set[str]) -> bool:
    """Whether `statement` imports anything from smotzkin that a copy cannot declare by itself."""
    if _imports_notation(statement) and not statement.own:
        return not names <= {*NOTATION, "Sum"}
    return imports_library(statement.node)


def _imports_notation(statement: _Statement) -> bool:
    return getattr(statement.node, "module", None) == "smotzkin.notation"


def _context(kept: list[_Kept], library: bool) -> list[str]:
    """The imports, the symbols unless the `library` has them, and the other statements."""
    declared = {n for s, names in kept if _imports_notation(s) and not library for n in names}
    symbols = "\n".join(declaration([word for word in NOTATION if word in declared]))
    makers = {maker for maker in ("symbols", "Function") if maker in symbols} | declared & {"Sum"}
    kept = [pair for pair in kept if library or not _imports_notation(pair[0])]
    leading = [(s.node, names) for s, names in kept if _can_lead(s, kept)]
    others = [
        _imports([(s.node, names)]) if _is_import(s) else _spaced(s)
        for s, names in kept
        if not _can_lead(s, kept)
    ]
    return [
        _imports([*leading, (_MAKERS, makers)]),
        "\n".join([symbols, *others]).replace("\n\n\n", "\n\n"),
    ]


def _for_the_prompt(script: str) -> str:
    """Python's prompt ends a block at a blank line, so there is one after it and none in it."""
    tree, lines = ast.parse(script), dict(enumerate(script.split("\n"), start=1))
    texts = [node for node in ast.walk(tree) if isinstance(node, ast.Constant | ast.JoinedStr)]
    for block in filter(_is_block, tree.body):
        end = block.end_lineno or 0
        if lines.get(end + 1, "the end").strip():
            lines[end] += "\n" if end + 1 in lines else "\n\n"
        for number in range(block.lineno, end):
            quoted = (text.lineno < number < (text.end_lineno or 0) for text in texts)
            if not lines[number].strip() and not any(quoted):
                del lines[number]
    return "\n".join(lines.values())


def _is_block(node: ast.stmt) -> bool:
    return hasattr(node, "body") or isinstance(node, ast.Match)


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


def _slice(statements: list[_Statement]) -> list[_Kept]:
    """The cell's own statements and those that they need, each with its names that are needed."""
    imported = {name for s in statements if _is_import(s) for name in s.usage.binds}
    # A function may be called after any later binding of the names that it reads.
    late: list[set[str]] = [set() for _ in statements]
    while True:
        kept, needed = {}, set[str]()
        for place, statement in reversed(list(enumerate(statements))):
            used = statement.usage
            wanted = (used.binds | used.changes) & (needed | late[place])
            if wanted or statement.own or used.changes & imported:
                kept[place] = statement, wanted
                needed = (needed - used.replaces) | used.reads | used.reads_later
        reads = (s.usage.reads_later if p in kept else set() for p, s in enumerate(statements))
        if late == (late := list(accumulate(reads, set.union))):
            return list(kept.values())[::-1]


def _is_import(statement: _Statement) -> bool:
    return isinstance(statement.node, ast.Import | ast.ImportFrom)


def _can_lead(statement: _Statement, kept: list[_Kept]) -> bool:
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
        listed = ", ".join(sorted(set(members)))
        if len(f"from {module} import {listed}") > WIDTH:
            listed = f"(\n{textwrap.indent(textwrap.fill(f'{listed},', WIDTH - 4), '    ')}\n)"
        lines.append(f"from {module} import {listed}")
    return "\n".join(sorted(lines, key=_import_order))


def _import_order(line: str) -> tuple[bool, bool, str]:
    package = line.split()[1].partition(".")[0]
    return package not in sys.stdlib_module_names, package == "smotzkin", line


def _spaced(statement: _Statement) -> str:
    """The text of `statement`, between blank lines if it is a block such as `def` or `for`."""
    return f"\n{statement.text}\n" if _is_block(statement.node) else statement.text
