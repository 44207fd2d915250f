"""The paper's determinants and generating functions, as SymPy expressions in `z` and `t`.

The formulas are those that the site's claims have proved.
The letters are tied by z³ = t(1−t)² and W² = 4t − 3t². `series` expands any expression in them.
An index may be at most 2,000; for a negative one the result is 0.
"""

from typing import SupportsIndex

import sympy

from smotzkin import notation
from smotzkin.algebra.eager import eager
from smotzkin.algebra.field import rational
from smotzkin.algebra.letters import W, t, z
from smotzkin.algebra.series import Series
from smotzkin.arguments import check_limit, integer, natural
from smotzkin.errors import Undecided
from smotzkin.proof import result_of
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.syntax.grammar import Grammar

__all__ = ["D", "D_star", "W", "f", "g", "phi", "psi", "series", "t", "tau", "z"]

MAX_INDEX = 2_000
MAX_ORDER = 5_000


@eager
def D(h: SupportsIndex) -> sympy.Expr:
    """The determinant D_h of the h×h band matrix.

    >>> D(4)
    6*z**6 - 6*z**3 + 1
    """
    return _stated("det-coefficients", notation.P(notation.j), 2 * _index(h, "h"))


@eager
def D_star(h: SupportsIndex) -> sympy.Expr:
    """The determinant D*_h of the h×h system for f_0, ..., f_(h−1).

    >>> D_star(4)
    3*z**6 - 5*z**3 + 1
    """
    size = _index(h, "h")
    return _stated("det-coefficients", notation.P(notation.j), 2 * size - 1 if size else 0)


@eager
def tau(i: SupportsIndex) -> sympy.Expr:
    """The polynomial τ_i, the coefficient of wⁱ in w/(1 − 2w + w² − z³w³).

    >>> tau(7)
    z**6 + 20*z**3 + 7
    """
    return _stated("tau-sum", notation.tau(notation.i), _index(i, "i"))


@eager
def f(k: SupportsIndex) -> sympy.Expr:
    """The series f_k = Σ a(n, k) zⁿ, which counts the paths of family a that end on level k.

    The result is a closed form in z and t, where t is the series with z³ = t(1−t)².

    >>> f(2)
    t**2/(z**2*(1 - t))
    """
    return _stated("f-limit", notation.f(notation.i), _index(k, "k"))


@eager
def g(k: SupportsIndex) -> sympy.Expr:
    """The series g_k = Σ b(n, k) zⁿ, which counts the paths of family b that end on level k.

    The result is a closed form in z and t, where t is the series with z³ = t(1−t)².

    >>> g(2)
    t**3/z**4
    """
    return _stated("g-closed", notation.g(notation.k), _index(k, "k"))


@eager
def phi(k: SupportsIndex) -> sympy.Expr:
    """The series φ_k = Σ c(n, k) zⁿ, which counts the paths of family c that end on level k.

    The result is a closed form in z and t, where t is the series with z³ = t(1−t)².

    >>> phi(1)
    t/(z**2*(1 - t))
    """
    return _stated("phi-closed", notation.phi(notation.k), _index(k, "k"))


@eager
def psi(k: SupportsIndex) -> sympy.Expr:
    """The series ψ_k = Σ d(n, k) zⁿ, which counts the paths of family d that end on level k.

    The result is a closed form in z and t, where t is the series with z³ = t(1−t)².

    >>> psi(1)
    t**2*(2 - t)/(z**3*(1 - t))
    """
    return _stated("psi-closed", notation.psi(notation.i), _index(k, "k"))


@eager
def series(expr: sympy.Expr, order: SupportsIndex) -> sympy.Expr:
    """A rational expression in `z`, `t` and `W`, expanded in z up to O(z^order), at most 5,000.

    >>> series(f(0), 10)
    1 + z**3 + 3*z**6 + 12*z**9 + O(z**10)
    """
    end, expr = natural(order, "order", MAX_ORDER), sympy.sympify(expr, strict=True)
    if foreign := (expr.free_symbols - {z, t, W}) | expr.atoms(sympy.Float):
        first = min(map(str, foreign))
        if first in map(str, (z, t, W)):
            raise ValueError(f"this {first} is a symbol of your own: import it from {__name__}")
        raise ValueError(f"only z, t, W and exact numbers can be expanded, not {first}")
    value = _expanded(expr, 2 * end)
    exponents = range(value.order, 2 * end)
    terms = [rational(value[e]) * z ** sympy.Rational(e, 2) for e in exponents if value[e]]
    return sympy.Add(*terms, sympy.Order(z**end, z))


def _expanded(expr: sympy.Expr, known: int) -> Series:
    """Expand `expr` in powers of √z, with all terms whose exponent is below `known`.

    Poles and cancellation lose terms, so this starts again with longer series until it has enough.
    """
    length = known + 32
    while length <= 3 * MAX_ORDER:
        try:
            Grammar().sort(expr)
            value: Series = Series([], known) + Point({}, length=length).value(expr)
        except Undecided as error:
            raise ValueError(f"cannot expand: {error}") from None
        except ZeroDivisionError:
            if length > 1000:
                raise ValueError("cannot expand: a denominator seems to be zero") from None
            length *= 2
        else:
            if value.known >= known:
                return value
            length += known - value.known + 32
    raise ValueError("cannot expand: the pole at z = 0 is too high")


def _index(value: SupportsIndex, name: str) -> int:
    """Check that an argument is an integer within the limit. All negative ones become −1."""
    index = integer(value, name)
    check_limit(index, MAX_INDEX, name)
    return max(index, -1)


def _stated(id: str, member: sympy.Expr, index: int) -> sympy.Expr:
    """The formula that the claim `id` gives for a `member` such as f(i), at a particular index.

    A sum is written out, and so are the polynomials U_i. For a negative index the result is 0.
    """
    if index < 0:
        return sympy.S.Zero
    formula = result_of(id, member).subs(member.args[0], index)
    if isinstance(formula, sympy.Sum):  # SymPy's own doit() takes minutes for a long one
        term, (variable, low, high) = formula.args
        numbers = sympy.Range(low, sympy.floor(high) + 1)
        return sympy.Add(*(term.xreplace({variable: number}) for number in numbers))
    polynomials = formula.replace(notation.U, _u)
    return polynomials.replace(lambda part: part.is_Add, lambda part: sympy.poly(part).as_expr())


def _u(i: int) -> sympy.Expr:
    """U_i = (μ₃ⁱ − μ₂ⁱ)/W as a polynomial in t, from μ₂ + μ₃ = 2 − t and μ₂μ₃ = (1 − t)²."""
    total, product = sympy.Poly(2 - t), sympy.Poly((1 - t) ** 2)
    current, following = sympy.Poly(0, t), sympy.Poly(1, t)
    for _ in range(i):
        current, following = following, total * following - product * current
    return current.as_expr()
