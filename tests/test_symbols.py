"""`smotzkin.symbols`, against the machines and the matrices."""

from itertools import islice

import pytest
from sympy import O, Rational, Symbol, sin, sqrt

from smotzkin import a, symbols
from smotzkin.combinatorics.machine import MACHINES
from smotzkin.notation import BAND, STAR_BAND, w
from smotzkin.symbols import W, series, t, z


@pytest.mark.parametrize("level", range(-2, 9))
@pytest.mark.parametrize(("name", "family"), [("f", "a"), ("g", "b"), ("phi", "c"), ("psi", "d")])
def test_the_series_count_the_paths(name, family, level):
    rows = enumerate(islice(MACHINES[family].counts(), 30))
    counted = sum(row[family, level] * z**length for length, row in rows)
    assert series(getattr(symbols, name)(level), 30) == counted + O(z**30)


@pytest.mark.parametrize("size", range(15))
def test_the_determinants(size):
    assert (symbols.D(size), symbols.D_star(size)) == (BAND.det(size), STAR_BAND.det(size))


def test_tau_has_its_generating_function():
    partial = sum(symbols.tau(i) * w**i for i in range(15))
    assert ((1 - 2 * w + w**2 - z**3 * w**3) * partial).expand() + O(w**15) == w + O(w**15)


def test_negative_indices_give_zero():
    assert {y(-e) for y in (symbols.D, symbols.D_star, symbols.tau) for e in (1, 5)} == {0}


def test_high_orders_poles_and_half_powers():
    assert series(symbols.f(3), 601).coeff(z, 600) == a(600, 3)
    assert series((t - z**3) / z**46, 1).coeff(z, -40) == 2
    assert series(W, 2) == 2 * z ** Rational(3, 2) + O(z**2)
    assert series(7, 2) == 7 + O(z**2)


@pytest.mark.parametrize(
    ("call", "error", "reason"),
    [
        (lambda: symbols.D(2.0), TypeError, "h must be an integer"),
        (lambda: symbols.psi(10**9), ValueError, "at most"),
        (lambda: series(t, 10**9), ValueError, "at most"),
        (lambda: series(t, -1), ValueError, "negative"),
        (lambda: series(Symbol("y"), 3), ValueError, "not y"),
        (lambda: series(0.5 * t, 3), ValueError, "exact numbers"),
        (lambda: series(sin(t), 3), ValueError, "cannot expand"),
        (lambda: series(sqrt(1 - z), 3), ValueError, "cannot expand"),
        (lambda: series(z ** -(10**9), 3), ValueError, "cannot expand"),
        (lambda: series(1 / (z**3 - t * (1 - t) ** 2), 3), ValueError, "denominator"),
    ],
)
def test_refusals(call, error, reason):
    with pytest.raises(error, match=reason):
        call()
