"""True formulas from the OEIS and from textbooks, stated as a reader would first state them.

Those in `BEYOND` are out of reach of the rules. They must be undecided, never false.
"""

import pytest
from sympy import binomial, factorial, floor, oo

from smotzkin.notation import (
    Band,
    Coefficient,
    Congruent,
    Contour,
    D,
    D_star,
    Det,
    Dots,
    Equal,
    Limit,
    Sum,
    X,
    a,
    b,
    c,
    d,
    f,
    g,
    h,
    j,
    k,
    m,
    n,
    phi,
    t,
    tau,
    u,
    w,
    x,
    z,
)
from smotzkin.proof import (
    ClaimError,
    Coefficientwise,
    Expansion,
    Extraction,
    Induction,
    claim,
    recall,
    step,
)

F, G, PHI = recall("f-limit"), recall("g-closed"), recall("phi0-value")
TERNARY = recall("count-ternary")


def ternary(n):
    return binomial(3 * n, n) / (2 * n + 1)


def motzkin(n):
    return Sum(binomial(n, 2 * k) * binomial(2 * k, k) / (k + 1), (k, 0, n))


def second_difference(size):
    return Det(Band([-1, 2, -1], 1), size)


def two_roots(size):
    return Det(Band([1, 3, 2], 1), size)


def a_sum(term, value, low=0):
    """The sum of `term(k)` up to n, by induction."""
    return lambda: Equal(Sum(term(k), (k, low, n)), value(), where=n >= 0), Induction(n)


def a_coefficient(series, value, *uses):
    return lambda: Equal(Coefficient(x, n, series()), value(), where=n >= 0), None, uses


def a_determinant(det, value, trace, product):
    """By induction, along a recurrence that is first proved by expansion."""
    recurrence = det(h) - trace * det(h - 1) + product * det(h - 2)
    known = step("Expand.", lambda: Equal(recurrence, 0, where=h >= 2), by=Expansion())
    return lambda: Equal(det(h), value(), where=h >= 0), Induction(h, recurrence), [known]


