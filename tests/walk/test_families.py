"""Well-known families, against the terms and the equations that the OEIS publishes."""

import pytest
from sympy import Poly, Symbol, expand, factor_list, rem

from smotzkin import Walk, a, b
from smotzkin.notation import X, z
from smotzkin.oeis import terms
from smotzkin.walk import F

x = Symbol("x")
SKEW = [("U", 1, "U"), ("D", 1, "U"), *((s, -1, "D") for s in "UDL"), *((s, -1, "L") for s in "DL")]
ANY_RISE = [("q", -1, "q"), ("q", 0, "r"), ("r", (0, 1), "r"), ("r", -1, "q"), ("r", 0, "r")]
CATALAN, MOTZKIN = 1 + x * F**2 - F, 1 + x * F + x**2 * F**2 - F

# The family, its sequence, the length that x counts, and its equation.
FAMILIES = [
    (Walk([1, -1]), "A126120", 1, 1 + x**2 * F**2 - F),
    (Walk([1, 0, -1]), "A001006", 1, MOTZKIN),
    (Walk([3, -1]), "A002293", 4, 1 + x * F**4 - F),
    (Walk([2, -3]), "A060941", 5, 1 + 2 * x * F**5 - x * F**6 + x * F**7 + x**2 * F**10 - F),
    (Walk([2, 1, -1, -2]), "A187430", 1, F * (1 - x * F) ** 2 - (1 - x * F + x**2 * F**2) ** 2),
    (Walk([1, -1, (2, 0)]), "A006318", 2, 1 + x * F + x * F**2 - F),
    (Walk.from_moves(ANY_RISE, "q", ["q", "r"]), "A000108", 1, CATALAN),
    (Walk.from_moves(SKEW, "D", [*"UDL"]), "A002212", 2, x * F**2 + (1 - x) * (1 - F)),
    (Walk({"u": 1, "d": -1}, avoid=["uuu"]), "A001006", 2, MOTZKIN),
]


@pytest.mark.parametrize(("walk", "number", "stride", "published"), FAMILIES)
def test_terms_and_equations(walk, number, stride, published):
    assert [walk.count(stride * n) for n in range(len(terms(number)))] == terms(number)
    equation = walk.equation()
    assert rem(published.subs(x, z**stride), equation, F) == 0
    assert [power for _, power in factor_list(equation)[1]] == [1]


def test_motzkin_paths_by_peaks_have_the_equation_of_a097860():
    walk = Walk({"u": 1, "h": 0, "d": -1}, mark={"ud": x})
    assert walk.equation() == expand(1 + z * F + z**2 * F * (F - 1 + x) - F)
    assert walk.count(6) == 17 + 24 * x + 9 * x**2 + x**3


def test_the_machine_of_the_paper():
    moves = [("a", 0, "b"), ("b", 1, "a"), ("a", -1, "a"), ("b", -1, "b")]
    for family, count in ("a", a), ("b", b):
        walk = Walk.from_moves(moves, start="a", ends=[family])
        assert all(walk.count(n, k) == count(n, k) for n in range(14) for k in range(5))
    assert Walk.from_moves(moves, "a", ["a"]).equation() == z**3 * F**3 - F + 1


@pytest.mark.parametrize("steps", [range(-4, 5), [4, 3, 3, 0, -1, -4], [2, -2], [7, -1], [1, 2]])
def test_with_one_state_the_equation_divides_the_characteristic_polynomial(steps):
    walk = Walk(steps)
    reversed_ = Poly(Poly(walk.characteristic_polynomial(), X).all_coeffs()[::-1], F)
    assert Poly(reversed_.as_expr(), F, z).rem(Poly(walk.equation(), F, z)).is_zero
