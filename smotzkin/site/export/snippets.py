"""The copy of a cell: the script that its copy button gives, and that runs on its own.

It consists of the cell and, before it, those statements of earlier cells that it needs.
"""

import ast
from collections.abc import Iterator, Mapping, Sequence

from smotzkin.proof.ledger import proved
from smotzkin.proof.printing.source import NOTATION, declaration
from smotzkin.proof.reporting.formats import VALUE_MIME_TYPE, Match
from smotzkin.site.export import plain_sympy
from smotzkin.site.export.formatting import displaying, for_the_prompt, import_lines, is_block
from smotzkin.site.export.slicing import Kept, Statement, is_import, needed, statements_of
from smotzkin.site.export.variables import imports_library
from smotzkin.site.read.cells import Cell, Snippet, records

_SYMPY_IMPORT = ast.parse("from sympy import Function, Sum, symbols").body[0]
_IMPORTS = """\
from sys import displayhook
from sympy import init_printing
from smotzkin.proof import recall"""
TYPESETTING = 'init_printing(use_latex="mathjax")'  # Jupyter then typesets lists and dictionaries


class Copier:
    """Makes a script that runs on its own from each code cell of a page, given in order to `add`.

    If a cell takes only notation and earlier results from the library, its copy writes those out in
    plain SymPy. Otherwise the copy imports the library, and loads each earlier claim with `recall`
    instead of proving it again.

    >>> copier = Copier()
    >>> _ = copier.add(Cell("from math import e, pi\\nr = 2\\nother = e"))
    >>> print(next(copier.add(Cell("print(pi * r)")))["script"])
    from math import pi
    <BLANKLINE>
    r = 2
    <BLANKLINE>
    print(pi * r)
    """

    def __init__(self, compared: Mapping[str, Match] = {}) -> None:
        self._compared = compared
        self._written = statements_of(_IMPORTS)
        self._in_sympy = statements_of(_IMPORTS)

    def add(self, cell: Cell) -> Iterator[Snippet]:
        """Take the next cell of the page, and return an iterator over two scripts that repeat it.

        The first has only the earlier statements that the cell seems to need. The second has all
        earlier computations, and is for the case that the first gives another result than the page.
        """
        written, in_sympy = list(self._written), list(self._in_sympy)
        for statement in statements_of(cell.source, cell.has_value):
            self._written.append(_recalled(statement))
            self._in_sympy += _in_sympy(statement, self._in_sympy)
        return self._copies(cell, written, in_sympy)

    def _copies(
        self, cell: Cell, written: list[Statement], in_sympy: list[Statement]
    ) -> Iterator[Snippet]:
        """Yield the short copy of `cell`, and then the one that repeats all earlier computations.

        The statements of the earlier cells are given twice: `written` uses the library, and
        `in_sympy` has plain SymPy wherever that is possible.
        """
        own = with_ranges(cell, self._compared)
        if cell.has_value:
            own = displaying(own)
            if any(value["latex"] for value in records([cell], VALUE_MIME_TYPE)):
                own = f"{TYPESETTING}\n\n{own}"
        last = statements_of(own, own=True)
        kept = needed([*in_sympy, *last])
        is_plain = not any(_needs_library(*pair) for pair in kept)
        yield _snippet(kept if is_plain else needed([*written, *last]), own, not is_plain)
        kept = needed([*written, *last], everything=True)
        yield _snippet(kept, own, any(imports_library(s.node) for s, _ in kept))


def with_ranges(cell: Cell, compared: Mapping[str, Match]) -> str:
    """Return the code of `cell`, followed by a comment such as "# This holds for k >= 0."

    The ranges are those of the claims with which the cell's value was `compared`. If there are
    none, no comment is added.
    """
    keys = (key for value in records([cell], VALUE_MIME_TYPE) for key in value["keys"])
    found = [compared[key] for key in keys if compared.get(key, {}).get("range")]
    if len({match["range"] for match in found}) == 1:
        return f"{cell.source}\n# This holds for {found[0]['range']}."
    comments = (f"# The line for {m['subject']} holds for {m['range']}." for m in found)
    return "\n".join([cell.source, *comments])


def _snippet(kept: list[Kept], own: str, library: bool) -> Snippet:
    """Assemble a copy from the statements that are `kept` and from the cell's `own` code.

    `library` says whether the script may import smotzkin.
    """
    context = _context([pair for pair in kept if not pair[0].own], library)
    script = "\n\n".join(part.strip("\n") for part in [*context, own] if part)
    return {"script": for_the_prompt(script), "needs_library": library}


def _recalled(statement: Statement) -> Statement:
    """Replace a statement `x = claim("id", ...)` by `x = recall("id")`, which needs no proof.

    Any other statement is returned unchanged, and so is a claim that the package has not stored.
    """
    match statement.node:
        case ast.Assign(
            [ast.Name(name)], ast.Call(ast.Name("claim"), [ast.Constant(str(id)), *_])
        ) if id in proved.stored():
            return statements_of(f'{name} = recall("{id}")')[0]
    return statement


def _in_sympy(statement: Statement, earlier: Sequence[Statement]) -> list[Statement]:
    """Return statements in plain SymPy that replace an assignment from `result_of` or `named`.

    They import whatever the `earlier` statements have not defined. Any other statement is returned
    unchanged, in a list of its own.
    """
    if not (text := plain_sympy.rewritten(statement.node)):
        return [statement]
    (rewritten,) = statements_of(text)
    rewritten.text = text  # with its comment
    missing = rewritten.usage.reads.difference(*(each.usage.binds for each in earlier))
    return [*statements_of(plain_sympy.imports(missing)), rewritten]


def _needs_library(statement: Statement, names: set[str]) -> bool:
    """Return whether a copy that takes `names` from `statement` has to import smotzkin.

    An earlier cell's import of the paper's symbols does not count, since SymPy can declare those.
    """
    if _imports_notation(statement) and not statement.own:
        return not names <= {*NOTATION, "Sum"}
    return imports_library(statement.node)


def _imports_notation(statement: Statement) -> bool:
    return getattr(statement.node, "module", None) == "smotzkin.notation"


def _context(kept: list[Kept], library: bool) -> list[str]:
    """Return the two parts of a copy that come before the cell: imports, and earlier statements.

    If the copy does without the `library`, the second part begins by declaring the paper's symbols.
    """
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
    """Return whether `statement` is an import that can safely move to the top of the script.

    It cannot if another of the `kept` statements assigns or changes one of the same names.
    """
    rivals = (names for other, names in kept if other is not statement)
    own = next(names for other, names in kept if other is statement)
    return is_import(statement) and not any(own & names for names in rivals)


def _spaced(statement: Statement) -> str:
    """Return the text of `statement`, between blank lines if it is a block such as a `def`."""
    return f"\n{statement.text}\n" if is_block(statement.node) else statement.text
