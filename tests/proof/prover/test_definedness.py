"""A proof shows that every part of a formula has a value, also where evaluation does not look."""

import pytest
from sympy import Eq, Ne, Rational, binomial, factorial, oo

from smotzkin.errors import Undecided
from smotzkin.notation import (
    BAND,
    STAR_BAND,
    Azu,
    Band,
    Coefficient,
    Column,
    Congruent,
    Contour,
    D,
    Det,
    Dots,
    Equal,
    Iverson,
    Leading,
    Limit,
    Product,
    Sum,
    Transpose,
    W,
    X,
    a,
    f,
    f_counted,
    g,
    g_counted,
    h,
    i,
    j,
    k,
    l,
    n,
    t,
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
    Steps,
    Uniqueness,
    recall,
    step,
)
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.stating.claims import written

from ..samples import E, F, alpha, cube, own, refusal, status


def by_method_alone(formula, method=None, known=(), defines=()):
    links = [link for statement in known for link in statement.equations()]
    return Claim(written(formula), method or Identity(), links, defines).prove()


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
        by_method_alone(formula, method)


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
        lambda: Equal(binomial(n, k), binomial(n, n - k), where=(k >= 0) & (k <= n)),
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
        by_method_alone(formula)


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
        by_method_alone(formula(1), Coefficientwise(z))


def test_a_check_names_all_that_it_fixes_or_cuts_off(capsys):
    step("Why.", lambda: Equal(Sum(w**j, (j, 0, oo)), 1 / (1 - w)), by=Checked(4))
    assert "checked, w = 2z and (−5/3)z, series up to z¹²" in capsys.readouterr().out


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
        by_method_alone(lambda: Equal(a(n, 7), 0, where=n < 40), method, [known])


@pytest.mark.parametrize("method", [Identity(), Extraction(), Uniqueness(f)])
def test_no_equation_is_divided_by_a_factor_that_is_zero_in_the_field(method):
    empty = Equal((x - z**3) * f(k), 0)
    for formula in (lambda: Equal(a(n, 20), a(n, 21)), lambda: Equal(f(k), 0)):
        with pytest.raises(Undecided):
            by_method_alone(formula, method, [empty])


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


def test_the_three_minors_give_the_recurrence():
    def starting(*row):
        return Band(BAND.args[0], below=1, first_row=row)

    minors = step(
        "Name them.",
        lambda: [Equal(E(h), Det(starting(-2 * z, z**2), h)), Equal(F(h), Det(starting(z**2), h))],
        defines=[E, F],
    )
    three = step(
        "Expand.",
        lambda: [
            Equal(D(h), D(h - 1) + z**2 * E(h - 1), where=h >= 2),
            Equal(E(h), -2 * z * D(h - 1) + z**2 * F(h - 1), where=h >= 2),
            Equal(F(h), z**2 * D(h - 1), where=h >= 1),
        ],
        by=Expansion(),
        uses=[minors],
    )
    recurrence = recall("det-recurrence").statements
    assert status(lambda: recurrence, uses=[three]) == "proved"


def test_the_rows_of_the_counted_series_come_from_the_machine():
    def row(top):
        return Equal(
            g_counted(h, k), z * f_counted(h, k) + z * g_counted(h, k + 1), where=[k >= 0, k < top]
        )

    assert status(lambda: row(h - 1), by=Steps()) == "proved"
    assert "false at k = 0, h = 1" in refusal(lambda: row(h), by=Steps())
    with pytest.raises(Undecided):
        by_method_alone(lambda: row(h), Steps())
