"""With one state the limit is itself an eigenvalue, so that no resultant is needed.

Read a row of the band as a polynomial in w, with the largest rise p as its constant term. A root
of the transfer matrix belongs to each choice of p of its roots, and for the root that survives,
level k has the series e_p·h_k/((−1)^p·constant term). Here e and h are the elementary and the
complete symmetric functions of the chosen roots. Multiplying by either is a linear map on the
alternants det(w_i^a_j), whose exponents are the shapes again. For k = 0 that map is the inverse
of the transfer matrix.
"""

from collections import defaultdict
from itertools import combinations
from math import comb, log2

from flint import fmpz_poly

from smotzkin.walk import limits
from smotzkin.walk.minors import ZERO, System, Vector, characteristic, characteristic_cost, norm


def equation(system: System, k: int) -> list[fmpz_poly]:
    """The coefficients of a polynomial in F that the series of level `k` satisfies."""
    (column,), rise = system.columns, system.machine.rise
    span = max(column)
    row = {span - place: entry for place, entry in column.items()}
    size, degree = comb(span, rise), max(entry.degree() for entry in row.values())

    def cost(k: int) -> float:
        bits = size * (k + 1) * log2(1 + norm(row.values()))
        return characteristic_cost(size, degree * (k + 1), bits)

    limits.check_cost(k, "k", cost, limits.CHARACTERISTIC)
    shapes = [sum(1 << e for e in chosen) for chosen in combinations(range(span), rise)]
    elementary = [{s: _times_elementary(s, j, row) for s in shapes} for j in range(rise + 1)]
    matrix, leading = {}, row[span]
    for shape in shapes:
        complete = [elementary[rise][shape]]  # leading^(i + 1)·e_p·h_i, for i = 0, 1, ...
        for _ in range(k):
            total: Vector = defaultdict(fmpz_poly)
            for j, earlier in enumerate(complete[: -rise - 1 : -1]):
                for middle, factor in earlier.items():
                    factor = factor * (-leading) ** j
                    for last, entry in elementary[j + 1][middle].items():
                        total[last] += factor * entry
            complete.append(total)
        matrix[shape] = complete[k]
    scale = (-1) ** rise * row[0] * leading ** (k + 1)
    return [c * scale**power for power, c in enumerate(characteristic(matrix))]


def _times_elementary(shape: int, j: int, row: Vector) -> Vector:
    """The alternant `shape` times e_j and the row's leading coefficient: raise j exponents."""
    span, product = max(row), defaultdict[int, fmpz_poly](fmpz_poly)
    for chosen in combinations((1 << e for e in range(span) if shape >> e & 1), j):
        kept, raised = shape - sum(chosen), 2 * sum(chosen)
        if kept & raised:
            continue
        if not raised >> span:
            product[kept | raised] += row[span]
            continue
        rest = kept | raised - (1 << span)  # the row turns w^span into lower powers
        for e in range(span):
            if not rest >> e & 1:
                product[rest | 1 << e] -= (-1) ** (rest >> e).bit_count() * row.get(e, ZERO)
    return product
