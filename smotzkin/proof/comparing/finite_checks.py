"""Comparisons of finitely many values: two lists, or a contour integral and its exact value."""

from collections.abc import Iterable, Mapping
from itertools import product, starmap
from typing import Any

import sympy

from smotzkin.plaintext import plain
from smotzkin.proof.comparing import value_keys
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.evaluator.quadrature import RADIUS, enclose
from smotzkin.proof.printing.ordering import arranged
from smotzkin.proof.printing.tex import tex_line
from smotzkin.proof.reporting.formats import CHECK_MIME_TYPE, Match
from smotzkin.proof.reporting.output import emit, fail
from smotzkin.proof.syntax.names import Named
from smotzkin.proof.syntax.nodes import Contour
from smotzkin.proof.syntax.statements import Equal


def agree(what: str, computed: Any, expected: Any, **ranges: Iterable[int]) -> None:
    """Check that two lists or dictionaries of exact values are the same. `what` is Markdown.

    >>> agree("two squares", [1**2, 2**2], [1, 4])
    Checked: two squares (2 values).

    Or give two functions, and by name the values of each argument. The range is then displayed.

    >>> agree("odd numbers", lambda n: sum(range(1, 2 * n, 2)), lambda n: n**2, n=range(9))
    Checked: odd numbers, for 0 ≤ n ≤ 8 (9 values).
    """
    if computed is expected:
        fail(f'check "{what}": it compares something with itself')
    grid = {name: list(numbers) for name, numbers in ranges.items()}
    if grid:
        points = list(product(*grid.values()))
        computed, expected = ({at: side(*at) for at in points} for side in (computed, expected))
    ones, others = (list(y.items() if isinstance(y, Mapping) else y) for y in (computed, expected))
    if not ones or len(ones) != len(others):
        fail(f'check "{what}": {len(ones)} values are compared with {len(others)}')
    for place, (one, other) in enumerate(zip(ones, others, strict=True)):
        if _is_inexact([one, other]):
            fail(f'check "{what}": a float or NaN at place {place}')
        if one != other:
            fail(f'check "{what}": false at place {place}\n  computed  {one}\n  expected  {other}')
    scope = ", for " + " and ".join(starmap(_range, grid.items())) if grid else ""
    count = "1 value" if len(ones) == 1 else f"{len(ones)} values"
    compared = [] if grid else computed if isinstance(computed, Mapping) else ones
    _confirm(f"{what}{scope} ({count}).", what, value_keys.covered(compared) | _typeset(compared))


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


def _range(name: str, numbers: list[int]) -> str:
    """Describe the values of an argument for a reader: `0 ≤ n ≤ 8`, or `n = 1, 4, 9`."""
    if numbers[1:] and numbers == list(range(numbers[0], numbers[-1] + 1)):
        return f"{numbers[0]} ≤ {name} ≤ {numbers[-1]}"
    return f"{name} = {', '.join(map(str, numbers))}"


def _typeset(compared: Any) -> dict[str, Match]:
    """The TeX, by key, of each equation in `compared` that has the form D(3) = … or a(6, 0) = ….

    The page can then show these values in the paper's notation.
    """
    equations = (
        part for part in value_keys.parts(compared) if part[1:] and isinstance(part[0], Named)
    )
    return {value_keys.key(part): {"line": tex_line(arranged(Equal(*part)))} for part in equations}


def _is_inexact(value: Any) -> bool:
    """Whether `value`, or anything inside it, is a float, NaN or complex infinity."""
    if isinstance(value, list | tuple | set | Mapping):
        return any(map(_is_inexact, value.items() if isinstance(value, Mapping) else value))
    if isinstance(value, sympy.Basic | sympy.MatrixBase):
        return bool(value.has(sympy.Float, sympy.nan, sympy.zoo))
    return isinstance(value, float | complex)


def _confirm(text: str, label: str = "", compared: Mapping[str, Match] = {}) -> None:
    """Output the line "Checked: `text`" for a comparison that came out right.

    The build also gets the `label` that the author wrote, and the keys of the `compared` values.
    """
    check = {"label": label, "derived": dict(compared)}
    bundle = {"text/markdown": f"**Checked:** {text}", CHECK_MIME_TYPE: check}
    emit(f"Checked: {plain(text)}", bundle)
