"""The equation of a machine with one state, found as a characteristic polynomial.

This needs no resultant, so it reaches much wider bands than the general method does.

Read a row of the band as a polynomial in w whose constant term c belongs to the largest rise p.
Each choice of p of its roots gives one root of the transfer matrix. For the choice that decides
the limit, level k has the series (−1)^p·e_p·h_k/c, where e and h are the elementary and the
complete symmetric functions of the chosen roots. Multiplying by either is a linear map on the
alternants det(w_i^a_j), whose sets of exponents are the shapes again. So the series is an
eigenvalue of a matrix. For k = 0 that matrix is the inverse of the transfer matrix.
"""

from collections import defaultdict
from itertools import combinations
from math import comb

from smotzkin.walk import budget, ring
from smotzkin.walk.minors import System
from smotzkin.walk.ring import ZERO, Polynomial, Vector, linear_combination
from smotzkin.walk.state_graph import StateGraph


def equation(machine: StateGraph, k: int | None) -> list[Polynomial]:
    """Return a polynomial equation for the generating function F of a machine with one state.

    F counts the runs to level `k`, or to any level if `k` is None. The result lists the
    coefficients of F⁰, F¹, and so on, and need not be irreducible.
    """
    (column,), rise = System(machine).columns, machine.rise
    span = max(column)
    size = comb(span, rise)

    def cost(k: int) -> float:
        return ring.characteristic_cost([column.values()], size, k + 1)

    job = f"the characteristic polynomial of its {size} shapes of minor"
    budget.check_work(job, cost(0 if k is not None else 1))
    shapes = [sum(1 << e for e in chosen) for chosen in combinations(range(span), rise)]
    if k is None:
        return _open_end(shapes, rise, column)
    if k:
        budget.check_size(k, "k", budget.MAX_HEIGHT, cost)
    row = {span - place: entry for place, entry in column.items()}
    elementary = [{s: _times_elementary(s, j, row) for s in shapes} for j in range(rise + 1)]
    matrix, leading = {}, row[span]
    for shape in shapes:
        complete = [elementary[rise][shape]]  # leading^(i + 1)·e_p·h_i, for i = 0, 1, ...
        for _ in range(k):
            products = (
                (factor * (-leading) ** j, elementary[j + 1][middle])
                for j, earlier in enumerate(complete[: -rise - 1 : -1])
                for middle, factor in earlier.items()
            )
            complete.append(linear_combination(products))
        matrix[shape] = complete[k]
    scale = (-1) ** rise * row[0] * leading ** (k + 1)
    return [c * scale**power for power, c in enumerate(ring.characteristic(matrix))]


def _open_end(shapes: list[int], rise: int, column: Vector) -> list[Polynomial]:
    """Return the coefficients of an equation for F, which counts the runs to any level.

    The `column` of the band is read as a polynomial whose roots are the numbers 1/w. Then 1/F is
    c·Π(1 − 1/w), where the product is over `rise` of the roots. So 1/F is an eigenvalue of the
    matrix that multiplies the alternants `shapes` by that product.
    """
    matrix = {
        s: linear_combination(((-1) ** j, _times_elementary(s, j, column)) for j in range(rise + 1))
        for s in shapes
    }
    return ring.characteristic(matrix)[::-1]


def _times_elementary(shape: int, j: int, row: Vector) -> Vector:
    """Multiply an alternant by the elementary symmetric function e_j, giving a sum of alternants.

    An alternant is a determinant det(w_i^a), and its exponents a are the bits of `shape`.
    Multiplying by e_j raises j of the exponents by one, in all possible ways. The w_i are roots of
    the polynomial with the coefficients `row`, which reduces an exponent that gets too high. To
    avoid fractions, the result is also multiplied by the leading coefficient of that polynomial.
    """
    span, product = max(row), defaultdict[int, Polynomial](lambda: ZERO)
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
