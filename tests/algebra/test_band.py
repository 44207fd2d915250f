"""Band determinants, against SymPy's determinant of the written-out matrix."""

from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Poly, expand

from smotzkin.algebra.polynomials import as_expr
from smotzkin.errors import Undecided
from smotzkin.notation import Band, Det, Equal, X, h, z
from smotzkin.proof import Expansion
from smotzkin.proof.deciding.claim import Claim

entries = st.builds(lambda c, e: c * z**e, st.integers(-2, 2), st.integers(0, 2))


@st.composite
def bands(draw, first_rows=True):
    row = draw(st.lists(entries, min_size=1, max_size=5))
    first = draw(st.lists(entries, max_size=4)) if first_rows else []
    return Band(row, draw(st.integers(0, len(row) - 1)), first)


def written_out(band, size):
    matrix = band.matrix(size).to_DM()
    return expand(matrix.domain.to_sympy(matrix.det())) if size else 1


@settings(max_examples=40)
@given(bands())
def test_both_ways_give_the_determinants(band):
    expected = [written_out(band, size) for size in range(7)]
    assert [band.det(size) for size in range(7)] == expected
    assert [as_expr(p) for p in islice(band.determinants(), 7)] == expected


@settings(max_examples=25)
@given(bands(first_rows=False), st.integers(0, 10))
def test_expansion_proves_the_recurrence_and_rejects_a_changed_one(band, lag):
    factors = Poly(band.characteristic_polynomial(), X).all_coeffs()
    order = len(factors) - 1
    recurrence = sum(c * Det(band, h - e) for e, c in enumerate(factors))
    true = Claim([Equal(recurrence, 0, where=h >= order)], Expansion())
    assert true.prove()
    assert true.refute() is None
    changed = recurrence + z * Det(band, h - lag % (order + 1))
    false = Claim([Equal(changed, 0, where=h >= order)], Expansion())
    if false.refute():
        with pytest.raises(Undecided):
            false.prove()


@settings(max_examples=25)
@given(bands(), bands())
def test_expansion_keeps_two_bands_apart(one, other):
    argument = Claim([Equal(Det(one, h), Det(other, h), where=h >= 0)], Expansion())
    if one != other and argument.refute():
        with pytest.raises(Undecided):
            argument.prove()


def test_the_diagonal_must_be_an_entry():
    with pytest.raises(ValueError, match="diagonal"):
        Band([1, z], below=2)


@pytest.mark.parametrize("entry", [1 / z, z / 2, X])
def test_a_determinant_needs_integer_polynomials(entry):
    with pytest.raises(ValueError, match="not a polynomial in z with integer coefficients"):
        Band([entry], below=0).det(2)
