"""The field, against the expansions of its elements as series."""

from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from sympy import Add, sqrt

from smotzkin.algebra.field import Element
from smotzkin.algebra.series import Series
from smotzkin.notation import W, t, z
from smotzkin.proof import normal_form
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.prover.rules.decide import reducer_with

monomials = st.builds(
    lambda c, a, b, e: c * z**a * W**b * sqrt(t) ** e,
    st.integers(-2, 2),
    st.integers(0, 4),
    st.integers(0, 3),
    st.integers(0, 3),
)
polynomials = st.lists(monomials, min_size=1, max_size=4).map(lambda terms: Add(*terms))


def element(expr):
    return reducer_with([]).form(expr, {}).as_element()


def expansion(expr):
    return Series([], 90) + Point({}).value(expr)


@given(polynomials, polynomials)
def test_a_quotient_keeps_its_expansion(top, bottom):
    assume(element(bottom))
    quotient = element(top) / element(bottom)
    assert not expansion(quotient.as_expr()) * expansion(bottom) - expansion(top)
    assert quotient * element(bottom) == element(top)


@given(polynomials)
def test_the_order_is_that_of_the_expansion(expr):
    series = expansion(expr)
    assert bool(series) == bool(element(expr))
    if series:
        assert element(expr).order() == Fraction(series.order, 6)


@pytest.mark.parametrize(
    ("expr", "order"), [(W - 2 * sqrt(t), Fraction(3, 2)), (W + 2 * sqrt(t), Fraction(1, 2))]
)
def test_the_order_knows_which_root_w_is(expr, order):
    assert element(expr).order() == order


def test_zero_has_no_inverse():
    with pytest.raises(ZeroDivisionError):
        Element.of(1) / element(z**3 - t * (1 - t) ** 2)
    with pytest.raises(ValueError, match="division by zero"):
        normal_form(1 / (W**2 - 4 * t + 3 * t**2))
