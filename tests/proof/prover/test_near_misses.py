"""Statements that are almost true. Each method must reject them without help from evaluation."""

import pytest
from sympy import Eq, Rational, binomial, nan, oo, zoo

from smotzkin.errors import Undecided
from smotzkin.notation import (
    BAND,
    Bijection,
    Coefficient,
    Czu,
    D,
    Det,
    Dots,
    Equal,
    Iverson,
    Limit,
    Member,
    Sum,
    W,
    a,
    b,
    c,
    f,
    f_truncated,
    g,
    h,
    i,
    j,
    k,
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
    Coefficientwise,
    Expansion,
    Extraction,
    Identity,
    Induction,
    Kernel,
    Relabelling,
    Reversal,
    Steps,
    Uniqueness,
)
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.stating.claims import written

R2, R3 = t * (2 - t + W) / 2, t * (2 - t - W) / 2
D_STEP = D(h) - D(h - 1) + 2 * z**3 * D(h - 2) - z**6 * D(h - 3)
F_ROWS = [
    Equal(f(0), 1 + z * f(1)),
    Equal(f(k), z**2 * f(k - 1) + 2 * z * f(k + 1) - z**2 * f(k + 2), where=k >= 1),
]
C_FRACTION = [Equal(Czu, (u * (1 - z * u) - z**2 * phi(0)) / (u * (1 - z * u) ** 2 - z**2))]
F_CLOSED = [Equal(f(k), t**k / (z**k * (1 - t)), where=k >= 0)]


def prove(formula, method=None, known=()):
    links = [link for statement in known for link in statement.equations()]
    return Claim(written(formula), method or Identity(), links).prove()


