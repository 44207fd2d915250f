"""Holding the two sides of an equation against each other, point by point."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import sympy

from smotzkin.algebra.letters import FREE, X, t, u, w, z
from smotzkin.algebra.series import Series
from smotzkin.errors import Undecided
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.evaluator.named_values import SETTINGS, Value
from smotzkin.proof.evaluator.tails import unfolded
from smotzkin.proof.prover.rules.facts import Fact
from smotzkin.proof.syntax.names import COEFFICIENTS_IN_U, COUNTS, POWER_SERIES, chi
from smotzkin.proof.syntax.nodes import (
    Coefficient,
    Contour,
    DenominatorDegree,
    Det,
    Limit,
    Truncated,
)
from smotzkin.proof.syntax.size_limits import MAX_POINTS
from smotzkin.proof.syntax.statements import Link

BOUND = 12
_MARGIN = 12  # equal series must agree in so many powers of ε past their first term
_HIDDEN = {chi: X, **dict.fromkeys(COEFFICIENTS_IN_U, u)}
_REASONS: dict[type, str] = {
    ZeroDivisionError: "division by zero",
    RecursionError: "a definition goes in a circle",
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Disagreement(NamedTuple):
    """Where two sides differ, and their values there."""

    link: Link
    place: str
    left: str
    right: str


def points(link: Link, definitions: Sequence[Fact], bound: int = BOUND) -> Iterator[Point]:
    """The points of the range with indices from −2 to `bound`, the smallest first.

    There is one for each setting of the free letters.
    """
    letter = t if link.left.has(Truncated) and not _needs_z(link, definitions) else z
    free = free_letters(link.difference)
    settings = [2, 0, 1] if w in free else [0, 1] if free else [0]
    memo: dict[object, Value] = {}
    for indices in _grid(tuple(link.indices), link.where, bound):
        for setting in settings:
            yield Point(indices, definitions, letter, 6 * bound + 24, setting, memo=memo)


def free_letters(expr: sympy.Basic) -> set[sympy.Symbol]:
    """Those of w, u and X that the value of `expr` depends on."""
    if not expr.args or isinstance(expr, DenominatorDegree):
        return {_HIDDEN.get(expr, expr)} & set(FREE)
    found = set().union(*map(free_letters, expr.args))
    if isinstance(expr, Coefficient | Contour):
        found.discard(expr.args[isinstance(expr, Contour)])
    return found


def _needs_z(link: Link, definitions: Sequence[Fact]) -> bool:
    formulas = sympy.Tuple(link.difference, *(fact.value for fact in definitions))
    return bool(formulas.has(z, w, Det, *POWER_SERIES - set(COUNTS)))


@lru_cache(maxsize=64)
def _grid(
    indices: tuple[sympy.Symbol, ...], where: tuple[sympy.Basic, ...], bound: int
) -> list[dict[sympy.Symbol, int]]:
    if (bound + 3) ** len(indices) > MAX_POINTS:
        raise Undecided(f"that is more than {MAX_POINTS:,} points: check up to a smaller bound")
    box = product(range(-2, bound + 1), repeat=len(indices))
    grid = (dict(zip(indices, values, strict=True)) for values in box)
    try:
        return sorted((at for at in grid if all(map(Point(at).meets, where))), key=size)
    except ZeroDivisionError:
        raise Undecided("division by zero in a condition") from None


def size(indices: Mapping[sympy.Symbol, int]) -> int:
    """How far a point is from the origin. A reader would rather see no negative index."""
    return sum(3 * abs(value) if value < 0 else value for value in indices.values())


def compare(link: Link, point: Point) -> Disagreement | None:
    """How the sides differ at `point`, if they do.

    >>> from smotzkin.notation import a, n
    >>> compare(Link(a(n, 0), n - 2), Point({n: 6}))[1:]
    ('n = 6', '3', '4')
    """
    left = right = gap = None
    with evaluating(link, point):
        left, right = point.value(link.left), point.value(link.right)
        gap = left - right
        if isinstance(gap, Series) and not gap:
            first = min((v.order if isinstance(v, Series) and v else 0) for v in (left, right))
            if gap.known < first + _MARGIN:
                raise Undecided("too few terms of the series are known")
    if not gap:
        return None
    return Disagreement(
        link, _place(link, point), *(_short(_text(v, gap, point)) for v in (left, right))
    )


@contextmanager
def evaluating(link: Link, point: Point) -> Iterator[None]:
    """Say at which point a value is missing. At w = 0 one may be."""
    try:
        yield
    except (ZeroDivisionError, RecursionError, Undecided) as error:
        if SETTINGS[point.setting][w]:
            reason = _REASONS.get(type(error), str(error))
            place = _place(link, point)
            raise Undecided(f"at {place}, {reason}" if place else reason) from None


def extent(checked: Sequence[Mapping[sympy.Symbol, int]]) -> str:
    """The points in a few words, such as "12 points with 0 ≤ n ≤ 11"."""
    indices = dict.fromkeys(index for point in checked for index in point)
    spans = {index: [point[index] for point in checked if index in point] for index in indices}
    ranges = ", ".join(f"{min(span)} ≤ {index} ≤ {max(span)}" for index, span in spans.items())
    count = len({frozenset(point.items()) for point in checked if point})
    return f"{count} points with {ranges}".replace("-", "−") if count else "its only point"


def cuts(samples: Sequence[tuple[Link, Point]]) -> Iterator[str]:
    """What comparing at the `samples` leaves out, in a few words each."""
    known = []
    for link, point in samples:
        with evaluating(link, point):
            if isinstance(gap := point.value(link.difference), Series):
                known.append(((gap.known - 1) // 2, str(point.letter)))
    if known:
        power, letter = min(known)
        yield f"series up to {letter}{str(power).translate(_SUPERSCRIPTS)}"
    formulas = [
        unfolded(link.difference, point.definitions) for link, point in dict(samples).items()
    ]
    if any(formula.has(Limit) for formula in formulas):
        yield "limits read off five terms"
    if any(formula.has(Contour) for formula in formulas):
        yield f"integrands cut after {samples[0][1].length // 2} powers"


def values_of(letter: sympy.Symbol, settings: Sequence[int] = (0, 1)) -> str:
    """The values that a free letter gets, such as "u = 5/7 and −11/4"."""
    values = (SETTINGS[setting][letter] for setting in settings)
    texts = (_term(value, z, 2) if value and letter == w else str(value) for value in values)
    return f"{letter} = {' and '.join(texts)}".replace("-", "−")


def _place(link: Link, point: Point) -> str:
    free = sorted(free_letters(link.difference), key=FREE.index)
    settings = [f"{index} = {value}" for index, value in point.indices.items()]
    return ", ".join([*settings, *(values_of(letter, [point.setting]) for letter in free)])


def _short(text: str) -> str:
    """The end of a series is where it differs."""
    return text if len(text) <= 120 else f"{text[:30]} … {text[-80:]}"


def _text(value: Value, gap: Value, point: Point) -> str:
    """A number; or a series as far as the first difference, and the term after it."""
    if not isinstance(value, Series) or not value:
        return str(value or 0)
    exponents = [e for e in range(value.order, value.known) if value[e]]
    shown = exponents[: 1 + sum(e <= gap.order for e in exponents)]
    terms = (_term(value[e], point.letter, e) for e in shown)
    return " + ".join([*terms, "…"]).replace("+ -", "− ").replace("-", "−")


def _term(coefficient: Value, letter: sympy.Symbol, doubled: int) -> str:
    exponent = f"^({doubled}/2)" if doubled % 2 else str(doubled // 2).translate(_SUPERSCRIPTS)
    power = {0: "", 2: str(letter)}.get(doubled, f"{letter}{exponent}")
    factor = f"({coefficient})" if coefficient.q != 1 else str(coefficient)
    return (factor.removesuffix("1") if power and abs(coefficient) == 1 else factor) + power
