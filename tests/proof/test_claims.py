"""`claim` as a page uses it: verdicts and messages."""

import pytest
from sympy import Symbol

from smotzkin.notation import Contour, D, Equal, P, a, c, h, n, r1, t, u, x, z
from smotzkin.proof import (
    Checked,
    Claim,
    ClaimError,
    Expansion,
    Misprint,
    Reversal,
    agree,
    claim,
    integrate_contours,
    step,
)

from .samples import cube


def both_ways():
    return Equal(c(n, 0), a(n, 0), where=n >= 0)


def test_a_false_claim_names_the_first_values_that_differ():
    with pytest.raises(ClaimError) as error:
        claim("ones", "Ones", lambda: Equal(a(3 * n, 0), 1, where=n >= 0))
    assert str(error.value) == "claim ones: false at n = 2\n  stated   1\n  counted  3"


def test_evaluation_catches_a_proof_from_a_false_premise():
    false = step("Wrong at 14.", lambda: Equal(a(n, 7), 0, where=n >= 0), by=Checked(12))
    with pytest.raises(ClaimError, match="false at n = 7"):
        claim("none", "None", lambda: Equal(a(2 * n, 7), 0, where=n >= 0), uses=[false])


def test_a_page_that_derives_something_else_fails():
    claim("cube", "Cube", cube, derived=[t - 2 * t**2 + t**3])
    with pytest.raises(ClaimError, match="does not state what the page derived"):
        claim("cube", "Cube", cube, derived=[t - 2 * t**2])
    with pytest.raises(ClaimError, match="does not state what the page derived"):
        claim("two", "Two", lambda: Equal(D(2), 1 - 2 * z**3), by=Expansion(), derived={D(2): 1})


@pytest.mark.parametrize(
    ("printed", "reason"),
    [
        (lambda: Equal(x, z**3), "the printed form holds"),
        (lambda: Equal(1 / (t - t), z), "undecided"),
    ],
)
def test_a_misprint_needs_a_counterexample(printed, reason):
    with pytest.raises(ClaimError, match=reason):
        claim("cube", "Cube", cube, misprint=Misprint(printed, ""))


@pytest.mark.parametrize(
    ("formula", "name", "reason"),
    [
        (lambda: [Equal(r1, t)], r1, "nothing but definitions"),
        (lambda: [Equal(r1, r1 + 1), cube()], r1, "may not use itself"),
        (lambda: [Equal(r1, u), cube()], r1, "may not use itself"),
        (lambda: [Equal(r1, n), cube()], r1, "each of its indices"),
        (lambda: [Equal(P(0 * n), n), cube()], P, "each of its indices"),
        (lambda: [Equal(D(h), 1), cube()], D, "new name"),
        (lambda: [Equal(t, 1), cube()], t, "new name"),
    ],
)
def test_a_definition_cannot_smuggle_in_a_statement(formula, name, reason):
    with pytest.raises(ClaimError, match=reason):
        claim("defined", "Defined", formula, defines=[name])


def test_a_name_without_a_meaning_is_refused():
    with pytest.raises(ClaimError, match="y has no meaning"):
        claim("stray", "Stray", lambda: Equal(Symbol("y") + 1, 1 + Symbol("y")))


@pytest.mark.parametrize(
    ("arguments", "options", "error"),
    [
        (("Bad id", "", cube), {}, ValueError),
        (("cube", "", cube()), {}, TypeError),
        (("cube", "", lambda: True), {}, TypeError),
        (("cube", "", cube), {"by": "proved"}, TypeError),
        (("cube", "", cube), {"uses": "roots"}, TypeError),
    ],
)
def test_wrong_arguments_are_refused(arguments, options, error):
    with pytest.raises(error):
        claim(*arguments, **options)


def test_the_method_sets_the_status(records):
    claim("proved", "", both_ways, by=Reversal())
    claim("checked", "", both_ways, by=Checked(30))
    assert [(r["status"], r["scope"]) for r in records] == [
        ("proved", "all n ≥ 0"),
        ("checked", "31 points with 0 ≤ n ≤ 30"),
    ]


def test_the_integrals_can_disagree():
    wrong = Claim([Equal(a(6, 0), Contour(t / x**4, x))])
    with pytest.raises(ClaimError, match=r"integral \[7"):
        integrate_contours(wrong, {})


@pytest.mark.parametrize(
    ("computed", "expected"), [([], []), ([1], [1, 2]), ([0.5], [0.5]), ([(1, 2.0)], [(1, 2)])]
)
def test_agree_takes_nothing_empty_uneven_or_inexact(computed, expected):
    with pytest.raises(ClaimError):
        agree("values", computed, expected)
