"""Determinants and characteristic polynomials of matrices over Z[z].

FLINT does the work on integers: z becomes a power of two so large that the coefficients of the
result can be read off as its digits.
"""

from collections.abc import Sequence
from functools import cache
from math import prod

import sympy
from flint import fmpz, fmpz_mat, fmpz_poly

from smotzkin.algebra.eager import eager
from smotzkin.algebra.letters import z

Rows = Sequence[Sequence[sympy.Expr | fmpz_poly]]


@cache
@eager
def from_expr(expr: sympy.Expr) -> fmpz_poly:
    """SymPy's polynomial in z with integer coefficients, converted to FLINT's."""
    try:
        coefficients = sympy.Poly(sympy.S(expr).doit(), z, domain="ZZ").all_coeffs()
    except sympy.polys.polyerrors.BasePolynomialError:
        raise ValueError(f"{expr} is not a polynomial in z with integer coefficients") from None
    return fmpz_poly([int(c) for c in reversed(coefficients)])


@eager
def as_expr(polynomial: fmpz_poly) -> sympy.Expr:
    """FLINT's polynomial, converted to SymPy's in z."""
    return sympy.Add(*(int(c) * z**e for e, c in enumerate(polynomial.coeffs()) if c))


def determinant(rows: Rows) -> fmpz_poly:
    """The determinant."""
    matrix, bits = _packed(rows)
    return _unpacked(matrix.det(), bits)


def characteristic_coefficients(rows: Rows) -> list[fmpz_poly]:
    """The coefficients of det(X·I − rows), the constant term first."""
    matrix, bits = _packed(rows)
    return [_unpacked(c, bits) for c in matrix.charpoly().coeffs()]


def _packed(rows: Rows) -> tuple[fmpz_mat, int]:
    entries = [[e if isinstance(e, fmpz_poly) else from_expr(e) for e in row] for row in rows]
    bound = prod(1 + sum(abs(int(c)) for p in row for c in p.coeffs()) for row in entries)
    bits = bound.bit_length() + 1
    values = [entry(fmpz(1) << bits) for row in entries for entry in row]
    return fmpz_mat(len(rows), len(rows), values), bits


def _unpacked(value: fmpz, bits: int) -> fmpz_poly:
    digits, half, rest = [], 1 << (bits - 1), int(value)
    while rest:
        rest, digit = divmod(rest + half, 2 * half)
        digits.append(digit - half)
    return fmpz_poly(digits)
