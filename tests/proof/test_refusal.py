"""A failed proof says where the statement is false, or which method to try."""

import pytest
from sympy import Eq, binomial, oo

from smotzkin import proof
from smotzkin.notation import (
    BAND,
    Band,
    Coefficient,
    D,
    Det,
    Equal,
    Iverson,
    Member,
    Sum,
    a,
    c,
    f,
    h,
    j,
    k,
    n,
    t,
    u,
    w,
    z,
)
from smotzkin.proof import Checked, recall, step
from smotzkin.proof.syntax import work

from .samples import cube, refusal


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        (
            lambda: Equal(Sum(binomial(n + 2, j), (j, 0, n + 2)), 2 ** (n + 2)),
            "false at n = -3\n  stated   1/2\n  computed 0",
        ),
        (
            lambda: Equal(binomial(n, 51), 0, where=n >= 0),
            "false at n = 51\n  stated   0\n  computed 1",
        ),
        (lambda: Equal(a(n, 30), 0, where=n >= 0), "false at n = 60\n  stated   0\n  counted  1"),
        (lambda: Equal(1 + z**500, 1), "false\n  stated   1\n  computed 1 + z⁵⁰⁰ + …"),
        (
            lambda: Equal(Sum(k + Iverson(Eq(k, 70)), (k, 0, n)), n * (n + 1) / 2, where=n >= 0),
            "false at n = 70\n  stated   2485\n  computed 2486",
        ),
        (  # it is 0 at both values that evaluation gives u
            lambda: Equal((7 * u - 5) * (4 * u + 11), 0),
            "false: the sides differ by (4*u + 11)*(7*u - 5)",
        ),
        (lambda: Equal(Member("uuu", a(3, 0))), "false\n  stated   true\n  found    false"),
    ],
)
def test_a_false_statement_is_called_false(formula, message):
    assert refusal(formula) == message


def test_a_difference_is_found_whichever_method_was_given():
    def formula():
        return Equal(n + (7 * u - 5) * (4 * u + 11), n, where=n >= 0)

    assert refusal(formula, by=proof.Induction(n)).startswith("false at n = 0: the sides differ")


def test_long_series_are_shown_where_they_differ():
    stated, computed = refusal(lambda: Equal(1 / (1 - t), Sum(t**j, (j, 0, 20)))).split("\n")[1:]
    assert "1 + z³ + … + 642312451217744z⁶³ + " in stated
    assert "1 + z³ + … + 642312451217745z⁶³ + " in computed


@pytest.mark.parametrize("divisor", [lambda: n - 20, lambda: t**n - t**30])
def test_a_check_is_not_advised_for_a_formula_that_lacks_a_value(divisor):
    message = refusal(lambda: Equal(divisor() / divisor(), 1, where=n >= 0))
    assert "no value" in message
    assert "Checked" not in message


def test_the_check_that_is_advised_goes_no_further_than_evaluation_did():
    where = [index >= 6 for index in (n, k, h, j)]  # four indices are evaluated up to 6
    hard = Coefficient(z, 1, 1 / (1 - z - z**2))
    assert "Checked(6)" in refusal(lambda: Equal(hard, 1, where=where))


def test_equal_coefficients_of_different_series_are_beyond_the_rules():
    series = 1 / (1 - z - z**2)
    sides = Coefficient(z, 3, series), Coefficient(z, 3, series + z**9)
    assert "beyond the rules" in refusal(lambda: Equal(*sides), by=proof.Extraction())


def test_a_true_statement_is_not_called_false_because_of_a_false_premise():
    weak = step("So far.", lambda: Equal(f(0), Sum(t**j, (j, 0, 20))), by=Checked(12))
    message = refusal(lambda: Equal(f(0), 1 / (1 - t)), uses=[weak])
    assert message.startswith("undecided: by the results that it uses, the sides differ")


@pytest.mark.parametrize(
    ("formula", "uses", "call"),
    [
        (lambda: Equal(Sum(k, (k, 0, n)), n * (n + 1) / 2, where=n >= 0), [], "Induction(n)"),
        (lambda: Equal(Det(BAND.transposed(), h), D(h)), [], "Expansion()"),
        (lambda: Equal(Sum(w**j, (j, 0, oo)), 1 / (1 - w)), [], "Coefficientwise(w)"),
        (lambda: Equal(Member("hud", a(3, 0))), [], "Steps()"),
        (lambda: [cube(), Equal(a(n, 0), c(n, 0), c(n, 0) + 0)], [], "Reversal()"),
        (
            lambda: Equal(f(k), t**k / (z**k * (1 - t)), where=k >= 0),
            [recall("f-recurrence")],
            "Uniqueness(f)",
        ),
    ],
)
def test_the_method_that_would_do_is_named(formula, uses, call):
    message = refusal(formula, uses=uses)
    assert message.endswith(f"It is proved by={call}.")
    method = eval(call, {**vars(proof), "n": n, "w": w, "f": f})
    assert step("Why.", formula, by=method, uses=uses).status == "proved"


def test_the_advice_for_a_determinant_leads_to_a_proof():
    def det(size):
        return Det(Band([-1, 2, -1], 1), size)

    def closed():
        return Equal(det(h), h + 1, where=h >= 0)

    assert "by=Expansion(), then use it by=Induction(h, recurrence)" in refusal(closed)
    recurrence = step(
        "Expand.",
        lambda: Equal(det(h), 2 * det(h - 1) - det(h - 2), where=h >= 1),
        by=proof.Expansion(),
    )
    assert "It is proved by=Induction(h, " in refusal(closed, uses=[recurrence])


def test_a_hopeless_sum_is_given_up_early():
    def formula():
        total = Sum(a(n, k), (k, 0, n))
        return Equal(total, Coefficient(z, n, 1 / (1 - t) / (1 - t / z)), where=n >= 0)

    message = ""
    with work.at_most(20_000):  # its own proof must leave enough steps for the refusal to start
        message = refusal(formula, uses=[recall("f-limit")])
    assert "beyond the rules" in message


def test_the_line_and_the_missing_result_are_named():
    message = refusal(lambda: [cube(), Equal(f(0) + 0, f(0), 1 / (1 - t))])
    assert "in line 2, equation 2, no rule removes f. It may need a claim about f" in message