# Each pair is a true statement and a false neighbour, with the method and the known equations.
PAIRS = {
    "true up to n = 50": (
        lambda: Equal(binomial(n, 51), 0, where=[n >= 0, n <= 50]),
        lambda: Equal(binomial(n, 51), 0, where=n >= 0),
    ),
    "false only at n = 51": (
        lambda: Equal(n + Iverson(Eq(2 * n, 51)), n, where=n >= 0),
        lambda: Equal(n + Iverson(Eq(n, 51)), n, where=n >= 0),
    ),
    "a recurrence that goes wrong at h = 51": (
        lambda: Equal(f(h), z**h, where=[h >= 0, h <= 50]),
        lambda: Equal(f(h), z**h, where=h >= 0),
        Induction(h, f(h) - z * f(h - 1)),
        [Equal(f(0), 1), Equal(f(h), z * f(h - 1) + binomial(h, 51), where=h >= 1)],
    ),
    "false only at the boundary": (
        lambda: Equal(D_STEP, 0, where=h >= 1),
        lambda: Equal(D_STEP, 0, where=h >= 0),
        Expansion(),
    ),
    "Pascal's rule needs no range, absorption does": (
        lambda: Equal(binomial(n, k), binomial(n - 1, k) + binomial(n - 1, k - 1)),
        lambda: Equal(binomial(n, k), n / k * binomial(n - 1, k - 1)),
    ),
    "symmetry of binomials": (
        lambda: Equal(binomial(n, k), binomial(n, n - k), where=n >= 0),
        lambda: Equal(binomial(n, k), binomial(n, n - k)),
    ),
    "a pole that cancels": (
        lambda: Equal((n - 70) / (n - 70), 1, where=n <= 0),
        lambda: Equal((n - 70) / (n - 70), 1, where=n >= 0),
    ),
    "the sign of W": (
        lambda: Equal(W, 2 * t ** Rational(1, 2) + Dots()),
        lambda: Equal(W, -2 * t ** Rational(1, 2) + Dots()),
    ),
    "a term left out before the dots": (
        lambda: Equal(1 / (1 - t), 1 + t + t**2 + Dots()),
        lambda: Equal(1 / (1 - t), 1 + t**2 + Dots()),
    ),
    "two dominant roots": (
        lambda: Equal(Limit((1 + R2**h) / (1 + R3**h), h), 1),
        lambda: Equal(Limit(R2**h / (R2**h + R3**h), h), 1),
    ),
    "a limit that oscillates": (
        lambda: Equal(Limit(1 + (-t) ** h, h), 1),
        lambda: Equal(Limit(1 + (-1) ** h, h), 1),
    ),
    "a limit of numbers is no limit of series": (
        lambda: Equal(Limit((t / 2) ** h, h), 0),
        lambda: Equal(Limit(Rational(1, 2) ** h, h), 0),
    ),
    "a limit that grows": (
        lambda: Equal(Limit((t / z**2) ** h, h), 0),
        lambda: Equal(Limit((t / z**4) ** h, h), 0),
    ),
    "a limit is not its first terms": (
        lambda: Equal(Limit(Iverson(h >= 40), h), 1),
        lambda: Equal(Limit(Iverson(h >= 40), h), 0),
    ),
    "a denominator that may vanish": (
        lambda: Equal(D(h) / D(h), 1, where=h >= 0),
        lambda: Equal(D(h) / D(h), 1, where=h >= -1),
    ),
    "a denominator that vanishes once": (
        lambda: Equal((t**n - t**-1) / (t**n - t**-1), 1, where=n >= 0),
        lambda: Equal((t**n - t**30) / (t**n - t**30), 1, where=n >= 0),
    ),
    "an unknown that may vanish": (
        lambda: Equal(tau(1) / tau(1), 1),
        lambda: Equal(tau(i) / tau(i), 1, where=i >= 0),
    ),
    "induction with no start": (
        lambda: Equal(f(k), 0, where=k >= 0),
        lambda: Equal(g(k) + 1, g(k)),
        Induction(k, f(k) - f(k - 1)),
        [Equal(f(k), f(k - 1), where=k >= 0)],
    ),
    "a solution of unbounded order": (
        lambda: Equal(f(k), 0, where=k >= 0),
        lambda: Equal(f(k), z**-k, where=k >= 0),
        Uniqueness(f),
        [Equal(f(k), z * f(k + 1), where=k >= 0)],
    ),
    "a system with many solutions": (
        lambda: Equal(g(k), 0, where=k >= 0),
        lambda: Equal(f(k), 7, where=k >= 0),
        Uniqueness(f, g),
        [Equal(f(k), f(k + 1), where=k >= 0), Equal(g(k), z * g(k + 1), where=k >= 0)],
    ),
    "a formula that leans on itself": (
        lambda: Equal(f(k), t**k / (z**k * (1 - t)), where=k >= 0),
        lambda: [Equal(f(k), 2 * f(k), where=k >= 0)],
        Uniqueness(f),
        F_ROWS,
    ),
    "the infinite solution in a finite system": (
        lambda: Equal(f_truncated(1, 0), 1),
        lambda: Equal(f_truncated(h, k), t**k / (z**k * (1 - t)), where=[k >= 0, k < h]),
        Uniqueness(f_truncated),
    ),
    "a sum with one term too few": (
        lambda: Equal(Sum(binomial(n, j) * t**j, (j, 0, n)), (1 + t) ** n, where=n >= 0),
        lambda: Equal(Sum(binomial(n, j) * t**j, (j, 0, n - 1)), (1 + t) ** n, where=n >= 0),
    ),
    "a shifted sum": (
        lambda: Equal(Sum(f(j), (j, 0, n)), Sum(f(j - 1), (j, 1, n + 1)), where=n >= 0),
        lambda: Equal(Sum(f(j), (j, 0, n)), Sum(f(j + 1), (j, 0, n)), where=n >= 0),
    ),
    "a product of sums": (
        lambda: Equal(t * Sum(f(j), (j, 0, n)), Sum(t * f(j), (j, 0, n))),
        lambda: Equal(Sum(f(j), (j, 0, n)) ** 2, Sum(f(j) ** 2, (j, 0, n))),
    ),
    "a bound index is not the free one": (
        lambda: Equal(Sum(f(k), (k, 0, n)), Sum(f(j), (j, 0, n))),
        lambda: Equal(Sum(f(k), (k, 0, n)), Sum(f(k), (j, 0, n))),
    ),
    "a series that starts one term late": (
        lambda: Equal(Sum(w**j, (j, 0, oo)), 1 / (1 - w)),
        lambda: Equal(Sum(w**j, (j, 1, oo)), 1 / (1 - w)),
        Coefficientwise(w),
    ),
    "clearing a zero denominator": (
        lambda: Equal(Sum(0 * w**j, (j, 0, oo)), 0 / (1 - w)),
        lambda: Equal(Sum(w**j, (j, 0, oo)), (w - w) / (w - w)),
        Coefficientwise(w),
    ),
    "a power of z between the powers of x": (
        lambda: Equal(Sum(x**j, (j, 0, oo)), 1 / (1 - x)),
        lambda: Equal(Sum(x**j, (j, 0, oo)) + z, 1 / (1 - x)),
        Coefficientwise(x),
    ),
    "t is not a constant": (
        lambda: Equal(Coefficient(x, n, t), binomial(3 * n - 2, n - 1) / n, where=n >= 1),
        lambda: Equal(Coefficient(x, n, t), 0, where=n >= 2),
    ),
    "the residue class": (
        lambda: Equal(a(3 * n + 1, 0), 0),
        lambda: Equal(a(3 * n + 2, 1), 0),
        Extraction(),
        F_CLOSED,
    ),
    "a transposed band is another matrix": (
        lambda: Equal(Det(BAND.transposed(), h), D(h)),
        lambda: Equal(BAND.transposed(), BAND),
        Expansion(),
    ),
    "reversal above level 0": (
        lambda: Equal(a(n, 0), c(n, 0)),
        lambda: Equal(a(n, 1), c(n, 1)),
        Reversal(),
    ),
    "a word in the wrong family": (
        lambda: Equal(Member("huhd", b(4, 0))),
        lambda: Equal(Member("huhd", a(4, 0))),
        Steps(),
    ),
    "the families swapped in the bijection": (
        lambda: [
            Equal(Bijection(y(n, k), (1, 1, -2), n, 2 * k + e), where=k >= 0)
            for y, e in ((a, 0), (b, 1))
        ],
        lambda: [
            Equal(Bijection(y(n, k), (1, 1, -2), n, 2 * k + e), where=k >= 0)
            for y, e in ((a, 1), (b, 0))
        ],
        Relabelling(),
    ),
}


