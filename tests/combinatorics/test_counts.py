import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import islice, product
from math import comb

import pytest
import sympy
from flint import fmpz
from hypothesis import given, settings
from hypothesis import strategies as st

import smotzkin
from smotzkin import a, b, c, d
from smotzkin.combinatorics.counts import COUNTS, count_walks
from smotzkin.combinatorics.machine import MACHINES

seeded = settings(derandomize=True, deadline=None, max_examples=40)


@pytest.mark.parametrize("family", "abcd")
def test_counts_match_the_machine(family):
    for n, row in enumerate(islice(MACHINES[family].counts(), 130)):
        levels = range(-2, n + 3)
        assert [COUNTS[family](n, k) for k in levels] == [row[family, k] for k in levels]


@seeded
@given(st.integers(400, 2000), st.integers(0, 1000))
def test_recurrences_hold_far_out(m, k):
    for n in range(3 * m, 3 * m + 3):
        assert a(n, k) == b(n - 1, k - 1) + a(n - 1, k + 1)
        assert b(n, k) == a(n - 1, k) + b(n - 1, k + 1)
        assert c(n, k) == c(n - 1, k - 1) + d(n - 1, k)
        assert d(n, k) == d(n - 1, k - 1) + c(n - 1, k + 1)


@seeded
@given(st.integers(0, 150), st.integers(0, 150))
def test_counts_are_the_formulas_that_the_site_proves(m, k):
    def single_sum(n, j):
        sizes = {i: (n + j) // 3 - i for i in range(j // 3 + 1)}
        return sum(
            (-1) ** i * comb(j - 2 * i, i) * Fraction(comb(3 * size, size), 2 * size + 1)
            for i, size in sizes.items()
        )

    n = 3 * m + 2 * k
    assert a(n, k) == Fraction(2 * k + 1, n + 1) * comb(n + 1, m)
    assert b(n + 1, k) == Fraction(2 * k + 2, n + 2) * comb(n + 2, m)
    assert c(3 * m + k, k) == single_sum(3 * m + k, 2 * k)
    assert d(3 * m + k + 2, k) == single_sum(3 * m + k + 2, 2 * k + 1)


@pytest.mark.parametrize(("rise", "fall"), [(1, 2), (2, 1)])
@pytest.mark.parametrize("start", [0, 1, 2, 3, 7, 20, 61])
def test_walks_between_any_two_heights(rise, fall, start):
    row = Counter({start: 1})
    for length in range(35):
        ends = range(-3, 135)
        assert [count_walks(rise == 2, length, start, e) for e in ends] == [row[e] for e in ends]
        row = Counter({h: row[h - rise] + row[h + fall] for h in range(135)})


@pytest.mark.parametrize("count", [a, b, c, d])
def test_arguments(count):
    assert not any(count(n, k) for n in range(-7, 0) for k in range(-7, 7))
    assert count(6, 10**5000) == count(-(10**5000), 0) == 0
    for n, kind in product(range(9, 12), [sympy.Integer, fmpz]):
        assert type(count(kind(n), kind(1))) is int
        assert count(kind(n), kind(1)) == count(n, 1)
    for bad in (3.0, "3", None, Fraction(1, 2), sympy.Float(3)):
        with pytest.raises(TypeError, match="n must be an integer"):
            count(bad, 0)
        with pytest.raises(TypeError, match="k must be an integer"):
            count(3, bad)


@pytest.mark.parametrize(
    ("count", "n", "k"), [(a, 3 * 10**12, 0), (d, 10**8 + 1, 0), (c, 10**7, 10**7)]
)
def test_limits(count, n, k):
    with pytest.raises(ValueError, match="must be at most"):
        count(n, k)


def test_every_public_name_can_be_reached():
    assert {*smotzkin.__all__, "symbols"} <= set(dir(smotzkin))
    assert smotzkin.Walk.__name__ == "Walk"
    assert smotzkin.symbols.z.name == "z"
    with pytest.raises(AttributeError, match="no attribute 'e'"):
        smotzkin.e  # noqa: B018


def test_counting_loads_neither_sympy_nor_the_site_and_a_long_number_prints():
    script = (
        "import sys, smotzkin, smotzkin.figures\n"
        "sys.set_int_max_str_digits(0), smotzkin.d(9, 1), list(smotzkin.Paths(6))\n"
        "print(smotzkin.a(30000, 0), *sys.modules)"
    )
    number, *loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert len(number) > 4300 and number == str(fmpz(a(30000, 0)))
    assert not {"sympy", "mkdocs", "nbformat", "smotzkin.site", "smotzkin.proof"} & {*loaded}
