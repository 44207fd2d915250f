"""Plain text keeps a formula as it was written, and has no TeX in it."""

import pytest
import sympy
from sympy import Eq, Rational, binomial, sqrt

from smotzkin import notation as nt
from smotzkin.notation import Congruent, Dots, Equal, Iverson, Sum, chi, h, i, k, n, t, z
from smotzkin.proof.printing.text import text
from smotzkin.proof.stating.claims import written

from ..random_claims import CASES
from .test_reading_back import Writer


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (lambda: Equal(binomial(4, 2), 6), "binomial(4, 2) = 6"),
        (lambda: Equal(1 / (1 - t), 1 + t + Dots()), "1/(1 - t) = 1 + t + ..."),
        (lambda: Equal(chi, nt.X**3 - (nt.X - z**3) ** 2), "chi(X) = X**3 - (X - z**3)**2"),
        (lambda: Equal(nt.named("hat", r"\hat{\alpha}"), sqrt(t)), "hatalpha = sqrt(t)"),
        (lambda: Equal(t / 2 * (2 - t), (-1) ** n / z**-k), "t/2*(2 - t) = (-1)**n/z**(-k)"),
        (lambda: Equal(t ** Rational(3, 2), z / (t * z)), "t**(3/2) = z/(t*z)"),
        (
            lambda: Equal(Sum(z - i, (i, 0, n)), Iverson(Eq(k, 0)), where=[n >= 0, k < h - 1]),
            "Sum(z - i, (i, 0, n)) = [k = 0] for n >= 0, k < h - 1",
        ),
        (lambda: Equal(n, 0, where=~Congruent(n, k, 3)), "n = 0 for not (n == k (mod 3))"),
    ],
)
def test_terms_stay_where_they_were_written(formula, expected):
    assert text(written(formula)[0]) == expected


def test_arithmetic_reads_back_in_python():
    def formula(writer, depth):
        if not depth:
            return writer.choice([writer.number(), z, t])
        value = writer.arithmetic(lambda: formula(writer, depth - 1))
        return writer.choice([value, value, value ** writer.choice([2, -1, -2])])

    at = {"z": Rational(3, 7), "t": Rational(11, 5)}
    for seed in range(CASES):
        with sympy.evaluate(False):
            expr = formula(Writer(seed), 1 + seed % 3)
        if (wanted := expr.doit().subs(at)).is_finite:
            assert sympy.parse_expr(text(expr), dict(at)) == wanted, f"seed {seed}: {text(expr)}"