@pytest.mark.parametrize("name", PAIRS)
def test_the_truth_is_proved_and_its_neighbour_is_not(name):
    true, false, *how = PAIRS[name]
    assert prove(true, *how)
    with pytest.raises(Undecided):
        prove(false, *how)


@pytest.mark.parametrize(
    ("root", "reason"), [(z**2 / R2, "does not vanish with z"), (z**2, "is not a root")]
)
def test_the_kernel_method_takes_only_small_roots(root, reason):
    with pytest.raises(Undecided, match=reason):
        prove(lambda: Equal(phi(0), 1 / (1 - t)), Kernel({Czu: [root]}), C_FRACTION)


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        (lambda: Equal(nan, nan + 1), "not a number"),
        (lambda: Equal(zoo * t, zoo), "not a number"),
        (lambda: Equal(0.5 * t, t / 2), "is a float"),
        (lambda: Equal(n + 1, n, where=[n >= 1, n <= 0]), "the range is empty"),
        (lambda: Equal(n + 1, n, where=Eq(2 * n, 1)), "the range is empty"),
        (lambda: Equal(1 / (t - t), 2 / (t - t)), "division by zero"),
        (lambda: Equal(D(n / 2), D(n / 2) + 0), "not an integer"),
        (lambda: Equal(t ** (n**2), t ** (n * n)), "not linear"),
        (lambda: Equal(D(h), D(h)), "with itself"),
    ],
)
def test_what_is_no_exact_statement_is_not_proved(formula, reason):
    with pytest.raises(Undecided, match=reason):
        prove(formula)


@pytest.mark.parametrize(
    "recurrence", [f(k) - f(k + 1), 2 * f(k) - f(k - 1), f(k) - f(2 * k - 1), f(n) - f(n - 1)]
)
def test_induction_must_descend(recurrence):
    with pytest.raises(ValueError, match="member|coefficient"):
        Induction(k, recurrence)
