"""Comparisons of finitely many values: two lists, or a contour integral and its exact value."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy

from smotzkin.plaintext import plain
from smotzkin.proof import values
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.evaluator.quadrature import RADIUS, enclose
from smotzkin.proof.ledger import CHECK_MIME_TYPE
from smotzkin.proof.output import emit, fail
from smotzkin.proof.premises import Claim
from smotzkin.proof.syntax.nodes import Contour


def agree(what: str, computed: Iterable[Any], expected: Iterable[Any]) -> None:
    """Check that two lists of exact values are the same, and say so. `what` is Markdown.

    >>> agree("two squares", [1**2, 2**2], [1, 4])
    Checked: two squares (2 values).
    """
    computed, expected = list(computed), list(expected)
    if not computed or len(computed) != len(expected):
        fail(f'check "{what}": {len(computed)} values are compared with {len(expected)}')
    for place, (one, other) in enumerate(zip(computed, expected, strict=True)):
        if _is_inexact([one, other]):
            fail(f'check "{what}": a float or NaN at place {place}')
        if one != other:
            fail(f'check "{what}": false at place {place}\n  computed  {one}\n  expected  {other}')
    count = "1 value" if len(computed) == 1 else f"{len(computed)} values"
    _confirm(f"{what} ({count}).", shown["keys"] if (shown := values.typeset(computed)) else [])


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
    _confirm(text)


def _is_inexact(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_is_inexact, value))
    if isinstance(value, sympy.Basic | sympy.MatrixBase):
        return bool(value.has(sympy.Float, sympy.nan, sympy.zoo))
    return isinstance(value, float | complex)


def _confirm(text: str, keys: Sequence[str] = ()) -> None:
    """Report a comparison that came out right, in Markdown, with the `keys` of its values."""
    check = {"derived": dict.fromkeys(keys, "")}
    bundle = {"text/markdown": f"**Checked:** {text}", CHECK_MIME_TYPE: check}
    emit(f"Checked: {plain(text)}", bundle)
