"""Cutting a formula into lines must not change what it says."""

import re

import pytest
from math_core import LatexToMathML

from smotzkin.site.render import elements, maths


def displayed(tex):
    return maths.typeset(f'<div class="arithmatex">\\[{elements.text(tex)}\\]</div>')


def symbols(html):
    return re.findall(r"<(m[ion]|mtext)\b[^>]*>([^<]*)<", html)


@pytest.mark.parametrize(
    ("tex", "pieces"),
    [
        (r"\left(3 t - 4\right)^{2} \left(\mu_{2} + \left(1 - t\right)\right) - 1", 2),
        (r"X^3 - X^2 + 2 z^3 X - z^6 + 100000 z^9 = 0", 6),
        (r"-\frac{1 - t}{1 + t + t^2 + t^3 + t^4} = -1", 2),
        (r"\left(1 + t + t^2 + t^3\right) \left[1 - t\right] + \left\{a + b\right.", 2),
        (r"(1 + t + t^2 + t^3 + t^4 + t^5 + t^6)^- \cdot -1", 1),
        (r"\begin{aligned} a &= b + c + d \\ e &= f - g \end{aligned}", 1),
        (r"a_{n,k} < b_{n,k} \rightarrow c, \qquad \text{if } n = k", 2),
        (r"\alpha \not= \beta \text{ in each of the cases } x \mathrel= y", 1),
        (r"\displaystyle\sum_{i=0}^{n} \binom{n}{i} \bigl(1 - t\bigr) + 1", 2),
    ],
)
def test_a_long_formula_is_cut_only_between_its_terms(tex, pieces):
    whole = LatexToMathML().convert_with_local_state(tex, displaystyle=True)
    assert symbols(displayed(tex)) == symbols(whole)
    assert displayed(tex).count("<math") == pieces


def test_an_inline_formula_keeps_its_style_in_every_piece():
    tex = r"\displaystyle {}- \frac{1}{1 - t} + \frac{t}{1 - t} + \frac{t^2}{1 - t}"
    typeset = maths.typeset(f'<span class="arithmatex">\\({tex}\\)</span>')
    assert re.findall("<math.*?>", typeset) == ['<math displaystyle="true">'] * 3


def test_a_link_that_is_only_a_formula_has_a_name():
    typeset = maths.typeset('<a href="a.html"><span class="arithmatex">\\(D_h\\)</span></a>')
    assert typeset.startswith('<a aria-label="Dh" href="a.html"><math>')


def test_punctuation_stays_on_the_line_of_its_formula():
    typeset = maths.typeset('<span class="arithmatex">\\(z\\)</span>, so')
    assert typeset == '<span class="unbroken"><math><mi>z</mi></math>,</span> so'


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"r = \frac{t}{2} (2 - t)", "r=(t/2)(2−t)"),
        (r"2 \frac{1}{3} + \frac{1}{2n}", "2(1/3)+1/(2n)"),
        (r"\frac{1}{\frac{a}{b}}", "1/(a/b)"),
        (r"{\frac{a}{b}}^2", "(a/b)<sup>2</sup>"),
        (r"\tilde f_k", "f̃<sub>k</sub>"),
        (r"\sqrt[3]{8} = 2", "…=2"),
    ],
)
def test_a_formula_keeps_its_meaning_as_running_text(tex, text):
    assert maths.linear(maths.marked(tex)) == text
