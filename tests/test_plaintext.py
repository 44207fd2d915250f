"""What a script prints of a page's words has no Markdown in it, and little TeX."""

import pytest

from smotzkin.plaintext import plain


@pytest.mark.parametrize(
    ("markdown", "text"),
    [
        (r"$\chi(X)$ and $\varphi_{k-1}$", "χ(X) and φ_(k-1)"),
        (r"$\frac{B + C}{2} \pm \varrho^{2}$", r"\frac{B + C}{2} ± ρ^2"),
        (r"$D^*_h$ and $D^*_4$", "D^*_h and D^*_4"),
        (r"[the $[z^n]$ of it](a.md#b)", "the [z^n] of it"),
        ("**Both** of `a*b` and `$c$`", "Both of a*b and $c$"),
        ("2*z**3 + 3*z", "2*z**3 + 3*z"),
        (r"\$5 and \$6", "$5 and $6"),
    ],
)
def test_markup_becomes_plain_text(markdown, text):
    assert plain(markdown) == text
