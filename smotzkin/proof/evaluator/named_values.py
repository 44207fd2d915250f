"""The values of the letters and the built-in names, from counted paths and whole determinants."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache, partial
from itertools import permutations, product
from math import inf, prod
from typing import Any

import sympy
from flint import fmpq
from sympy.combinatorics import Permutation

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
    """The letters as series in ε, the square root of `letter`, each to `length` terms."""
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


def count(family: str, n: int, k: int, below: float = inf, flat_below: float = inf) -> int:
    """The number of paths of the family with length `n` and final level `k`.

    They stay under the level `below`, and take flat steps only under the level `flat_below`.
    """
    if n < 0:
        return 0
    return _table(MACHINES[family], 2 ** n.bit_length(), below, flat_below)[n][family, k]


@cache
def _table(
    machine: Machine, size: int, below: float, flat_below: float
) -> list[Counter[tuple[str, int]]]:
    """For each length below `size`, how many paths end in each (family, level)."""
    rows = [Counter({(machine.start, 0): int(below > 0)})]
    while len(rows) < size:
        rows.append(Counter())
        for ((family, level), ways), move in product(rows[-2].items(), machine.moves):
            ceiling = min(below, flat_below) if move.letter == "h" else below
            if move.source == family and 0 <= level + RISE[move.letter] < ceiling:
                rows[-1][move.target, level + RISE[move.letter]] += ways
    return rows


@cache
def determinant(band: Band, size: int, replaced: int | None = None) -> list[int]:
    """The coefficients of the determinant, with the column `replaced` by (1, 0, 0, ...)."""
    if size < 0 or (replaced is not None and not 0 <= replaced < size):
        return []
    rows = [[sympy.S.Zero] * size for _ in range(size)]
    for row, offset in product(range(size), band.offsets):
        if 0 <= row + offset < size:
            rows[row][row + offset] = band.entry(row, row + offset)
    if replaced is not None:
        for row in range(size):
            rows[row][replaced] = sympy.Integer(int(row == 0))
    return [int(c) for c in polynomials.determinant(rows).coeffs()]


def in_z(coefficients: Iterable[int], length: int, start: int = 0) -> Series:
    """The series with these coefficients from z^start on, to `length` terms in ε."""
    return Series(coefficients, start + length // 2, start).spread(2)


@cache
def named_value(name: Any, indices: tuple[int, ...], length: int, setting: int = 0) -> Value:
    """The value of a built-in name, to `length` terms in ε."""
    if name in names.COUNTS:
        return fmpq(count(name.__name__, *indices))
    if name in _SEQUENCES:
        return _SEQUENCES[name](length, *indices)
    if name in names.COEFFICIENTS_IN_U:
        series, at = names.COEFFICIENTS_IN_U[name], SETTINGS[setting][u]
        return sum(named_value(series, (k,), length, 0) * at**k for k in range(length // 2))
    if name == names.chi:
        return _characteristic(partial(_det, names.BAND, length), SETTINGS[setting][X])
    raise Undecided(f"the evaluator does not know {name}")


def _paths(family: str, length: int, k: int, *bounds: int) -> Series:
    start = max(k, 0)  # no shorter path reaches level k
    lengths = range(start, start + length // 2 + 1)
    return in_z((count(family, n, k, *bounds) for n in lengths), length, start)


def _det(band: Band, length: int, size: int, replaced: int | None = None) -> Series:
    return in_z(determinant(band, size, replaced), length + 4 * max(size, 0))


def _truncated(length: int, size: int, k: int) -> Series:
    """The unknown number `k` of the system with `size` rows, by Cramer's rule."""
    return _det(names.STAR_BAND, length, size, k) / _det(names.STAR_BAND, length, max(size, 0))


def _tau(length: int, i: int) -> Series:
    """[w^i] w/(1 − 2w + w² − z³w³), by adding up the powers of 2w − w² + z³w³."""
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
    """The value `at` a number of the characteristic polynomial that the first members obey."""
    order = recurrence_order(sequence)
    rows = [[sequence(i + j) for j in range(order + 1)] for i in range(order)]
    top = _leibniz([*rows, [at**j for j in range(order + 1)]])
    return top / _leibniz([row[:-1] for row in rows])  # type: ignore[no-any-return]


def recurrence_order(sequence: Callable[[int], Series]) -> int:
    """The order of the recurrence: the size of the last Hankel determinant before one is 0."""
    size = 1
    while _leibniz([[sequence(i + j) for j in range(size)] for i in range(size)]):
        size += 1
    return size - 1


def _leibniz(rows: Sequence[Sequence[Value]]) -> Value:
    return sum(
        prod(
            (row[j] for row, j in zip(rows, p, strict=True)), start=int(Permutation(p).signature())
        )
        for p in permutations(range(len(rows)))
    )


def is_bijection(count: tuple[str, int, int], rises: Sequence[int], n: int, level: int) -> bool:
    """Do the `rises` map the paths (family, length, level) one to one onto the walks?"""
    family, length, k = count
    rise = dict(zip(Bijection.letters, rises, strict=True))
    images = [
        tuple(rise[letter] for letter in word) for word in _words(length).get((family, k), [])
    ]
    return sorted(images) == sorted(_walks(n).get(level, []))


@cache
def _words(length: int) -> dict[tuple[str, int] | None, list[str]]:
    """The forward paths by family and level, each found by extending a shorter one."""
    if length <= 0:
        return {classify(""): [""]} if length == 0 else {}
    words: dict[tuple[str, int] | None, list[str]] = {}
    for shorter in _words(length - 1).values():
        for word in map("".join, product(shorter, Bijection.letters)):
            if kind := classify(word):
                words.setdefault(kind, []).append(word)
    return words


@cache
def _walks(length: int) -> dict[int, list[tuple[int, ...]]]:
    walks: dict[int, list[tuple[int, ...]]] = {}
    for walk in product(Bijection.steps, repeat=length) if length >= 0 else ():
        if all(sum(walk[:end]) >= 0 for end in range(length + 1)):
            walks.setdefault(sum(walk), []).append(walk)
    return walks
