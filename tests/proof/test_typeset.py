"""The TeX that is shown must mean the formula that was decided."""

import re

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sympy.parsing.sympy_parser import implicit_multiplication, parse_expr, standard_transformations

from smotzkin.notation import Coefficient, D, Equal, Limit, Sum, h, i, k, n, r1, t, tex, z
from smotzkin.proof.claims import written
from smotzkin.proof.language.trees import evaluated
from smotzkin.proof.language.typeset import plain_text

sources = st.recursive(
    st.sampled_from(["t", "z", "Integer(2)", "Integer(-3)", "Integer(1)", "Rational(-3, 8)"]),
    lambda parts: st.one_of(
        st.tuples(parts, st.sampled_from("+-*/"), parts).map(lambda p: f"({p[0]} {p[1]} {p[2]})"),
        parts.map(lambda p: f"(-{p})"),
        st.tuples(parts, st.sampled_from(["2", "-1", "-2", "(n - 1)", "(6*n/3)"])).map(
            lambda p: f"({p[0]}**{p[1]})"
        ),
    ),
    max_leaves=7,
)


def read_back(text):
    """A reader's view: fractions, powers and juxtaposition."""
    text = re.sub(r"\\left|\\right", "", text).replace(r"\cdot", "*")
    group = r"\{([^{}]*)\}"
    while "{" in text:
        text = re.sub(rf"\\frac{group}{group}", r" ((\1)/(\2)) ", text)
        text = re.sub(rf"\^{group}", r"**(\1)", text)
    rules = (*standard_transformations, implicit_multiplication)
    return parse_expr(text, {"t": t, "z": z, "n": n}, rules)


@settings(max_examples=300)
@given(sources)
def test_the_tex_reads_back_as_the_formula(source):
    with sympy.evaluate(False):
        formula = eval(source, {**vars(sympy), "t": t, "z": z, "n": n})
    point = {t: 5, z: 7, n: 4}
    value = evaluated(formula).subs(point)
    assume(value.is_Rational)
    assert read_back(tex(formula)).subs(point) == value


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (lambda: D(h) - D(h - 1) + 2 * z**3 * D(h - 2), "D_{h} - D_{h - 1} + 2 z^{3} D_{h - 2}"),
        (lambda: t / 2 * (2 - t), r"\frac{t}{2} (2 - t)"),
        (lambda: r1**-1 - z**3 * r1**-2, r"r_{1}^{-1} - z^{3} r_{1}^{-2}"),
        (lambda: sympy.binomial(n + 1, (n - 2 * k) / 3), r"{\binom{n + 1}{(n - 2 k)/3}}"),
        (lambda: Sum(t + z, (i, 0, k)) * t, r"\left(\sum_{i = 0}^{k} (t + z)\right) t"),
        (lambda: Sum(t, (i, 0, k)) + z, r"\sum_{i = 0}^{k} t + z"),
        (lambda: Coefficient(z, n, t) ** 2, r"([z^{n}]\, t)^{2}"),
        (lambda: Limit(1 - t**h, h), r"\lim_{h \to \infty} (1 - t^{h})"),
    ],
)
def test_terms_stay_where_they_were_written(formula, expected):
    assert tex(written(lambda: Equal(formula(), 0))[0].sides[0]) == expected


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ([n >= 0, k >= 1, k < h], "n ≥ 0, 1 ≤ k < h"),
        ([n >= k, k >= 1], "n ≥ k ≥ 1"),
        ([2 * k >= 1, k < h], "2k ≥ 1, k < h"),
        ([h + k >= 0, k < n], "h + k ≥ 0, k < n"),
        ([n >= 2 * k, k >= 0], "n ≥ 2k, k ≥ 0"),
    ],
)
def test_conditions_are_joined_only_where_that_keeps_their_meaning(where, expected):
    assert plain_text(where) == expected
