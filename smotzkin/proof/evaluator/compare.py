"""Comparing the two sides of an equation at many points, and describing the outcome in words.

A *point* has a value for each index, and a *sample* is an equation with one of its points. The
*free letters* w, u and X get arbitrary fixed values, of which a *setting* is one choice. Series are
expanded in √z or √t, so their lengths and orders are counted in *half powers*.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import sympy

from smotzkin.algebra.letters import FREE, X, t, u, w, z
from smotzkin.algebra.series import Series
from smotzkin.errors import Undecided
from smotzkin.plaintext import superscript
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.evaluator.named_values import SETTINGS, Value
from smotzkin.proof.evaluator.tails import unfolded
from smotzkin.proof.syntax import names, nodes
from smotzkin.proof.syntax.size_limits import MAX_POINTS
from smotzkin.proof.syntax.statements import Equation

BOUND = 12
_MARGIN = 12  # equal series must be known for so many half powers past their first term
_LONGEST = 150  # a series that is shorter than this is computed again if the margin is not met
_TERMS_SHOWN = 8  # of a series in a message
_HIDDEN_LETTER = {names.chi: X, **dict.fromkeys(names.COEFFICIENTS_IN_U, u)}
_REASONS: dict[type, str] = {
    ZeroDivisionError: "division by zero",
    RecursionError: "a definition goes in a circle",
}

Indices = Mapping[sympy.Symbol, int]
Sample = tuple[Equation, Point]


class Counterexample(NamedTuple):
    """A point at which the two sides of an equation differ, with both values as text.

    `stated` is the value of the right side, and `found` that of the left side. `found_by` is the
    word that the message puts before the latter, such as "counted" or "computed".
    """

    place: str
    stated: str
    found_by: str
    found: str

    def __str__(self) -> str:
        place = f" at {self.place}" if self.place else ""
        return f"false{place}\n  {'stated':8} {self.stated}\n  {self.found_by:8} {self.found}"


class Agreement(NamedTuple):
    """The outcome of a comparison that found no difference. It records how much was compared.

    Every equation was compared at all points of its range with indices from −2 to `bound`. For z
    and for t, `known` says below how many half powers all series in that letter agreed.
    """

    samples: Sequence[Sample]
    known: Mapping[sympy.Symbol, int]
    bound: int

    def places(self) -> list[str]:
        """Phrases that say where the sides were compared, such as "12 points with 0 ≤ n ≤ 11".

        There is one for the indices and one for the values of w, u and X, if the claim has any.
        """
        equations = {equation for equation, _ in self.samples}
        free = set().union(*(free_letters(equation.difference) for equation in equations))
        indices = (point.indices for _, point in self.samples)
        shared = [at for at in indices if at and max(at.values()) <= self.bound]
        return list(filter(None, [_box(shared), _values(sorted(free, key=FREE.index), (0, 1))]))

    def cuts(self) -> Iterator[str]:
        """Phrases for what the comparison truncated or estimated, such as "series up to z³⁵"."""
        if z in self.known:  # t starts with z³, so one bound in z is true of both kinds of series
            known = min(3 * half if letter == t else half for letter, half in self.known.items())
            yield f"series up to z{superscript((known - 1) // 2)}"
        elif self.known:
            yield f"series up to t{superscript((self.known[t] - 1) // 2)}"
        points = dict(self.samples).items()
        formulas = sympy.Tuple(*(unfolded(e.difference, p.definitions) for e, p in points))
        if formulas.has(nodes.Limit):
            yield "limits read off five terms"
        if formulas.has(nodes.Contour):
            yield f"integrands cut after {min(point.length for _, point in points) // 2} powers"
        if formulas.has(names.chi, nodes.DenominatorDegree):
            yield "recurrences read off their first terms"


def compare_all(samples: Sequence[Sample], bound: int) -> Counterexample | Agreement:
    """Compare both sides for each pair of an equation and a point, and stop at the first
    difference.

    If there is none, the result records what was compared. `bound` is the largest index that was
    tried for every equation.
    """
    known: dict[sympy.Symbol, int] = {}
    for equation, point in samples:
        if found := _counterexample(equation, point, gap := _gap(equation, point)):
            return found
        if isinstance(gap, Series):
            known[point.letter] = min(gap.known, known.get(point.letter, gap.known))
    return Agreement(samples, known, bound)


def compare(equation: Equation, point: Point) -> Counterexample | None:
    """A counterexample if the two sides of `equation` differ at `point`, and None if they agree."""
    return _counterexample(equation, point, _gap(equation, point))


def points(equation: Equation, definitions: Sequence[Equation], bound: int = BOUND) -> list[Point]:
    """The points at which to test `equation`: those of its range with all indices from −2 to
    `bound`.

    The ones nearest to the origin come first. `definitions` give values to the author's own names.
    """
    grid = _grid(tuple(equation.indices), equation.where, bound)
    return points_at(equation, definitions, grid, 6 * bound + 24)


def points_at(
    equation: Equation, definitions: Sequence[Equation], indices: Iterable[Indices], length: int
) -> list[Point]:
    """The points at which to test `equation` for the given values of its indices.

    If the equation contains w, u or X, each choice of indices is tried with several values of
    those. Series are computed to `length` terms.
    """
    in_t = equation.left.has(nodes.Truncated) and not _needs_z(equation, definitions)
    free = free_letters(equation.difference)
    settings = [2, 0, 1] if w in free else [0, 1] if free else [0]
    memo: dict[object, Value] = {}
    return [
        Point(at, definitions, t if in_t else z, length, setting, memo=memo)
        for at in indices
        for setting in settings
    ]


def free_letters(expr: sympy.Basic) -> set[sympy.Symbol]:
    """Those of the letters w, u and X that the value of `expr` depends on.

    A(z,u) depends on u, but the coefficient of a power of u in it does not.
    """
    if not expr.args or isinstance(expr, nodes.DenominatorDegree):
        return {_HIDDEN_LETTER.get(expr, expr)} & set(FREE)
    found = set().union(*map(free_letters, expr.args))
    if isinstance(expr, nodes.Coefficient | nodes.Contour):
        found.discard(expr.args[0 if isinstance(expr, nodes.Coefficient) else 1])
    return found


def distance(indices: Indices) -> int:
    """The distance of some indices from the origin, by which small counterexamples are found first.

    A negative index counts three times, since a reader prefers an example without one.
    """
    return sum(3 * abs(value) if value < 0 else value for value in indices.values())


@contextmanager
def evaluating(equation: Equation, point: Point) -> Iterator[None]:
    """A block in which a missing value, as from a division by zero, is reported with its point.

    The error becomes `Undecided("at n = 0, division by zero")`. At a point with w = 0 it is
    ignored, because a formula may well divide by w.
    """
    try:
        yield
    except (ZeroDivisionError, RecursionError, Undecided) as error:
        if SETTINGS[point.setting][w]:
            reason = _REASONS.get(type(error), str(error))
            place = _place(equation, point)
            raise Undecided(f"at {place}, {reason}" if place else reason) from None


def _gap(equation: Equation, point: Point) -> Value:
    """The value of the left side minus the right side at `point`, or None if the point is skipped.

    If the sides are series that agree, but too few of their terms are known, they are computed
    again with twice the length.
    """
    with evaluating(equation, point):
        left, right = point.value(equation.left), point.value(equation.right)
        gap = left - right
        if isinstance(gap, Series) and not gap:
            first = min((v.order if isinstance(v, Series) and v else 0) for v in (left, right))
            if gap.known < first + _MARGIN:
                if point.length < _LONGEST:
                    return _gap(equation, point._replace(length=2 * point.length, memo={}))
                raise Undecided("too few terms of the series are known")
        return gap
    return None


def _counterexample(equation: Equation, point: Point, gap: Value) -> Counterexample | None:
    """The report that the sides differ at `point`, or None if their difference `gap` is zero."""
    if not gap:
        return None
    if type(equation.left) in nodes.SENTENCES:
        return Counterexample(_place(equation, point), "true", "found", "false")
    found, stated = (_short(_text(point.value(side), gap, point)) for side in equation[:2])
    counted = equation.left.has(*names.COUNTS, *names.COEFFICIENTS_IN_Z, nodes.DenominatorDegree)
    found_by = "counted" if counted else "computed"
    return Counterexample(_place(equation, point), stated, found_by, found)


def _needs_z(equation: Equation, definitions: Sequence[Equation]) -> bool:
    """Whether the equation or a definition has a part that is no series in t alone."""
    formulas = sympy.Tuple(equation.difference, *(definition.right for definition in definitions))
    return bool(formulas.has(z, w, nodes.Det, *names.POWER_SERIES - set(names.COUNTS)))


@lru_cache(maxsize=64)
def _grid(
    indices: tuple[sympy.Symbol, ...], where: tuple[sympy.Basic, ...], bound: int
) -> list[Indices]:
    """All values of the `indices` from −2 to `bound` that meet the conditions, smallest first."""
    if (bound + 3) ** len(indices) > MAX_POINTS:
        raise Undecided(f"that is more than {MAX_POINTS:,} points: check up to a smaller bound")
    box = product(range(-2, bound + 1), repeat=len(indices))
    grid = (dict(zip(indices, values, strict=True)) for values in box)
    try:
        return sorted((at for at in grid if all(map(Point(at).meets, where))), key=distance)
    except ZeroDivisionError:
        raise Undecided("division by zero in a condition") from None


def _box(points: Sequence[Indices]) -> str:
    """A phrase such as "12 points with 0 ≤ n ≤ 11" for these index values, or "" if none."""
    indices = dict.fromkeys(index for point in points for index in point)
    spans = {index: [point[index] for point in points if index in point] for index in indices}
    box = ", ".join(f"{min(span)} ≤ {index} ≤ {max(span)}" for index, span in spans.items())
    # A point with fewer indices, from another equation of a chain, is not counted again.
    kinds = {frozenset(point) for point in points}
    widest = {kind for kind in kinds if not any(kind < other for other in kinds)}
    count = len({frozenset(point.items()) for point in points if frozenset(point) in widest})
    text = f"{count} points with {box}" if count > 1 else f"1 point with {box}"
    return text.replace("-", "−") if points else ""


def _values(letters: Sequence[sympy.Symbol], settings: Sequence[int]) -> str:
    """A phrase for the values that the free `letters` get in the `settings`, as "u = 5/7 and
    −11/4".

    Several letters are written as tuples: "(u, X) = (5/7, 7/5) and (−11/4, −2/9)".
    """

    def together(parts: Iterable[object]) -> str:
        return f"({', '.join(map(str, parts))})" if letters[1:] else "".join(map(str, parts))

    def value(letter: sympy.Symbol, setting: int) -> str:
        number = SETTINGS[setting][letter]
        return _term(number, z, 2) if number and letter == w else str(number)

    values = (together(value(letter, setting) for letter in letters) for setting in settings)
    return f"{together(letters)} = {' and '.join(values)}".replace("-", "−") if letters else ""


def _place(equation: Equation, point: Point) -> str:
    """The point as text for a message, such as "n = 6, k = 0, u = 5/7"."""
    free = sorted(free_letters(equation.difference), key=FREE.index)
    indices = [f"{index} = {value}" for index, value in point.indices.items()]
    return ", ".join([*indices, *(_values([letter], [point.setting]) for letter in free)])


def _short(text: str) -> str:
    """`text` without its middle if it is long. The end stays, since that is where two series
    differ.
    """
    return text if len(text) <= 120 else f"{text[:30]} … {text[-80:]}"


def _text(value: Value, gap: Value, point: Point) -> str:
    """The value of one side as text for a counterexample.

    A series is written out until one term after the order of `gap`, the difference of the sides.
    """
    if not isinstance(value, Series) or not value:
        return str(value or 0)
    exponents = [e for e in range(value.order, value.known) if value[e]]
    shown = exponents[: 1 + sum(e <= gap.order for e in exponents)]
    terms = [_term(value[e], point.letter, e) for e in shown]
    if len(terms) > _TERMS_SHOWN:
        terms[2:-2] = ["…"]
    return " + ".join([*terms, "…"]).replace("+ -", "− ").replace("-", "−")


def _term(coefficient: Value, letter: sympy.Symbol, doubled: int) -> str:
    """One term of a series as text, such as "3z²". `doubled` is twice the exponent of `letter`."""
    exponent = f"^({doubled}/2)" if doubled % 2 else superscript(doubled // 2)
    power = {0: "", 2: str(letter)}.get(doubled, f"{letter}{exponent}")
    factor = f"({coefficient})" if coefficient.q != 1 else str(coefficient)
    return (factor.removesuffix("1") if power and abs(coefficient) == 1 else factor) + power
