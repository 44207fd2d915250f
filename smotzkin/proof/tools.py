"""Two services for the pages: normal forms, and integrals in ball arithmetic."""

from collections.abc import Mapping

import sympy

from smotzkin.algebra.eager import eager
from smotzkin.errors import Undecided
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.evaluator.quadrature import RADIUS, enclose
from smotzkin.proof.output import confirm, fail
from smotzkin.proof.premises import Claim
from smotzkin.proof.prover.rules.decide import form_of
from smotzkin.proof.syntax.nodes import Contour


@eager
def normal_form(expr: sympy.Expr) -> sympy.Expr:
    """A rational expression in z, t and W, reduced by z³ = t(1−t)² and W² = 4t − 3t².

    Two expressions are equal exactly if their normal forms are.

    >>> from smotzkin.notation import W, t, z
    >>> normal_form((2 - t + W) * (2 - t - W) / z**3)
    4/t
    """
    try:
        return form_of(sympy.sympify(expr, strict=True)).as_expr()
    except Undecided as error:
        raise ValueError(f"no normal form: {error}") from None


def integrate_contours(claim: Claim, at: Mapping[sympy.Symbol, int]) -> None:
    """Integrate each contour integral of `claim` numerically, with a rigorous error bound.

    The only integer in each ball must be the value of the statement's first side.

    >>> from smotzkin.notation import Coefficient, Equal, n, t, x
    >>> from smotzkin.proof import claim
    >>> formula = lambda: Equal(Coefficient(x, n, t), Contour(t / x ** (n + 1), x))
    >>> cauchy = claim("cauchy", "Cauchy's formula", formula)
    cauchy: proved...
    >>> integrate_contours(cauchy, {n: 3})
    Checked: at n = 3 the value is 7. Round a circle of radius 1/16, the integral over x ...
    """
    point, place = Point(at), ", ".join(f"{index} = {value}" for index, value in at.items())
    found = [
        (s.sides[0], side) for s in claim.statements for side in s.sides if side.func is Contour
    ]
    if not found:
        raise ValueError(f"claim {claim.id} has no contour integral")
    results = []
    for first, contour in found:
        ball, exact = enclose(contour, point), point.value(first)
        if ball.unique_fmpz() != exact:
            fail(f"claim {claim.id}: false at {place}\n  integral {ball}\n  counted  {exact}")
        results.append(f"the integral over {contour.args[1]} lies in {ball.real.str(more=False)}")
    text = f"at {place} the value is {exact}. Round a circle of radius {RADIUS}, "
    text += " and ".join(results).replace("+/-", "±") + "."
    confirm(text)
