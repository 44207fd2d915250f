"""FLINT's polynomials as SymPy expressions, the same whether SymPy's evaluation is on or off."""

from collections.abc import Iterable, Sequence

import sympy
from flint import fmpz_poly

from smotzkin.algebra.letters import X, h, z
from smotzkin.algebra.polynomials import as_expr
from smotzkin.proof.syntax.names import D

F = sympy.Symbol("F")


class Delta(D):  # type: ignore[misc]  # SymPy has no annotations
    """A determinant of a walk. To a claim it is not the paper's D, but `replace(D, …)` finds it."""

    tex = r"\Delta_{%s}"


def in_x(coefficients: Sequence[fmpz_poly]) -> sympy.Expr:
    """The polynomial in X, with one term for each power."""
    with sympy.evaluate(True):
        return sympy.Add(*(as_expr(c) * X**power for power, c in enumerate(coefficients)))


def in_f(coefficients: Sequence[fmpz_poly]) -> sympy.Expr:
    """The polynomial in F, multiplied out."""
    with sympy.evaluate(True):
        return sympy.Add(
            *(
                sympy.Mul(int(value), z**exponent, F**power)
                for power, coefficient in enumerate(coefficients)
                for exponent, value in enumerate(coefficient.coeffs())
                if value
            )
        )


def recurrence(coefficients: Sequence[fmpz_poly]) -> sympy.Eq:
    """The recurrence with this characteristic polynomial."""
    with sympy.evaluate(True):
        terms = (as_expr(c) * Delta(h - lag) for lag, c in enumerate(reversed(coefficients)))
        return sympy.Eq(sympy.Add(*terms), 0, evaluate=False)


def matrix(size: int, entries: Iterable[tuple[int, int, fmpz_poly]]) -> sympy.Matrix:
    """The square matrix with these entries, and zeros elsewhere."""
    with sympy.evaluate(True):
        found = sympy.zeros(size)
        for row, column, entry in entries:
            found[row, column] = as_expr(entry)
        return found


def quotient(top: fmpz_poly, bottom: fmpz_poly) -> sympy.Expr:
    """`top`/`bottom` in lowest terms. The constant term of `bottom` is 1, and stays so."""
    common = top.gcd(bottom)
    common *= common[0]
    with sympy.evaluate(True):
        return as_expr(top // common) / as_expr(bottom // common)


def surd(p: fmpz_poly, q: fmpz_poly, r: fmpz_poly, s: fmpz_poly) -> sympy.Expr:
    """(p + q·√r)/s."""
    with sympy.evaluate(True):
        return (as_expr(p) + as_expr(q) * sympy.sqrt(as_expr(r))) / as_expr(s)


def series(coefficients: list[int]) -> sympy.Expr:
    """The series that begins with the `coefficients`."""
    with sympy.evaluate(True):
        terms = sympy.Add.make_args(as_expr(fmpz_poly(coefficients))) if any(coefficients) else ()
        rest = sympy.Order(z ** len(coefficients), z)
        return sympy.Add(*terms, rest, evaluate=False)  # evaluating compares each term with O
