"""FLINT's polynomials with integer coefficients in X, F, z and the marks, in which `Walk` computes.

A mark is a generator that stands for one of the caller's symbols. Terms are in lexicographic
order, so the last term of a polynomial in z and the marks has the lowest power of z.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from math import ceil, comb, log2, prod
from types import SimpleNamespace

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly
from sympy.polys.matrices.sdm import sdm_berk

from smotzkin.algebra.polynomials import characteristic_coefficients
from smotzkin.walk.budget import MAX_SYMBOLS, work

Polynomial = fmpz_mpoly
Count = int | fmpz_mpoly  # Python's integers are faster where there are no marks
Vector = dict[int, Polynomial]  # a missing entry is 0
Rows = Sequence[Collection[Polynomial]]

RING = fmpz_mpoly_ctx.get(("X", "F", "z", *(f"y{i}" for i in range(MAX_SYMBOLS))), "lex")
X, F, Z, *MARKS = RING.gens()
ZERO, ONE = RING.constant(0), RING.constant(1)
NO_MARKS = (0,) * MAX_SYMBOLS  # the exponents of the marks in a term that has none


def from_coefficients(coefficients: Iterable[Count], letter: Polynomial) -> Polynomial:
    """Build the polynomial c₀ + c₁·`letter` + c₂·`letter`² + … from its coefficients."""
    return sum((c * letter**power for power, c in enumerate(coefficients)), ZERO)


def coefficients(polynomial: Polynomial, letter: Polynomial) -> list[Polynomial]:
    """List the coefficients of a polynomial in the variable `letter`, the constant term first."""
    found = []
    while polynomial:
        polynomial, remainder = divmod(polynomial, letter)
        found.append(remainder)
    return found


def linear_combination(terms: Iterable[tuple[Count, Vector]]) -> Vector:
    """Return the sum of factor·vector over the pairs (factor, vector) in `terms`."""
    total: Vector = {}
    for factor, vector in terms:
        for place, entry in vector.items():
            total[place] = total.get(place, ZERO) + factor * entry
    return total


def characteristic(matrix: Mapping[int, Vector]) -> list[Polynomial]:
    """List the coefficients of the characteristic polynomial det(X − matrix), the constant first.

    The matrix is sparse: `matrix[i][j]` is the entry in row i and column j, or is missing for 0.
    """
    if monomials([row.values() for row in matrix.values()]) > 1:  # FLINT has no such matrices
        place = {key: i for i, key in enumerate(matrix)}
        sparse = {place[i]: {place[j]: e for j, e in matrix[i].items()} for i in matrix}
        found = sdm_berk(sparse, len(matrix), SimpleNamespace(zero=ZERO, one=ONE, sum=sum))
        return [ZERO + found.get(i, 0) for i in range(len(matrix), -1, -1)]
    zero = fmpz_poly()
    rows = [[_to_univariate(r[j]) if j in r else zero for j in matrix] for r in matrix.values()]
    return [_from_univariate(c) for c in characteristic_coefficients(rows)]


def characteristic_cost(rows: Rows, copies: int = 1, power: int = 1) -> float:
    """Estimate the work of finding a characteristic polynomial, where 1 is the most allowed.

    The matrix has each of the `rows` `copies` times, and its entries are about as large as the
    entries of the rows raised to this `power`.
    """
    order = copies * len(rows)
    if monomials(rows) > 1:  # on average, the products in Berkowitz's method have a third the size
        terms = copies * power**2 * sum(len(entry) for row in rows for entry in row)
        return work(order**2 * terms / 3, *size(rows, copies * power / 3))
    words = prod(size(rows, copies * power)) / 64  # in the integer that holds one coefficient
    return work(words * order**3 + words**2 * (1 + order / 10)) / 18


def size(rows: Rows, power: float) -> tuple[float, float]:
    """Bound the size of a determinant in which each of the `rows` occurs `power` times.

    The result is the number of its terms and the number of bits in a coefficient.
    """
    degree = sum(max([0, *(int(entry.degrees()[2]) for entry in row)]) for row in rows)
    bits = sum(log2(1 + norm(row)) for row in rows)
    return (power * degree + 1) * monomials(rows, power), power * bits


def monomials(rows: Rows, power: float = 1) -> int:
    """Bound the number of different monomials in the marks that a determinant can contain.

    Each of the `rows` occurs `power` times in it. The result is 1 if no entry has a mark.
    """
    if all(entry.degrees()[3:] <= NO_MARKS for row in rows for entry in row):
        return 1
    degrees = [[NO_MARKS, *(entry.degrees()[3:] for entry in row)] for row in rows]
    highest = [map(max, zip(*row, strict=True)) for row in degrees]
    each = [ceil(power * int(total)) for total in map(sum, zip(*highest, strict=True)) if total]
    together = ceil(power * int(sum(max(map(sum, row)) for row in degrees)))
    return min(prod(degree + 1 for degree in each), comb(together + len(each), len(each)))


def norm(entries: Iterable[Polynomial]) -> int:
    """Add up the absolute values of all the coefficients of these polynomials."""
    return sum(abs(int(c)) for entry in entries for c in entry.coeffs())


def _to_univariate(polynomial: Polynomial) -> fmpz_poly:
    """Convert a polynomial that contains only z to FLINT's faster type for one variable."""
    found = fmpz_poly()
    for exponents, c in polynomial.terms():
        found[exponents[2]] = c
    return found


def _from_univariate(polynomial: fmpz_poly) -> Polynomial:
    """Convert a polynomial in z from FLINT's type for one variable back to this module's ring."""
    return RING.from_dict({(0, 0, e, *NO_MARKS): c for e, c in enumerate(polynomial.coeffs()) if c})
