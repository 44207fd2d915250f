"""Statements that are almost true. Each method must reject them without help from evaluation.

Some are false, and some have a part without a value, which may cancel.
"""

import pytest
from sympy import Eq, Ne, Rational, binomial, factorial, nan, oo, zoo

from smotzkin.errors import Undecided
from smotzkin.notation import (
    BAND,
    STAR_BAND,
    Azu,
    Band,
    Bijection,
    Coefficient,
    Column,
    Congruent,
    Contour,
    Czu,
    D,
    DenominatorDegree,
    Det,
    Dots,
    Equal,
    Iverson,
    Leading,
    Limit,
    Member,
    Product,
    Sum,
    Transpose,
    W,
    X,
    a,
    b,
    c,
    f,
    f_counted,
    f_truncated,
    g,
    g_counted,
    h,
    i,
    j,
    k,
    l,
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
    Checked,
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
    recall,
    step,
)

from ..samples import alpha, cube, own, prove, refusal, status

R2, R3 = t * (2 - t + W) / 2, t * (2 - t - W) / 2
D_STEP = D(h) - D(h - 1) + 2 * z**3 * D(h - 2) - z**6 * D(h - 3)
F_ROWS, C_FRACTION = recall("f-recurrence").statements, recall("kernel-cubic").statements
F_CLOSED = [recall("f-limit").statements[0].ends()]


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
    "a denominator is not its norm": (
        lambda: Equal(DenominatorDegree(Azu), 1),
        lambda: Equal(DenominatorDegree(Azu), 3),
        None,
        [Equal(Azu, z / ((1 - t) * (z - t * u)))],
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


def twice(term, where=n >= 0):
    return Equal(Sum(term(i), (i, 0, n)), Sum(term(j), (j, 0, n)), where=where)


@pytest.mark.parametrize(
    ("formula", "method"),
    [
        (lambda: twice(lambda y: 1 / (y - 20)), None),
        (lambda: twice(lambda y: factorial(20 - y)), None),
        (lambda: twice(lambda y: (y - 20) ** (19 - y)), None),
        (lambda: twice(lambda y: D(y / 2)), None),
        (lambda: twice(lambda y: 1 / D(20 - y)), None),
        (lambda: twice(lambda y: Limit(t ** ((-1) * h) * binomial(y, 20), h)), None),
        (lambda: twice(lambda y: Sum(1 / (y + l - 40), (l, 0, y))), None),
        (lambda: Equal(Sum(1 / (n - 20), (i, 1, 0)) + 1 / (n - 20) * 0, 0), None),
        (lambda: Equal(Iverson((n >= 0) | (1 / (n - 20) > 0)), 1, where=n >= 0), None),
        (lambda: Equal(Coefficient(z, n / 2, f(0)) * 0, 0), None),
        (
            lambda: Equal(Limit(Sum(1 / (h - i), (i, 0, h)) - Sum(1 / (h - j), (j, 0, h)), h), 0),
            None,
        ),
        (lambda: Equal(Coefficient(z, 0, Sum(1 / z**i, (i, 0, oo))) * 0, 0), None),
        (lambda: Equal(f(0) / a(-1, 0), g(0) / a(-1, 0)), Coefficientwise(z)),
        (lambda: Equal(f(0) / a(n, 0), f(0) * 1 / a(n, 0)), Coefficientwise(z)),
        (lambda: Equal(Contour(z / x, x), 0), None),
        (lambda: Equal(Product(Band([0], 0), Column(1 / (k - 20))), Leading(0)), None),
        (lambda: Equal(Contour(t / x + binomial(n, 20) * z / x, x), 0), None),
        (lambda: Equal(Contour(f(1) / x, x), a(0, 1)), None),
    ],
)
def test_a_proof_shows_that_even_what_cancels_has_a_value(formula, method):
    with pytest.raises(Undecided, match="may have no value|ever longer sums|outside the language"):
        prove(formula, method)


@pytest.mark.parametrize(
    "formula",
    [
        lambda: twice(lambda y: 1 / (y + 20)),
        lambda: twice(lambda y: 1 / (y - 20), where=n < 20),
        lambda: twice(lambda y: factorial(n - y) * (y - 20) ** y),
        lambda: Equal(Sum(1 / n, (i, 1, n)), Sum(1 / n, (j, 1, n)), where=n >= 0),
        lambda: Equal(Contour(f(0) / x ** (n + 1), x), a(3 * n, 0)),
        lambda: Equal(Contour(f(k) / z ** (n + 1), z), a(n, k)),
        lambda: Equal(Contour(W**2 / x**2, x), 4),
        lambda: Equal(Sum(own, (own, 0, n)), Sum(k, (k, 0, n))),
        lambda: Equal(1 / (1 + t), 1 - (t - t**2) + Dots()),
        lambda: Equal(1 / (1 - t**2), 1 + 0 * t + Dots()),
        lambda: Equal(Sum((-1) ** j * binomial(n, j), (j, 0, n)), Iverson(Eq(n, 0)), where=n >= 0),
        lambda: Equal((t - t) ** 0, 1),
        lambda: Equal(Limit(1 + t**h + (-t) ** h, h), 1),
        lambda: Equal(sum([t] * 145), 145 * t),
        lambda: Equal(t, x + 2 * x**2 + Dots()),
        lambda: Equal(t, z**3 + 2 * z**6 + Dots()),
        lambda: Equal(binomial(n, k), 0, where=(n >= 0) & ((k < 0) | ~(k <= n))),
        lambda: Equal(Iverson(Congruent(n, 0, 2) | Congruent(n, 1, 2)), 1),
        lambda: Equal(k / k, 1, where=Ne(k, 0)),
        lambda: Equal(n + k + h + i, i + h + k + n, where=[n >= 0, k >= 0, h >= 0, i >= 0]),
        lambda: Equal(Transpose(STAR_BAND), Transpose(Band(BAND.args[0], 1, [1, -z, 0]))),
        lambda: Equal(
            Product(Transpose(Band([0, 1], 1, [1, z])), Column(Iverson(Eq(k, 0)))), Leading(1, z)
        ),
        lambda: Equal(Coefficient(x, 40, t), binomial(118, 39) / 40),
    ],
)
def test_their_true_neighbours_are_proved(formula):
    assert status(formula) == "proved"


@pytest.mark.parametrize(
    ("formula", "method", "place"),
    [
        (lambda: Equal(1 / (1 + t), 1 - (t + 9 * t**60) + Dots()), None, "false"),
        (lambda: Equal(1 / (1 + t), 1 - t * (1 + 9 * t) + Dots()), None, "false"),
        (lambda: Equal(1 / (1 - t), 1 + 0 * t + Dots()), None, "false"),
        (lambda: Equal(Iverson((k >= 0) & (k <= 1)), 1), Checked(10), "false at k = 2"),
        (lambda: Equal(Iverson(~Congruent(k, 2, 3)), 1), Checked(10), "false at k = 2"),
        (lambda: Equal(w, 2 * z), Checked(30), "false at w = 0"),
        (lambda: Equal(w**2, 2 * z * w), Checked(0), "false at w = (−5/3)z"),
        (lambda: Equal(7 * u, 5), Checked(0), "false at u = −11/4"),
        (lambda: Equal(5 * X, 7), Checked(0), "false at X = −2/9"),
        (lambda: Equal(Azu, z / ((1 - t) * (z - t * Rational(5, 7)))), Checked(0), "u = −11/4"),
        (lambda: Equal(Limit(z * Iverson(h >= 40), h), 0), Checked(0), "stated   0"),
        (
            lambda: Equal(
                Product(Band([-z, 1], 1), Column(Iverson(Eq(k, 0)))), Leading(1), where=k >= 2
            ),
            None,
            "false at n = 1, k = 2",
        ),
    ],
)
def test_false_statements_are_refuted_and_no_method_proves_them(formula, method, place):
    assert place in refusal(formula, by=method)
    with pytest.raises(Undecided):
        prove(formula)


@pytest.mark.parametrize(
    ("term", "value"),
    [
        (lambda: k + Iverson(Eq(k, 14)), lambda: n * (n + 1) / 2),
        (lambda: k, lambda: n * (n + 1) / 2 + binomial(n, 14)),
        (lambda: binomial(k, 14), lambda: binomial(n, 15)),
    ],
)
def test_induction_on_a_sum_finds_an_error_past_the_small_indices(term, value):
    def formula():
        return Equal(Sum(term(), (k, 0, n)), value(), where=n >= 0)

    assert refusal(formula, by=Induction(n)).startswith("false at n = 14")


def test_a_series_is_the_sum_of_its_terms():
    def formula(level):
        return lambda: Equal(Sum(a(n, 0) * z**n, (n, 0, oo)), f(level))

    assert status(formula(0), by=Coefficientwise(z)) == "proved"
    with pytest.raises(Undecided):
        prove(formula(1), Coefficientwise(z))


@pytest.mark.parametrize(
    ("known", "method"),
    [
        (Equal(Sum(a(n, k), (k, 20, 21)), 0, where=n < 40), Uniqueness(a)),
        (Equal(Sum(a(n, k), (k, 20, 21)), 0, where=n < 40), Identity(solve_for=[a(n, k)])),
        (Equal(Limit(a(n, k) * t**k, k), 0, where=n < 40), Identity(solve_for=[a(n, k)])),
    ],
)
def test_no_equation_is_solved_under_a_binder(known, method):
    with pytest.raises(Undecided):
        prove(lambda: Equal(a(n, 7), 0, where=n < 40), method, [known])


@pytest.mark.parametrize("method", [Identity(), Extraction(), Uniqueness(f)])
def test_no_equation_is_divided_by_a_factor_that_is_zero_in_the_field(method):
    empty = Equal((x - z**3) * f(k), 0)
    for formula in (lambda: Equal(a(n, 20), a(n, 21)), lambda: Equal(f(k), 0)):
        with pytest.raises(Undecided):
            prove(formula, method, [empty])


@pytest.mark.parametrize(
    "side",
    [
        lambda: D(70 * n),
        lambda: a(10**6 * n, 0),
        lambda: Sum(t**j, (j, 0, 10**6 * n)),
        lambda: factorial(10**6 * n),
        lambda: 3 ** (10**9 * n),
    ],
)
def test_a_proof_keeps_to_the_limits_where_evaluation_does_not_look(side):
    message = refusal(lambda: Equal(side(), 1, where=Eq(n, 20) | Eq(n, 0)))
    assert "undecided" in message


def test_a_long_counterexample_is_cut_short():
    assert len(refusal(lambda: Equal(factorial(5000), 1))) < 200


def test_two_definitions_of_one_name_cannot_meet():
    uses = [step("Why.", lambda v=v: Equal(alpha, v), defines=[alpha]) for v in (t, z)]
    assert "defines alpha in two ways" in refusal(cube, uses=uses)


def test_the_rows_of_the_counted_series_come_from_the_machine():
    def row(top):
        return Equal(
            g_counted(h, k), z * f_counted(h, k) + z * g_counted(h, k + 1), where=[k >= 0, k < top]
        )

    assert status(lambda: row(h - 1), by=Steps()) == "proved"
    assert "false at k = 0, h = 1" in refusal(lambda: row(h), by=Steps())
    with pytest.raises(Undecided):
        prove(lambda: row(h), Steps())
