"""`Walk`, against listing the walks."""

import itertools
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Integer, Poly, expand

from smotzkin import Walk
from smotzkin.notation import D, X, h
from smotzkin.symbols import series, z

step_lists = st.lists(st.integers(-3, 3), min_size=1, max_size=4)


def ends(steps, length, height=None):
    walks = (
        list(itertools.accumulate(w, initial=0)) for w in itertools.product(steps, repeat=length)
    )
    return Counter(w[-1] for w in walks if min(w) >= 0 and (height is None or max(w) <= height))


@given(step_lists, st.integers(0, 5))
def test_counts(steps, length):
    listed = ends(steps, length)
    assert [Walk(steps).count(length, k) for k in range(-1, 17)] == [
        listed[k] for k in range(-1, 17)
    ]


@settings(max_examples=40)
@given(step_lists, st.integers(0, 5))
def test_the_generating_function_counts_the_bounded_walks(steps, height):
    function = series(Walk(steps).generating_function(max_height=height), 7).removeO()
    assert function == sum(ends(steps, length, height)[0] * z**length for length in range(7))


@settings(max_examples=25)
@given(step_lists)
def test_the_determinants_are_those_of_the_matrix_and_obey_the_recurrence(steps):
    walk = Walk(steps)
    assert walk.determinant(4) == expand(walk.matrix(4).det("berkowitz"))
    order = Poly(walk.characteristic_polynomial(), X).degree()
    for size in (order, order + 1):
        assert expand(walk.recurrence().lhs.subs(h, size).replace(D, walk.determinant)) == 0


def test_steps_are_any_integers_in_any_order():
    assert Walk(iter([Integer(-1), 1])) == Walk((1, -1))
    assert Walk([1, 0, 0, -1]).count(3) == 14


@pytest.mark.parametrize(
    ("call", "error", "reason"),
    [
        (lambda: Walk([]), ValueError, "at least one step"),
        (lambda: Walk([1, -1.0]), TypeError, "a step must be an integer"),
        (lambda: Walk("1 -1"), TypeError, "list of integers"),
        (lambda: Walk(3), TypeError, "list of integers"),
        (lambda: Walk([5, -4]), ValueError, "too wide"),
        (lambda: Walk([10**100]), ValueError, "too wide"),
        (lambda: Walk(itertools.repeat(1)), ValueError, "at most 1,000"),
        (lambda: Walk([1]).count(10**12), ValueError, "at most 2,000"),
        (lambda: Walk([1]).matrix(10**6), ValueError, "at most 300"),
        (lambda: Walk([1]).generating_function(-1), ValueError, "must not be negative"),
        (lambda: Walk([1]).generating_function(2.0), TypeError, "max_height must be an integer"),
    ],
)
def test_refusals(call, error, reason):
    with pytest.raises(error, match=reason):
        call()