# Each is a formula, perhaps with a method and what it uses.
WITHIN = {
    # A001764, A006013, A006629, A005809 and relatives
    "A001764 by factorials": (
        lambda: Equal(
            a(3 * n, 0), factorial(3 * n) / (factorial(n) * factorial(2 * n + 1)), where=n >= 0
        ),
        None,
        [TERNARY],
    ),
    "A001764 as a ballot number": (
        lambda: Equal(ternary(n), binomial(3 * n + 1, n) / (3 * n + 1), where=n >= 0),
    ),
    "A001764 as a difference": (
        lambda: Equal(ternary(n), binomial(3 * n, n) - 2 * binomial(3 * n, n - 1), where=n >= 0),
    ),
    "A001764, its recurrence": (
        lambda: Equal(
            2 * n * (2 * n + 1) * a(3 * n, 0),
            3 * (3 * n - 1) * (3 * n - 2) * a(3 * n - 3, 0),
            where=n >= 1,
        ),
        None,
        [TERNARY],
    ),
    "A001764, its cubic": (lambda: Equal(f(0), 1 + x * f(0) ** 3), None, [F]),
    "A001764 from t": a_coefficient(lambda: 1 / (1 - t), lambda: ternary(n)),
    "A001764 from f": a_coefficient(lambda: f(0), lambda: ternary(n), F),
    "A001764 from φ": a_coefficient(lambda: phi(0), lambda: ternary(n), PHI),
    "A001764 as an integral": (
        lambda: Equal(Contour(f(0) / x ** (n + 1), x), ternary(n), where=n >= 0),
        None,
        [F],
    ),
    "A006013 from t": a_coefficient(lambda: t / x, lambda: binomial(3 * n + 1, n) / (n + 1)),
    "A006013 as a square": a_coefficient(
        lambda: f(0) ** 2, lambda: binomial(3 * n + 1, n) / (n + 1), F
    ),
    "A006013 counts b": (
        lambda: Equal(b(3 * n + 1, 0), binomial(3 * n + 1, n) / (n + 1), where=n >= 0),
        Extraction(),
        [G],
    ),
    "A006013, its cubic": (lambda: Equal(g(0) / z, 1 / (1 - z**2 * g(0)) ** 2), None, [G]),
    "A006629 as a fourth power": a_coefficient(
        lambda: f(0) ** 4, lambda: 2 * binomial(3 * n + 3, n) / (n + 2), F
    ),
    "a product of f and g": a_coefficient(lambda: f(0) * g(0) / z, lambda: ternary(n + 1), F, G),
    "all powers of f": (
        lambda: Equal(
            Coefficient(x, n, f(0) ** k),
            k / (3 * n + k) * binomial(3 * n + k, n),
            where=[n >= 0, k >= 1],
        ),
        None,
        [F],
    ),
    "the square of t": (
        lambda: Equal(Coefficient(x, n, t**2), 2 / n * binomial(3 * n - 3, n - 2), where=n >= 1),
    ),
    "the first terms of f": (lambda: Equal(f(0), 1 + x + 3 * x**2 + 12 * x**3 + Dots()), None, [F]),
    "A005809": a_coefficient(lambda: 1 / (1 - 3 * t), lambda: binomial(3 * n, n)),
    # coefficients of powers and of rational functions
    "powers of 2": (lambda: Equal(Coefficient(z, n, 1 / (1 - 2 * z)), 2**n, where=n >= 0),),
    "the binomial theorem": (lambda: Equal(Coefficient(u, k, (1 + u) ** n), binomial(n, k)),),
    "a weighted binomial": (
        lambda: Equal(Coefficient(X, k, (2 + 3 * X) ** n), binomial(n, k) * 3**k * 2 ** (n - k)),
    ),
    "a double pole": a_coefficient(lambda: x / (1 - 2 * x) ** 2, lambda: n * 2 ** (n - 1)),
    "two poles": a_coefficient(lambda: 1 / (1 - 3 * x + 2 * x**2), lambda: 2 ** (n + 1) - 1),
    "poles of high order": (
        lambda: Equal(
            Coefficient(z, n, 1 / ((1 - z) ** 6 * (1 - 2 * z) ** 6 * (1 - 3 * z) ** 3)),
            0,
            where=n < 0,
        ),
    ),
    "a finite sum": a_coefficient(lambda: 3 * Sum(x**j, (j, -1, 0)) * x / (1 - x**2), lambda: 3),
    "two coins": a_coefficient(lambda: 1 / ((1 - x) * (1 - x**2)), lambda: floor(n / 2) + 1),
    # floors
    "half of an even number": (lambda: Equal(floor(n / 2), n / 2, where=Congruent(n, 0, 2)),),
    "two halves": (lambda: Equal(floor(n / 2) + floor((n + 1) / 2), n),),
    "a floor of a floor": (lambda: Equal(floor(floor(n / 2) / 3), floor(n / 6)),),
    "the middle of a row": (
        lambda: Equal(binomial(n, floor(n / 2)), binomial(n, floor((n + 1) / 2)), where=n >= 0),
    ),
    # single instances
    "a count": (lambda: Equal(a(6, 0), 3),),
    "a reverse count": (lambda: Equal(d(9, 1), 43),),
    "two counts": (lambda: Equal(a(30, 0), c(30, 0)),),
    "a determinant": (lambda: Equal(D(4), 1 - 6 * z**3 + 6 * z**6),),
    "a starred determinant": (lambda: Equal(D_star(3), 1 - 3 * z**3), Expansion()),
    "a polynomial τ": (lambda: Equal(tau(7), z**6 + 20 * z**3 + 7),),
    "a coefficient of t": (lambda: Equal(Coefficient(x, 5, t), 143),),
    "a coefficient of D": (lambda: Equal(Coefficient(z, 3, D(5)), -8),),
    # sums
    "Gauss's sum": a_sum(lambda k: k, lambda: n * (n + 1) / 2),
    "the squares": a_sum(lambda k: k**2, lambda: n * (n + 1) * (2 * n + 1) / 6),
    "the cubes": a_sum(lambda k: k**3, lambda: (n * (n + 1) / 2) ** 2, low=1),
    "a geometric sum": a_sum(lambda k: t**k, lambda: (1 - t ** (n + 1)) / (1 - t)),
    "k times 2^k": a_sum(lambda k: k * 2**k, lambda: (n - 1) * 2 ** (n + 1) + 2),
    "a telescope": a_sum(lambda k: 1 / (k * (k + 1)), lambda: n / (n + 1), low=1),
    "k times k!": a_sum(lambda k: k * factorial(k), lambda: factorial(n + 1) - 1),
    "a geometric series": (lambda: Equal(Sum(w**j, (j, 0, oo)), 1 / (1 - w)), Coefficientwise(w)),
    "a geometric limit": (lambda: Equal(Limit((1 - t**h) / (1 - t), h), 1 / (1 - t)),),
    # binomial identities
    "Pascal's rule": (lambda: Equal(binomial(n, k), binomial(n - 1, k) + binomial(n - 1, k - 1)),),
    "symmetry": (lambda: Equal(binomial(n, k), binomial(n, n - k), where=(k >= 0) & (k <= n)),),
    "absorption": (lambda: Equal(k * binomial(n, k), n * binomial(n - 1, k - 1)),),
    "upper negation": (lambda: Equal(binomial(-n, k), (-1) ** k * binomial(n + k - 1, k)),),
    "trinomial revision": (
        lambda: Equal(
            binomial(n, m) * binomial(m, k),
            binomial(n, k) * binomial(n - k, m - k),
            where=[k >= 0, m >= k, n >= m],
        ),
    ),
    "Catalan numbers": (
        lambda: Equal(
            binomial(2 * n, n) / (n + 1), binomial(2 * n, n) - binomial(2 * n, n + 1), where=n >= 0
        ),
    ),
    "a row of Pascal's triangle": (
        lambda: Equal(Sum(binomial(n, k), (k, 0, n)), 2**n, where=n >= 0),
    ),
    "the hockey stick": (
        lambda: Equal(
            Sum(binomial(j, k), (j, 0, n)), binomial(n + 1, k + 1), where=[n >= 0, k >= 0]
        ),
        Induction(n),
    ),
    "parallel summation": a_sum(lambda k: binomial(m + k, k), lambda: binomial(m + n + 1, n)),
    "an alternating partial row": a_sum(
        lambda k: (-1) ** k * binomial(m, k), lambda: (-1) ** n * binomial(m - 1, n)
    ),
    "Vandermonde's convolution": (
        lambda: Equal(
            Sum(binomial(m, j) * binomial(n, k - j), (j, 0, k)),
            binomial(m + n, k),
            where=[n >= 0, k >= 0, m >= 0],
        ),
        Induction(n, a(n, k) - a(n - 1, k) - a(n - 1, k - 1)),
    ),
    # determinants by induction
    "the second difference": a_determinant(second_difference, lambda: h + 1, 2, 1),
    "Mersenne numbers": a_determinant(two_roots, lambda: 2 ** (h + 1) - 1, 3, 2),
}
BEYOND = {
    "A006013 as a convolution": (
        lambda: Equal(
            Sum(ternary(k) * ternary(n - k), (k, 0, n)),
            binomial(3 * n + 1, n) / (n + 1),
            where=n >= 0,
        ),
    ),
    "the squares of a row": (
        lambda: Equal(Sum(binomial(n, k) ** 2, (k, 0, n)), binomial(2 * n, n), where=n >= 0),
    ),
    "the mean of a row": (
        lambda: Equal(Sum(k * binomial(n, k), (k, 0, n)), n * 2 ** (n - 1), where=n >= 0),
    ),
    "Nicomachus": (
        lambda: Equal(Sum(k**3, (k, 0, n)), Sum(k, (k, 0, n)) ** 2, where=n >= 0),
        Induction(n),
    ),
    "A001006, its recurrence": (
        lambda: Equal(
            (n + 2) * motzkin(n),
            (2 * n + 1) * motzkin(n - 1) + 3 * (n - 1) * motzkin(n - 2),
            where=n >= 2,
        ),
    ),
}


def decide(formula, method=None, uses=()):
    return claim("true", "", formula, by=method, uses=uses)


@pytest.mark.parametrize("name", WITHIN)
def test_it_is_proved(name):
    assert decide(*WITHIN[name]).status == "proved"


@pytest.mark.parametrize("name", BEYOND)
def test_it_is_called_beyond_the_rules_and_not_false(name):
    with pytest.raises(ClaimError, match="beyond the rules.*Evaluation agrees.*Checked") as error:
        decide(*BEYOND[name])
    assert "differ" not in str(error.value)
