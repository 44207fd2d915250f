"""From SymPy to the ring, and back."""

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
    """A weight as an element of the ring, in which the `symbols` are the marks."""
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
    """An element of the ring, multiplied out, with the `symbols` for the marks."""
    if isinstance(polynomial, int):
        return sympy.Integer(polynomial)
    terms = {tuple(map(int, powers)): int(c) for powers, c in polynomial.terms()}
    return expr_from_dict(terms, X, F, z, *symbols)
