"""The SymPy value in which a cell ends: its equations and expressions, and a key for each.

The page shows the value, and a later claim reports the keys of what it was held against. So the
build can tell whether everything that is shown was decided.
"""

from collections.abc import Iterator, Mapping
from hashlib import sha256
from typing import Any

import sympy

from smotzkin.proof import ledger
from smotzkin.proof.printing.source import in_notation
from smotzkin.proof.printing.tex import Printer, gathered
from smotzkin.proof.syntax.statements import Equal


def lines(value: Any) -> Iterator[sympy.Basic]:
    """The equations and expressions in `value`, in the notation of claims.

    >>> A, B = sympy.symbols("A B")
    >>> list(lines([{A: 1}, sympy.Eq(B, 2), A + B]))
    [A = 1, B = 2, A + B]
    """
    if isinstance(value, Mapping):
        yield from (Equal(*map(_formula, pair)) for pair in value.items())
    elif isinstance(value, list | tuple):
        yield from (line for part in value for line in lines(part))
    elif isinstance(value, sympy.Eq):
        yield Equal(*map(_formula, value.args))
    else:
        yield value if isinstance(value, Equal) else _formula(value)


def key(line: sympy.Basic) -> str:
    """A short text that is the same for two lines only if they are the same object."""
    return sha256(sympy.srepr(line).encode()).hexdigest()[:24]


def typeset(value: Any) -> ledger.Value | None:
    """`value` for a page, if it is made of SymPy's expressions, equations and matrices.

    >>> typeset({sympy.Symbol("A"): sympy.Rational(1, 2)})["latex"], typeset([1, 2])
    ('A = \\\\frac{1}{2}', None)
    """
    parts = list(_parts(value))
    kinds = sympy.Expr | sympy.Eq | sympy.MatrixBase
    if not any(isinstance(part, kinds) for part in parts):
        return None
    if not all(isinstance(part, kinds | int) for part in parts):
        return None
    found, printer = list(lines(value)), Printer()
    return {
        "lines": [printer.line(line) for line in found],
        "latex": gathered([printer.doprint(line) for line in found]),
        "keys": [key(line) for line in found],
    }


def _parts(value: Any) -> Iterator[Any]:
    if isinstance(value, Mapping):
        yield from (side for pair in value.items() for side in pair)
    elif isinstance(value, list | tuple):
        yield from (part for item in value for part in _parts(item))
    else:
        yield value


def _formula(value: Any) -> sympy.Basic:
    return in_notation(sympy.sympify(value, strict=True))
