"""Holding the two sides of an equation against each other, point by point."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import sympy

from smotzkin.algebra.letters import FREE, t, z
from smotzkin.algebra.linear import Undecided
from smotzkin.algebra.series import Series
from smotzkin.proof.language.names import COEFFICIENTS_IN_U, chi
from smotzkin.proof.language.nodes import Truncated
from smotzkin.proof.language.statements import Link
from smotzkin.proof.rules.facts import Fact
from smotzkin.proof.witness.evaluate import Point
from smotzkin.proof.witness.objects import Value, letters

BOUND = 12
_MARGIN = 12  # equal series must agree in so many powers of ε past their first term
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Disagreement(NamedTuple):
    """Where two sides differ, and their values there."""

    link: Link
    place: str
    left: str
    right: str


def points(link: Link, definitions: Sequence[Fact], bound: int = BOUND) -> Iterator[Point]:
    """The points of the range with indices from −2 to `bound`, the smallest first."""
    letter = t if link.left.has(Truncated) else z
    for indices in _grid(tuple(link.indices), link.where, bound):
        yield Point(indices, definitions, letter, 6 * bound + 24)


@lru_cache(maxsize=64)
def _grid(
    indices: tuple[sympy.Symbol, ...], where: tuple[sympy.Basic, ...], bound: int
) -> list[dict[sympy.Symbol, int]]:
    box = product(range(-2, bound + 1), repeat=len(indices))
    grid = (dict(zip(indices, values, strict=True)) for values in box)
    return sorted((at for at in grid if all(map(Point(at).meets, where))), key=size)


def size(indices: Mapping[sympy.Symbol, int]) -> int:
    """How far a point is from the origin. A reader would rather see no negative index."""
    return sum(3 * abs(value) if value < 0 else value for value in indices.values())


def compare(link: Link, point: Point) -> Disagreement | None:
    """How the sides differ at `point`, if they do.

    >>> from smotzkin.notation import a, n
    >>> compare(Link(a(n, 0), n - 2), Point({n: 6}))[1:]
    ('n = 6', '3', '4')
    """
    try:
        left, right = point.value(link.left), point.value(link.right)
        gap = left - right
        if isinstance(gap, Series) and not gap:
            first = min((v.order if isinstance(v, Series) and v else 0) for v in (left, right))
            if gap.known < first + _MARGIN:
                raise Undecided("too few terms of the series are known")
    except (ZeroDivisionError, Undecided) as error:
        raise Undecided(f"at {_place(link, point) or 'its only point'}, {error}") from None
    if not gap:
        return None
    return Disagreement(
        link, _place(link, point, gap), *(_text(v, gap, point) for v in (left, right))
    )


def extent(checked: Sequence[Mapping[sympy.Symbol, int]]) -> str:
    """The points in a few words, such as "12 points with 0 ≤ n ≤ 11"."""
    indices = dict.fromkeys(index for point in checked for index in point)
    spans = {index: [point[index] for point in checked if index in point] for index in indices}
    ranges = ", ".join(f"{min(span)} ≤ {index} ≤ {max(span)}" for index, span in spans.items())
    count = len({frozenset(point.items()) for point in checked if point})
    return f"{count} points with {ranges}".replace("-", "−") if count else "its only point"


def _place(link: Link, point: Point, gap: Value = None) -> str:
    settings = [f"{index} = {value}" for index, value in point.indices.items()]
    for letter, hidden in zip(FREE, ((), COEFFICIENTS_IN_U, [chi]), strict=True):
        if link.difference.has(letter, *hidden) and isinstance(gap, Series) and point.letter == z:
            value = letters(z, point.length)[letter]
            settings.append(f"{letter} = {_text(value, value, point).removesuffix(' + …')}")
    return ", ".join(settings)


def _text(value: Value, gap: Value, point: Point) -> str:
    """A number; or a series as far as the first difference, and the term after it."""
    if not isinstance(value, Series):
        return str(value)
    exponents = [e for e in range(value.order, value.known) if value[e]]
    shown = exponents[: 1 + sum(e <= gap.order for e in exponents)]
    terms = (_term(value[e], point.letter, e) for e in shown)
    return " + ".join([*terms, "…"]).replace("+ -", "− ").replace("-", "−")


def _term(coefficient: Value, letter: sympy.Symbol, doubled: int) -> str:
    exponent = f"^({doubled}/2)" if doubled % 2 else str(doubled // 2).translate(_SUPERSCRIPTS)
    power = {0: "", 2: str(letter)}.get(doubled, f"{letter}{exponent}")
    factor = f"({coefficient})" if coefficient.q != 1 else str(coefficient)
    return (factor.removesuffix("1") if power and abs(coefficient) == 1 else factor) + power
