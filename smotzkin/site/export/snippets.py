"""A cell as a script of its own: the cell, after just the earlier statements that it needs."""

import ast
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from smotzkin.proof import proved
from smotzkin.proof.ledger import Entry
from smotzkin.proof.printing.source import NOTATION, declaration
from smotzkin.site.export import plain_sympy
from smotzkin.site.export.formatting import for_the_prompt, import_lines, is_block, printing
from smotzkin.site.export.slicing import Kept, Statement, is_import, needed, statements_of
from smotzkin.site.export.variables import Usage, imports_library
from smotzkin.site.read.cells import Cell

_SYMPY_IMPORT = ast.parse("from sympy import Function, Sum, symbols").body[0]
_RECALL = "from smotzkin.proof import recall"


class Snippet(NamedTuple):
    """The `script` that a cell copies as, and whether it needs the library.

    `results` has the variables that the cell reads from earlier claims, each with the claim's id.
    """

    script: str
    needs_library: bool
    results: dict[str, str]


def snippet(cells: Sequence[Cell], ledger: Mapping[str, Entry] = {}) -> Snippet:
    """The last of the code `cells` as a script.

    If it takes only notation and earlier results from the library, the script has those as SymPy
    source. If not, a claim of an earlier cell is recalled, not proved again.

    >>> cells = [Cell("from math import e, pi\\nr = 2\\nother = e"), Cell("pi * r", has_value=True)]
    >>> print(snippet(cells).script)
    from math import pi
    <BLANKLINE>
    r = 2
    <BLANKLINE>
    print(pi * r)
    """
    *before, cell = cells
    own = printing(cell.source) if cell.has_value else cell.source

    def earlier() -> list[Statement]:  # anew each time, since `needed` changes them
        return [s for each in before for s in statements_of(each.source, each.has_value)]

    last = statements_of(cell.source, cell.has_value, own=True)
    kept = needed([*_in_sympy(earlier(), ledger), *last])
    if library := any(_needs_library(*pair) for pair in kept):
        kept = needed([*statements_of(_RECALL), *map(_recalled, earlier()), *last])
    reads = {name for s, _ in kept if s.own for name in s.usage.reads | s.usage.reads_later}
    results = {name: s.claim for s, names in kept if s.claim for name in sorted(names & reads)}
    context = _context([pair for pair in kept if not pair[0].own], library)
    script = "\n\n".join(part.strip("\n") for part in [*context, own] if part)
    return Snippet(for_the_prompt(script), library, results)


def _recalled(statement: Statement) -> Statement:
    """A call of `recall` in place of `statement`, if that states a claim of the package."""
    match statement.node:
        case ast.Assign(
            [ast.Name(name)], ast.Call(ast.Name("claim"), [ast.Constant(str(id)), *_])
        ) if id in proved.stored():
            return statements_of(f'{name} = recall("{id}")')[0]
    return statement


def _in_sympy(statements: Iterable[Statement], ledger: Mapping[str, Entry]) -> list[Statement]:
    """The `statements`, with SymPy source for those that only fetch a result or make a name."""
    found: list[Statement] = []
    for statement in statements:
        if text := plain_sympy.rewritten(statement.node, ledger):
            usages = [new.usage for new in statements_of(text)]
            binds = {name for used in usages for name in used.binds}
            reads = {name for used in usages for name in used.reads}
            missing = reads.difference(*(earlier.usage.binds for earlier in found))
            found += statements_of(plain_sympy.imports(missing))
            claim = plain_sympy.claim_of(statement.node)
            statement = Statement(statement.node, text, False, Usage(binds, binds, reads), claim)
        found.append(statement)
    return found


def _needs_library(statement: Statement, names: set[str]) -> bool:
    """Whether `statement` imports anything from smotzkin that a copy cannot declare by itself."""
    if _imports_notation(statement) and not statement.own:
        return not names <= {*NOTATION, "Sum"}
    return imports_library(statement.node)


def _imports_notation(statement: Statement) -> bool:
    return getattr(statement.node, "module", None) == "smotzkin.notation"


def _context(kept: list[Kept], library: bool) -> list[str]:
    """The imports, the symbols unless the `library` has them, and the other statements."""
    declared = {n for s, names in kept if _imports_notation(s) and not library for n in names}
    symbols = "\n".join(declaration([word for word in NOTATION if word in declared]))
    used = {maker for maker in ("symbols", "Function") if maker in symbols} | declared & {"Sum"}
    kept = [pair for pair in kept if library or not _imports_notation(pair[0])]
    hoisted = [(s.node, names) for s, names in kept if _can_hoist(s, kept)]
    others = [
        import_lines([(s.node, names)]) if is_import(s) else _spaced(s)
        for s, names in kept
        if not _can_hoist(s, kept)
    ]
    return [
        import_lines([*hoisted, (_SYMPY_IMPORT, used)]),
        "\n".join([symbols, *others]).replace("\n\n\n", "\n\n"),
    ]


def _can_hoist(statement: Statement, kept: list[Kept]) -> bool:
    """Whether this is an import that can move to the top, as nothing else binds its names."""
    rivals = (names for other, names in kept if other is not statement)
    own = next(names for other, names in kept if other is statement)
    return is_import(statement) and not any(own & names for names in rivals)


def _spaced(statement: Statement) -> str:
    """The text of `statement`, between blank lines if it is a block such as `def` or `for`."""
    return f"\n{statement.text}\n" if is_block(statement.node) else statement.text
