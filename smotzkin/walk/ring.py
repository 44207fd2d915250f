"""The ring in which a walk is solved: integer polynomials in X, F, z and the marks.

A mark is a generator that stands for one of the caller's symbols. Terms are in lexicographic
order, so the last term of a polynomial in z and the marks has the lowest power of z.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from math import comb, log2, prod

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from smotzkin.algebra.polynomials import characteristic_coefficients
from smotzkin.walk.limits import MAX_SYMBOLS

Polynomial = fmpz_mpoly
Vector = dict[int, Polynomial]  # a missing entry is 0
Rows = Sequence[Collection[Polynomial]]

RING = fmpz_mpoly_ctx.get(("X", "F", "z", *(f"y{i}" for i in range(MAX_SYMBOLS))), "lex")
X, F, Z, *MARKS = RING.gens()
ZERO, ONE = RING.constant(0), RING.constant(1)
NO_MARKS = (0,) * MAX_SYMBOLS  # the exponents of the marks in a term that has none


def from_coefficients(coefficients: Iterable[Polynomial], letter: Polynomial) -> Polynomial:
    """The polynomial in `letter` with these coefficients, the constant term first."""
    return sum((c * letter**power for power, c in enumerate(coefficients)), ZERO)


def coefficients(polynomial: Polynomial, letter: Polynomial) -> list[Polynomial]:
    """The coefficients of the powers of `letter`, the constant term first."""
    found = []
    while polynomial:
        polynomial, remainder = divmod(polynomial, letter)
        found.append(remainder)
    return found


def characteristic(matrix: Mapping[int, Vector]) -> list[Polynomial]:
    """The coefficients of det(X − matrix), the constant term first."""
    if _has_marks([row.values() for row in matrix.values()]):
        return _faddeev_leverrier(matrix)
    zero = fmpz_poly()
    rows = [[_to_univariate(r[j]) if j in r else zero for j in matrix] for r in matrix.values()]
    return [_from_univariate(c) for c in characteristic_coefficients(rows)]


def characteristic_cost(rows: Rows, copies: int = 1, power: int = 1) -> float:
    """An estimate of the work of `characteristic`, fitted to timed runs.

    The matrix has `copies` of each of the `rows`. Its entries are products of `power` of theirs.
    """
    size, marked = copies * len(rows), monomials(rows, copies * power)
    degree = size * power * max(map(degree_in_z, rows))
    bits = size * power * log2(1 + max(map(norm, rows)))
    if marked > 1:
        terms = copies * power**2 * sum(len(entry) for row in rows for entry in row)
        return size**2 * terms * ((degree + 1) * marked * (bits + 100) / 3_000 + 100)
    words = degree * bits / 64
    return words * size**2 * (size + words / max(size, 1) / 10) + words**2


def monomials(rows: Rows, power: int = 1) -> int:
    """A bound on the monomials in the marks, in a product of `power` entries of each row."""
    if not _has_marks(rows):
        return 1
    degrees = [[NO_MARKS, *(entry.degrees()[3:] for entry in row)] for row in rows]
    highest = [map(max, zip(*row, strict=True)) for row in degrees]
    each = [power * int(total) for total in map(sum, zip(*highest, strict=True)) if total]
    together = power * int(sum(max(map(sum, row)) for row in degrees))
    return min(prod(degree + 1 for degree in each), comb(together + len(each), len(each)))


def degree_in_z(entries: Iterable[Polynomial]) -> int:
    """The highest power of z in any of the `entries`."""
    return int(max([0, *(entry.degrees()[2] for entry in entries)]))


def norm(entries: Iterable[Polynomial]) -> int:
    """The sum of the absolute values of all coefficients."""
    return sum(abs(int(c)) for entry in entries for c in entry.coeffs())


def _has_marks(rows: Rows) -> bool:
    return any(entry.degrees()[3:] > NO_MARKS for row in rows for entry in row)


def _faddeev_leverrier(matrix: Mapping[int, Vector]) -> list[Polynomial]:
    """`characteristic` for entries with marks: FLINT has no matrices in several variables."""
    found, product = [ONE], {i: defaultdict[int, Polynomial](lambda: ZERO) for i in matrix}
    for step in range(1, len(matrix) + 1):
        for i in matrix:
            product[i][i] += found[-1]
        previous, product = product, {i: defaultdict(lambda: ZERO) for i in matrix}
        for i, row in matrix.items():
            for middle, entry in row.items():
                for j, factor in previous[middle].items():
                    product[i][j] += entry * factor
        found.append(-sum((product[i][i] for i in matrix), ZERO) / step)
    return found[::-1]


def _to_univariate(polynomial: Polynomial) -> fmpz_poly:
    found = fmpz_poly()
    for exponents, c in polynomial.terms():
        found[exponents[2]] = c
    return found


def _from_univariate(polynomial: fmpz_poly) -> Polynomial:
    return RING.from_dict({(0, 0, e, *NO_MARKS): c for e, c in enumerate(polynomial.coeffs()) if c})
