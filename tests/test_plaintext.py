"""What a script prints of a page's words has no Markdown and no TeX in it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smotzkin.plaintext import plain


@pytest.mark.parametrize(
    ("markdown", "text"),
    [
        (r"$\chi(X)$ and $\varphi_{k-1}$", "χ(X) and φ_(k-1)"),
        (r"$\frac{B + C}{2} \pm \sqrt{1 - y}$", "(B + C)/2 ± √(1 - y)"),
        (r"$D^*_h$ and $D^*_4$", "D^*_h and D^*_4"),
        (r"$n \equiv k \pmod 3$", "n ≡ k (mod 3)"),
        (r"[the $[z^n]$ of it](a.md#b)", "the [z^n] of it"),
        ("**Both** of `a*b` and `$c$`", "Both of a*b and $c$"),
        ("2*z**3 + 3*z", "2*z**3 + 3*z"),
        (r"\$5 and \$6", "$5 and $6"),
    ],
)
def test_markup_becomes_plain_text(markdown, text):
    assert plain(markdown) == text


@given(st.lists(st.sampled_from([*"{}^ x", r"\frac", r"\binom", r"\mu"]), min_size=1))
def test_broken_tex_still_gives_text(tokens):
    assert "\\" not in plain(f"${' '.join(tokens)}$")
