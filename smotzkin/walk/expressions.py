"""The SymPy symbols in a walk's results, and the conversion between SymPy and `ring.py`."""

from collections.abc import Sequence
from math import prod

import sympy
from sympy.polys.polyutils import expr_from_dict

from smotzkin.algebra.eager import eager
from smotzkin.algebra.letters import X, z
from smotzkin.proof.syntax.names import D
from smotzkin.walk.ring import MARKS, Count

F = sympy.Symbol("F")


class Delta(D):  # type: ignore[misc]  # SymPy has no annotations
    """`Delta(h)` is the determinant of the first h levels of a walk, in `Walk.recurrence()`.

    A claim does not take it for the paper's `D`, but `replace(D, …)` finds it.
    """

    tex = r"\Delta_{%s}"


def from_weight(weight: int | sympy.Expr, symbols: Sequence[sympy.Symbol]) -> Count:
    """Convert the weight of a move from SymPy to an integer or a polynomial of FLINT.

    The first of the user's `symbols` becomes the variable `MARKS[0]`, the second `MARKS[1]`, and so
    on.
    """
    match weight:
        case sympy.Symbol():
            return MARKS[symbols.index(weight)]
        case sympy.Add():
            return sum(from_weight(term, symbols) for term in weight.args)
        case sympy.Mul():
            return prod(from_weight(factor, symbols) for factor in weight.args)
        case sympy.Pow():
            return from_weight(weight.base, symbols) ** int(weight.exp)
    return int(weight)


@eager
def to_sympy(polynomial: Count, symbols: Sequence[sympy.Symbol]) -> sympy.Expr:
    """Convert an integer or a polynomial of FLINT to an expanded SymPy expression.

    The variables `MARKS` become the user's own `symbols` again.
    """
    if isinstance(polynomial, int):
        return sympy.Integer(polynomial)
    terms = {tuple(map(int, powers)): int(c) for powers, c in polynomial.terms()}
    return expr_from_dict(terms, X, F, z, *symbols)
