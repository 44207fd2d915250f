"""The values of the letters and the built-in names, from counted paths and whole determinants.

A series is expanded in ε, the square root of z or of t, and its `length` counts powers of ε.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache, partial
from itertools import islice
from typing import Any

import sympy
from flint import fmpq

from smotzkin.algebra import polynomials
from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import W, X, t, u, w, x, z
from smotzkin.algebra.series import Series, solve_for_t
from smotzkin.combinatorics.definition import classify
from smotzkin.combinatorics.machine import MACHINES, RISE, Machine
from smotzkin.errors import Undecided
from smotzkin.proof.syntax import names
from smotzkin.proof.syntax.nodes import Bijection

Value = Any  # an fmpq or a Series


# Arbitrary values for w/z, u and X; w is a multiple of z so that series in w converge. The last row
# is for formulas that contain w, since w = 0 gives the simplest counterexamples.
SETTINGS = [
    {w: fmpq(2), u: fmpq(5, 7), X: fmpq(7, 5)},
    {w: fmpq(-5, 3), u: fmpq(-11, 4), X: fmpq(-2, 9)},
    {w: fmpq(0), u: fmpq(5, 7), X: fmpq(7, 5)},
]


@lru_cache(maxsize=32)
def letters(letter: sympy.Symbol, length: int, setting: int = 0) -> dict[sympy.Expr, Value]:
    """The value of each letter, such as t or W, as a series in √letter with `length` terms.

    `setting` selects the values of w, u and X from `SETTINGS`.
    """
    series = Series([1], length + 2, order=2)
    if letter not in (z, t):
        return {letter: series}
    # W is computed where it has the fewest zero terms: in √x or in √t.
    step = 3 if letter == z else 1
    in_t = solve_for_t(length // 6 + 2).spread(2) if letter == z else series
    values = {t: in_t, x: in_t * (1 - in_t) ** 2, W: (4 * in_t - 3 * in_t**2).sqrt()}
    spread = {name: value.spread(step) for name, value in values.items()}
    free = SETTINGS[setting]
    return spread | free | {letter: series, w: free[w] * series if free[w] else free[w]}


def _count(family: str, n: int, k: int, *bounds: int) -> int:
    """The number of paths of length `n` to level `k`, within the `bounds` of `Machine.counts`."""
    return _table(MACHINES[family], 2 ** n.bit_length(), bounds)[n][family, k] if n >= 0 else 0


@cache
def _table(machine: Machine, size: int, bounds: tuple[int, ...]) -> list[Counter[tuple[str, int]]]:
    return list(islice(machine.counts(*bounds), size))


@cache
def determinant(band: Band, size: int, replaced: int | None = None) -> list[int]:
    """The determinant of the size×size corner of `band`, as the list of its coefficients in z.

    If `replaced` is given, the column with that number becomes (1, 0, 0, ...), as in Cramer's rule.
    """
    if size < 0 or (replaced is not None and not 0 <= replaced < size):
        return []
    rows = [[band.entry(row, column) for column in range(size)] for row in range(size)]
    if replaced is not None:
        for row in range(size):
            rows[row][replaced] = sympy.Integer(int(row == 0))
    return [int(c) for c in polynomials.determinant(rows).coeffs()]


def in_z(coefficients: Iterable[int], length: int, start: int = 0) -> Series:
    """The series in √z that has these coefficients at z**start, z**(start + 1), and so on."""
    return Series(coefficients, start + length // 2, start).spread(2)


@cache
def named_value(name: Any, indices: tuple[int, ...], length: int, setting: int = 0) -> Value:
    """The value of a built-in name at these indices, such as a(6, 0) or D(3).

    A count is a number. Any other name is a series in √z with `length` terms.
    """
    if name in names.COUNTS:
        return fmpq(_count(name.__name__, *indices))
    if name in _SEQUENCES:
        return _SEQUENCES[name](length, *indices)
    if name in names.COEFFICIENTS_IN_U:
        series, at = names.COEFFICIENTS_IN_U[name], SETTINGS[setting][u]
        return sum(named_value(series, (k,), length, 0) * at**k for k in range(length // 2))
    if name == names.chi:
        return _characteristic(partial(_det, names.BAND, length), SETTINGS[setting][X])
    raise Undecided(f"the evaluator does not know {name}")


def _paths(family: str, length: int, k: int, *bounds: int) -> Series:
    """The generating function, by length, of the paths of a `family` that end on level `k`."""
    start = max(k, 0)  # no shorter path reaches level k
    lengths = range(start, start + length // 2 + 1)
    return in_z((_count(family, n, k, *bounds) for n in lengths), length, start)


def _det(band: Band, length: int, size: int, replaced: int | None = None) -> Series:
    """The determinant of a corner of `band` as a series, perhaps with one column `replaced`."""
    return in_z(determinant(band, size, replaced), length + 4 * max(size, 0))


def _truncated(length: int, size: int, k: int) -> Series:
    """The unknown f_k of the system for f, cut to its first `size` rows, by Cramer's rule."""
    return _det(names.STAR_BAND, length, size, k) / _det(names.STAR_BAND, length, max(size, 0))


