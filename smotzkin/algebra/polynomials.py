"""Determinants and characteristic polynomials of matrices whose entries are polynomials in z.

python-flint has no such matrices, so we use Kronecker's substitution. We replace z by a large power
of two, and let FLINT compute with integers. The digits of the result in that base are the
coefficients that we want. In base 1000, for example, 3z² + 5 would be 3 000 005.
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
    """Convert a polynomial in z with integer coefficients from SymPy's type to FLINT's."""
    try:
        coefficients = sympy.Poly(sympy.S(expr).doit(), z, domain="ZZ").all_coeffs()
    except sympy.polys.polyerrors.BasePolynomialError:
        raise ValueError(f"{expr} is not a polynomial in z with integer coefficients") from None
    return fmpz_poly([int(c) for c in reversed(coefficients)])


@eager
def as_expr(polynomial: fmpz_poly) -> sympy.Expr:
    """Convert a polynomial from FLINT's type to a SymPy expression in z."""
    return sympy.Add(*(int(c) * z**e for e, c in enumerate(polynomial.coeffs()) if c))


def determinant(rows: Rows) -> fmpz_poly:
    """The determinant of a square matrix of polynomials in z, which is given by its rows."""
    matrix, bits = _packed(rows)
    return _unpacked(matrix.det(), bits)


def characteristic_coefficients(rows: Rows) -> list[fmpz_poly]:
    """The coefficients of X⁰, X¹, ... in det(X·I − M), for the matrix M with these rows."""
    matrix, bits = _packed(rows)
    return [_unpacked(c, bits) for c in matrix.charpoly().coeffs()]


def _packed(rows: Rows) -> tuple[fmpz_mat, int]:
    """The integer matrix that results from putting z = 2**bits, and that number of bits.

    The base is more than twice as large as any coefficient of the characteristic polynomial.
    """
    entries = [[e if isinstance(e, fmpz_poly) else from_expr(e) for e in row] for row in rows]
    bound = prod(1 + sum(abs(int(c)) for p in row for c in p.coeffs()) for row in entries)
    bits = bound.bit_length() + 1
    values = [entry(fmpz(1) << bits) for row in entries for entry in row]
    return fmpz_mat(len(rows), len(rows), values), bits


def _unpacked(value: fmpz, bits: int) -> fmpz_poly:
    """The polynomial whose coefficients are the signed digits of `value` in base 2**bits."""
    digits, half, rest = [], 1 << (bits - 1), int(value)
    while rest:
        rest, digit = divmod(rest + half, 2 * half)
        digits.append(digit - half)
    return fmpz_poly(digits)
