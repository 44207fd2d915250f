"""Keys by which the build recognises a formula again: a cell's value, or a recalled statement.

A page shows the value in which a cell ends, and a later claim reports the keys of the values that
it was compared with. So the build can tell whether everything that is shown was decided.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from hashlib import sha256
from itertools import chain
from typing import Any

import sympy

from smotzkin.proof import ledger
from smotzkin.proof.printing.source import in_notation
from smotzkin.proof.printing.tex import Printer, gathered
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.statements import Equal


def parts(value: Any) -> Iterator[Sequence[Any]]:
    """The two sides of each equation in `value`, and each other thing in it alone."""
    if isinstance(value, Mapping):
        yield from value.items()
    elif isinstance(value, list | tuple):
        yield from (part for item in value for part in parts(item))
    else:
        yield value.args if isinstance(value, sympy.Eq) else [value]


def lines(value: Any) -> Iterator[sympy.Basic]:
    """The `parts` of `value` in the notation of claims."""
    for part in parts(value):
        sides = [in_notation(sympy.sympify(side, strict=True)) for side in part]
        yield Equal(*sides) if sides[1:] else sides[0]


def key(line: sympy.Basic) -> str:
    """A short text that is the same for two lines only if they are the same object."""
    return sha256(sympy.srepr(line).encode()).hexdigest()[:24]


@lru_cache(maxsize=1024)
def fingerprint(statement: Equal) -> ledger.Sides:
    """The keys of the sides and of the range, as SymPy would have built them."""
    statement = trees.evaluated(statement)
    where = sympy.Tuple(*sorted(statement.where, key=sympy.srepr))
    return {"sides": list(map(key, statement.chain())), "where": key(where)}


def typeset(value: Any) -> ledger.CellValue | None:
    """`value` for a page, if it is made of SymPy's expressions, equations and matrices."""
    sides, kinds = list(chain(*parts(value))), sympy.Expr | sympy.MatrixBase
    if not any(isinstance(side, kinds) for side in sides):
        return None
    if not all(isinstance(side, kinds | int) for side in sides):
        return None
    found, printer = list(lines(value)), Printer()
    return {
        "lines": [printer.line(line) for line in found],
        "latex": gathered([printer.doprint(line) for line in found]),
        "keys": [key(line) for line in found],
    }
