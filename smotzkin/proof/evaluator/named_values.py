"""The named objects for given indices: paths are counted, and determinants written out."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from itertools import islice, permutations, product
from math import prod
from typing import Any

import sympy
from flint import fmpq
from sympy.combinatorics import Permutation

from smotzkin.algebra import polynomials
from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import W, X, t, u, w, x, z
from smotzkin.algebra.series import Series, solve_for_t
from smotzkin.combinatorics.definition import classify
from smotzkin.combinatorics.machine import FORWARD, MACHINES, RISE, Machine
from smotzkin.proof.syntax import names
from smotzkin.proof.syntax.nodes import Bijection

Value = Any  # an fmpq or a Series


# Values of no special kind for w/z, u and X: w must be small for its series to converge. The last
# is tried only where w occurs and may be 0, since it gives the plainest witnesses.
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


def count(family: str, n: int, k: int, below: int | None = None) -> int:
    """The number of paths of the family with length `n` and final level `k`.

    >>> count("d", 9, 1)
    43
    """
    return _table(MACHINES[family], 2 ** n.bit_length(), below)[n][family, k] if n >= 0 else 0


@cache
def _table(machine: Machine, size: int, below: int | None) -> list[Counter[tuple[str, int]]]:
    return list(islice(machine.counts(below), size))


@cache
def _without_flat_on_top(below: int, size: int) -> list[Counter[tuple[str, int]]]:
    """As `_table`, for the forward paths that also take no flat step on the highest level."""
    rows = [Counter({(FORWARD.start, 0): int(below > 0)})]
    while len(rows) < size:
        rows.append(Counter())
        for ((family, level), ways), move in product(rows[-2].items(), FORWARD.moves):
            ceiling = below - 1 if move.letter == "h" else below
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
    """The value of one of the objects that have a meaning of their own."""

    def paths(family: str, k: int, below: int | None = None) -> Series:
        start = max(k, 0)  # no shorter path reaches level k
        lengths = range(start, start + length // 2 + 1)
        return in_z((count(family, n, k, below) for n in lengths), length, start)

    def det(band: Band, size: int, replaced: int | None = None) -> Series:
        return in_z(determinant(band, size, replaced), length + 4 * max(size, 0))

    values = SETTINGS[setting]
    if name in names.COUNTS:
        return fmpq(count(name.__name__, *indices))
    if name in names.COEFFICIENTS_IN_Z:
        return paths(names.COEFFICIENTS_IN_Z[name].__name__, *indices)
    if name in names.COEFFICIENTS_IN_U:
        series = names.COEFFICIENTS_IN_U[name]
        return sum(
            named_value(series, (k,), length, 0) * values[u] ** k for k in range(length // 2)
        )
    if name in names.BOUNDED.values():
        return paths("a" if name == names.f_below else "b", indices[1], below=indices[0])
    if name in names.COUNTED.values():
        end = ("a" if name == names.f_counted else "b", indices[1])
        start = max(indices[1], 0)
        rows = _without_flat_on_top(indices[0], 2 ** (start + length // 2).bit_length())
        return in_z((row[end] for row in rows[start:]), length, start)
    if name in names.DETERMINANTS:
        return det(names.DETERMINANTS[name], *indices)
    if name == names.D_replaced:
        return det(names.BAND.transposed(), indices[0], indices[1] - 1)
    if name == names.f_truncated:
        return det(names.STAR_BAND, *indices) / det(names.STAR_BAND, max(indices[0], 0))
    if name == names.tau:
        return _tau(indices[0], length)
    return _guessed_characteristic(lambda h: det(names.BAND, h), values[X])


def _tau(i: int, length: int) -> Series:
    """[w^i] w/(1 − 2w + w² − z³w³), by adding up the powers of 2w − w² + z³w³."""
    ring, w_, z_ = sympy.ring("w, z", sympy.ZZ)
    total, term = ring.zero, w_
    for _ in range(i):
        total, term = total + term, term * (2 * w_ - w_**2 + z_**3 * w_**3)
    return in_z((int(total.get((i, e), 0)) for e in range(i + 1)), length)


def _guessed_characteristic(sequence: Callable[[int], Series], at: fmpq) -> Series:
    """The characteristic polynomial of the shortest recurrence that the first terms obey."""
    order = recurrence_order(sequence)
    rows = [[sequence(i + j) for j in range(order + 1)] for i in range(order)]
    top = _leibniz([*rows, [at**j for j in range(order + 1)]])
    return top / _leibniz([row[:-1] for row in rows])  # type: ignore[no-any-return]


def recurrence_order(sequence: Callable[[int], Series]) -> int:
    """The size of the last Hankel determinant before one vanishes."""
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
    """List the paths, list the walks, and compare."""
    family, length, k = count
    rise = dict(zip(Bijection.letters, rises, strict=True))
    images = [
        tuple(rise[letter] for letter in word) for word in _words(length).get((family, k), [])
    ]
    return sorted(images) == sorted(_walks(n).get(level, []))


@cache
def _words(length: int) -> dict[tuple[str, int] | None, list[str]]:
    """The forward paths by family and level. Every beginning of a path is a path."""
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