def _tau(length: int, i: int) -> Series:
    """The polynomial τ_i, which is the coefficient of w^i in w/(1 − 2w + w² − z³w³).

    It is found by adding up the geometric series in 2w − w² + z³w³.
    """
    ring, w_, z_ = sympy.ring("w, z", sympy.ZZ)
    total, term = ring.zero, w_
    for _ in range(i):
        total, term = total + term, term * (2 * w_ - w_**2 + z_**3 * w_**3)
    return in_z((int(total.get((i, e), 0)) for e in range(i + 1)), length)


# Each takes the number of terms, and then the indices of its sequence.
_SEQUENCES: dict[Any, Callable[..., Series]] = {
    names.f: partial(_paths, "a"),
    names.g: partial(_paths, "b"),
    names.phi: partial(_paths, "c"),
    names.psi: partial(_paths, "d"),
    names.f_below: lambda length, h, k: _paths("a", length, k, h),
    names.g_below: lambda length, h, k: _paths("b", length, k, h),
    names.f_counted: lambda length, h, k: _paths("a", length, k, h, h - 1),
    names.g_counted: lambda length, h, k: _paths("b", length, k, h, h - 1),
    names.D: partial(_det, names.BAND),
    names.D_star: partial(_det, names.STAR_BAND),
    names.D_replaced: lambda length, n, i: _det(names.BAND.transposed(), length, n, i - 1),
    names.f_truncated: _truncated,
    names.tau: _tau,
}


def _characteristic(sequence: Callable[[int], Series], at: fmpq) -> Series:
    """The value at X = `at` of the characteristic polynomial of the recurrence of `sequence`.

    The recurrence is found from the first members of the sequence, by Hankel determinants.
    """
    order = recurrence_order(sequence)
    rows = [[sequence(i + j) for j in range(order + 1)] for i in range(order)]
    top = _laplace([*rows, [at**j for j in range(order + 1)]])
    return top / _laplace([row[:-1] for row in rows])  # type: ignore[no-any-return]


def recurrence_order(sequence: Callable[[int], Series]) -> int:
    """The order of the linear recurrence that the first members of `sequence` satisfy.

    It is the size of the last Hankel determinant before the first one that is 0.
    """
    size = 1
    while _laplace([[sequence(i + j) for j in range(size)] for i in range(size)]):
        size += 1
    return size - 1


def _laplace(rows: Sequence[Sequence[Value]]) -> Value:
    """The determinant of a small matrix, expanded along its first column."""
    if not rows:
        return 1
    minors = ([row[1:] for row in (*rows[:i], *rows[i + 1 :])] for i in range(len(rows)))
    return sum((-1) ** i * rows[i][0] * _laplace(minor) for i, minor in enumerate(minors))


def is_bijection(count: tuple[str, int, int], rises: Sequence[int], n: int, level: int) -> bool:
    """Whether replacing h, u and d by the `rises` maps a set of paths one to one onto a set of
    walks.

    `count` gives the family, the length and the last level of the paths. The walks have `n` steps
    +1 and −2, never go below 0, and end on `level`.
    """
    family, length, k = count
    rise = dict(zip(Bijection.letters, rises, strict=True))
    paths = (word for word in _words(length, k) if classify(word) == (family, k))
    return sorted(tuple(map(rise.get, word)) for word in paths) == sorted(_walks(n, level))


@cache
def _words(length: int, level: int) -> list[str]:
    """The forward paths of `length` steps to `level`, each found by extending a shorter one."""
    if length <= 0:
        return [""] if length == level == 0 else []
    words = (word + letter for letter in RISE for word in _words(length - 1, level - RISE[letter]))
    return list(filter(classify, words))


@cache
def _walks(length: int, level: int) -> list[tuple[int, ...]]:
    """The nonnegative walks of `length` steps from 0 to `level`."""
    if length <= 0 or level < 0:
        return [()] if length == level == 0 else []
    return [(*walk, step) for step in Bijection.steps for walk in _walks(length - 1, level - step)]
