"""Random statements: what a method proves must be true when evaluated, and the reverse."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import binomial

from smotzkin.errors import Undecided
from smotzkin.notation import Coefficient, Equal, Limit, Sum, W, f, h, j, k, n, t, x, z
from smotzkin.proof import Induction, Uniqueness, normal_form
from smotzkin.proof.evaluator.compare import compare, points
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.prover.rules import definitions
from smotzkin.proof.stating.claims import written

from ..samples import prove

small, slip = st.integers(-2, 2), st.sampled_from([0, 0, 1, -1])
forms = st.builds(lambda p, q, r: p * n + q * k + r, small, small, small)
bases = st.sampled_from([t, 1 - t, z, 2 - t + W, 2 - t - W, t * (2 - t + W), t / z, -1, 2])
quick = settings(max_examples=40)


def is_proved(formula, method=None, known=()):
    try:
        return bool(prove(formula, method, known))
    except Undecided:
        return False


def is_true(formula):
    (link,) = written(formula)[0].equations()
    box = product(range(-5, 6), repeat=len(link.indices))
    grid = (Point(dict(zip(link.indices, values, strict=True)), length=48) for values in box)
    return not any(compare(link, p) for p in grid if all(map(p.meets, link.where)))


@quick
@given(forms, forms, slip)
def test_pascals_rule_for_any_linear_indices(top, bottom, error):
    def formula():
        return Equal(
            binomial(top, bottom), binomial(top - 1, bottom + error) + binomial(top - 1, bottom - 1)
        )

    assert is_proved(formula) == is_true(formula)


@quick
@given(forms, small, small, slip)
def test_the_binomial_series(place, pole, lag, error):
    def formula():
        series = Coefficient(t, place, t**lag / (1 - t) ** (k + pole))
        return Equal(series, binomial(k + pole + place - lag - 1 + error, place - lag))

    assert is_proved(formula) == is_true(formula)


@quick
@given(st.integers(0, 12), st.integers(-4, 4), small, small, slip)
def test_extraction_under_the_substitution(place, shift, zeros, pole, error):
    coefficient = Coefficient(z, place, z**shift * t**zeros * (1 - t) ** pole * (2 + x))
    value = int(Point({}).value(coefficient))
    assert is_proved(lambda: Equal(coefficient, value + error)) == (error == 0)


@quick
@given(bases, bases, forms, slip)
def test_symbolic_powers(one, other, exponent, error):
    merged = normal_form(one * other)

    def formula():
        return Equal(
            (one + 0 * t) ** exponent * (other + 0 * t) ** (exponent + error),
            (merged + 0 * t) ** exponent,
        )

    assert is_proved(formula) == is_true(formula)


@quick
@given(bases, bases)
def test_a_limit_is_proved_only_if_the_coefficients_settle(one, other):
    def quotient():
        return (3 * (one + 0 * t) ** h + (other + 0 * t) ** h) / (one + 0 * t) ** h

    gap = Point({h: 20}).value(written(lambda: Equal(quotient() - 3 + 0 * t, 0))[0].sides[0])
    assert is_proved(lambda: Equal(Limit(quotient(), h), 3)) == (gap.order >= 20)


@quick
@given(st.lists(bases, min_size=1, max_size=3, unique=True), st.integers(0, 3), slip)
def test_induction_on_random_recurrences(roots, spoiled, error):
    recurrence = f(h)
    for root in roots:
        recurrence = (recurrence - root * recurrence.subs(h, h - 1)).expand()
    closed = sum((place + 1) * root**h for place, root in enumerate(roots))
    start = [closed.subs(h, e) + error * (e == spoiled) for e in range(len(roots))]
    known = [Equal(recurrence, 0, where=h >= len(roots))]
    known += [Equal(f(e), value) for e, value in enumerate(start)]
    proved = is_proved(lambda: Equal(f(h), closed, where=h >= 0), Induction(h, recurrence), known)
    assert proved == (error == 0 or spoiled >= len(roots))


@quick
@given(bases, st.integers(1, 2), slip)
def test_uniqueness_on_random_systems(base, reach, error):
    row = Equal(f(k), z * f(k + reach) + base**k * (1 - z * base**reach), where=k >= 0)
    formula = lambda: Equal(f(k), (base + 0 * t) ** (k + error), where=k >= 0)  # noqa: E731
    assert is_proved(formula, Uniqueness(f), [row]) == (error == 0)


@quick
@given(small, small, small, slip, slip)
def test_shifted_sums(low, high, shift, error_low, error_high):
    def formula():
        moved = (j, low + shift + error_low, n + high + shift + error_high)
        return Equal(Sum(t**j, (j, low, n + high)) + 0, Sum(t ** (j - shift), moved))

    assert not is_proved(formula) or is_true(formula)
    assert is_proved(formula) or error_low or error_high


@pytest.mark.parametrize(
    "link",
    [
        *definitions.zeros(),
        *definitions.tau_recurrence(),
        *definitions.last_steps(),
        *definitions.finite_systems(),
        *definitions.residue_classes(),
    ],
    ids=lambda link: f"{link.left}, {link.where}"[:60],
)
def test_what_the_proofs_assume_holds_for_the_counts_and_the_matrices(link):
    samples = list(points(link, [], bound=7))
    assert samples
    assert not any(compare(link, point) for point in samples)
