"""The TeX of chosen formulas. That it means what was decided is in test_reading_back."""

import pytest
import sympy
from sympy import Ne, factor, sqrt

from smotzkin.errors import Undecided
from smotzkin.notation import (
    Congruent,
    D,
    Equal,
    Incongruent,
    W,
    f,
    h,
    i,
    k,
    mu2,
    mu3,
    n,
    r1,
    t,
    tex,
    z,
)
from smotzkin.proof.printing.ordering import arranged
from smotzkin.proof.printing.text import range_text
from smotzkin.proof.stating.claims import written
from smotzkin.proof.syntax.nodes import Node

F, p, q = sympy.symbols("F p q")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (lambda: D(h) - D(h - 1) + 2 * z**3 * D(h - 2), "D_{h} - D_{h - 1} + 2 z^{3} D_{h - 2}"),
        (lambda: t / 2 * (2 - t), r"\frac{t}{2} (2 - t)"),
        (lambda: r1**-1 - z**3 * r1**-2, r"r_{1}^{-1} - z^{3} r_{1}^{-2}"),
        (lambda: sympy.binomial(n + 1, (n - 2 * k) / 3), r"{\binom{n + 1}{(n - 2 k)/3}}"),
        (lambda: z * (z**2 * t), r"z \cdot z^{2} t"),
        (lambda: D(h + 2 - 1) / (1 - t / z), r"\frac{D_{h + 1}}{1 - t/z}"),
        (lambda: z / (1 - z**3 / (1 - t) ** 2), r"\frac{z}{1 - z^{3}/(1 - t)^{2}}"),
    ],
)
def test_terms_stay_where_they_were_written(formula, expected):
    assert tex(written(lambda: Equal(formula(), 0))[0].sides[0]) == expected


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ([n >= 0, k >= 1, k < h], "n ≥ 0, 1 ≤ k < h"),
        ([sympy.binomial(n, 2) >= k**2], "binomial(n, 2) ≥ k**2"),
        ([n >= k, k >= 1], "n ≥ k ≥ 1"),
        ([2 * k >= 1, k < h], "2k ≥ 1, k < h"),
        ([h + k >= 0, k < n], "h + k ≥ 0, k < n"),
        ([(k >= 0) & (k < n), Ne(n, 3)], "0 ≤ k < n, n ≠ 3"),
        ([(k < 0) | (k > n), n >= -1], "(k > n or k < 0), n ≥ −1"),
        ([Incongruent(n, 2 * k, 3), Ne(n, k)], "n ≢ 2k (mod 3), n ≠ k"),
        ([i >= 0, i < h, Congruent(h, 2 * i, 3)], "0 ≤ i < h, h ≡ 2i (mod 3)"),
    ],
)
def test_conditions_are_joined_only_where_that_keeps_their_meaning(where, expected):
    assert range_text(where) == expected


def test_a_node_without_a_rule_is_not_typeset():
    with pytest.raises(Undecided, match="cannot be typeset"):
        tex(Equal(1, z ** Node(z)))


@pytest.mark.parametrize(
    ("computed", "expected"),
    [
        (3 * z**6 - 5 * z**3 + 1, "1 - 5 z^{3} + 3 z^{6}"),
        (factor(t / (1 - t) ** 3), r"\frac{t}{(1 - t)^{3}}"),
        (t**i * z**-i / (1 - t), r"\frac{t^{i}}{z^{i} (1 - t)}"),
        (D(h) - D(h - 1) + 2 * z**3 * D(h - 2), "D_{h} - D_{h - 1} + 2 z^{3} D_{h - 2}"),
        (sympy.binomial(n, (n - 2 * k) / 3) / n, r"\frac{1}{n} {\binom{n}{(n - 2 k)/3}}"),
        (z**2 * F**2 + z * F - F + 1, "1 - F + z F + z^{2} F^{2}"),
        (1 - sqrt(1 - 4 * z) - z, r"1 - z - \sqrt{1 - 4 z}"),
        (D(h) + (-t - z) * D(h - 1), "D_{h} - (t + z) D_{h - 1}"),
        (W - sqrt(4 * t - 3 * t**2), r"W - \sqrt{4 t - 3 t^{2}}"),
        ((1 / (1 - z)).series(z, 0, 2), r"1 + z + O\left(z^{2}\right)"),
        (-((mu2**i - mu3**i) / W), r"\frac{\mu_{3}^{i} - \mu_{2}^{i}}{W}"),
        (z**2 * f(k - 1) + f(k) - z * f(k + 1), "z^{2} f_{k - 1} + f_{k} - z f_{k + 1}"),
        (z * f(2) + f(0) - f(1) + 1, "f_{0} - f_{1} + z f_{2} + 1"),
        (factor(t * (2 - t + W) / 2), r"\frac{t (2 - t + W)}{2}"),
        (-z * (1 - z - z**2), "- z (1 - z - z^{2})"),
        ((2 * z**3 - 1) / (3 * z**3 - 1), r"\frac{1 - 2 z^{3}}{1 - 3 z^{3}}"),
        (2 * k + n + 1 - h, "n + 2 k - h + 1"),
        ((1 - t) ** (h - k - n - 2), r"\frac{1}{(1 - t)^{n + k - h + 2}}"),
        (p**4 - 3 * p**2 * q + q**2, "p^{4} - 3 p^{2} q + q^{2}"),
        (
            sympy.Eq(sympy.Matrix([[z - 1]]), sympy.Matrix([[F]])),
            r"\begin{pmatrix}z - 1\end{pmatrix} = \begin{pmatrix}F\end{pmatrix}",
        ),
        (sympy.sin(z) ** 2, r"\left(\sin{\left(z \right)}\right)^{2}"),
        (sympy.Sum(z**i, (i, 0, k), (k, 0, n)), r"\sum_{k = 0}^{n} \sum_{i = 0}^{k} z^{i}"),
    ],
)
def test_a_computed_result_is_set_as_one_would_write_it(computed, expected):
    assert tex(arranged(computed)) == expected
