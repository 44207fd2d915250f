"""Contour integrals by numerical integration, with rigorous error bounds."""

from functools import reduce
from operator import add, mul

import sympy
from flint import acb, arb, fmpq

from smotzkin.algebra.letters import t, x
from smotzkin.errors import Undecided
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.nodes import Contour

RADIUS = fmpq(1, 16)  # t(x) is analytic for |x| < 4/27


def enclose(contour: Contour, point: Point) -> acb:
    """An interval of complex numbers that is sure to contain the value of a contour integral.

    The integral is computed numerically round the circle of `RADIUS`, with the indices of `point`.
    """
    integrand, letter = contour.args

    def value(expr: sympy.Expr, letters: dict[sympy.Symbol, acb]) -> acb:
        """The numerical value of `expr` for the given complex values of the letters."""
        if not expr.has(*letters):
            return acb(point.value(expr))
        if expr.is_Pow:
            return value(expr.base, letters) ** point.integer(expr.exp)
        if expr.is_Add or expr.is_Mul:
            return reduce(add if expr.is_Add else mul, (value(a, letters) for a in expr.args))
        if expr not in letters:
            raise Undecided(f"{trees.quoted(expr)} cannot be integrated numerically")
        return letters[expr]

    def on_circle(turn: acb, analytic: bool) -> acb:
        """The integrand times dx/(2πi·dturn), where `turn` runs from 0 to 1 round the circle."""
        place = (2 * turn).exp_pi_i() * RADIUS
        return value(integrand, {t: place} if letter == t else {x: place, t: _t(place)}) * place

    return acb.integral(on_circle, 0, 1, abs_tol=2.0**-16, rel_tol=2.0**-30)


def _t(place: acb) -> acb:
    """The value of t at the complex number x = `place`: the root of t(1−t)² = x that vanishes with
    x.

    Outside the disc |x| < 4/27, in which t is analytic, the result is NaN.
    """
    if not abs(place) < arb(fmpq(4, 27)):
        return acb("nan")
    third = fmpq(1, 3)
    return (1 - (place * fmpq(27, 4)).hypgeom_2f1(-third, third, fmpq(1, 2))) * (2 * third)
