"""Counting runs, one length after another.

For each state and each monomial in the marks, the counts on all levels are the coefficients of
one polynomial, so that a step is a multiplication.
"""

from collections import defaultdict
from graphlib import TopologicalSorter
from math import log2

from flint import fmpz_poly

from smotzkin.arguments import check_limit
from smotzkin.walk import limits
from smotzkin.walk.machine import Arrow, Machine
from smotzkin.walk.ring import MARKS, RING, ZERO, Polynomial, monomials, norm

PIECE = 6  # FLINT multiplies by a polynomial this short term by term, which is much faster here
BASE = 2**32  # a monomial is a number with its exponents as digits, so multiplying is adding
Counts = defaultdict[int, fmpz_poly]  # by monomial


def counts(
    machine: Machine, n: int, k: int | None, max_height: int | None = None
) -> list[Polynomial]:
    """The total weight of the runs that end on level `k`, for each length from 0 to `n`."""
    if k is None:
        if max_height is None:
            machine.check_open_end()
        elif machine.climbing:
            check_limit(max_height, limits.MAX_LEVEL, "max_height")
    elif k < 0 or _floors(machine, n, k)[0] or (max_height is not None and k > max_height):
        return [ZERO] * (n + 1)
    else:
        check_limit(k, limits.MAX_LEVEL, "k")
    limits.check_cost(n, "the length", lambda n: _cost(machine, n, k, max_height), limits.COUNTING)
    ceilings = _ceilings(machine, n, k, max_height)
    steps, instant = _steps(machine), _instant_moves(machine, max(ceilings))
    earlier = [[Counts() for _ in machine.states]] * max([1, *(key[1] for key in steps)])
    found: list[Polynomial] = []
    for floor, ceiling in zip(_floors(machine, n, k), ceilings, strict=True):
        now = [Counts(fmpz_poly) for _ in machine.states]
        if not found:
            now[0][0][0] = 1  # the empty run: in the start, without marks, on level 0
        for (source, length, shift, target, mark), step in steps.items():
            for monomial, levels in earlier[-length][source].items():
                moved = levels * step
                moved = moved.left_shift(shift) if shift >= 0 else moved.right_shift(-shift)
                now[target][monomial + mark] += moved
        now = [_between(state, floor, ceiling) for state in now]
        for source, level, target, next_level, mark, factor in instant:
            if next_level <= ceiling:
                for monomial, levels in [*now[source].items()]:
                    if runs := levels[level]:
                        now[target][monomial + mark][next_level] += factor * runs
        earlier = [*earlier[1:], now]
        found.append(sum((_on_level(now[end], k) for end in machine.ends), ZERO))
    return found


def _terms(weight: Polynomial) -> list[tuple[int, int]]:
    """The monomials of a `weight`, as numbers, with their coefficients."""
    return [
        (sum(int(e) * BASE**place for place, e in enumerate(exponents[3:])), int(factor))
        for exponents, factor in weight.terms()
    ]


def _on_level(state: Counts, k: int | None) -> Polynomial:
    """The total weight on level `k`, or on all levels."""
    terms = {}
    for monomial, levels in state.items():
        exponents = (monomial // BASE**place % BASE for place in range(len(MARKS)))
        terms[0, 0, 0, *exponents] = levels(1) if k is None else levels[k]
    return RING.from_dict(terms)


def _between(state: Counts, floor: int, ceiling: int) -> Counts:
    """The counts on the levels from `floor` to `ceiling`."""
    kept = Counts(fmpz_poly)
    for monomial, levels in state.items():
        if levels := levels.truncate(ceiling + 1):
            kept[monomial] = levels.right_shift(floor).left_shift(floor) if floor else levels
    return kept


def _steps(machine: Machine) -> dict[tuple[int, int, int, int, int], fmpz_poly]:
    """The moves of positive length as polynomials, by source, length, shift, target and mark."""
    steps = defaultdict[tuple[int, int, int, int, int], fmpz_poly](fmpz_poly)
    for (source, length, rise, target), weight in machine.arrows.items():
        place = (rise + machine.fall) % PIECE
        for mark, factor in _terms(weight) if length else ():
            steps[source, length, rise - place, target, mark][place] = factor
    return steps


def _instant_moves(machine: Machine, top: int) -> list[tuple[int, int, int, int, int, int]]:
    """Each term of each move of length 0 on each level up to `top`, after all that lead to it."""
    into = defaultdict[tuple[int, int], list[tuple[Arrow, int]]](list)
    for arrow in machine.instant:
        for level in range(max(0, -arrow.rise), top + 1 - max(0, arrow.rise)):
            into[arrow.target, level + arrow.rise].append((arrow, level))
    graph = {place: [(a.source, level) for a, level in into[place]] for place in into}
    terms = {arrow: _terms(machine.arrows[arrow]) for arrow in machine.instant}
    return [
        (arrow.source, level, *place, *term)
        for place in TopologicalSorter(graph).static_order()
        for arrow, level in into.get(place, ())
        for term in terms[arrow]
    ]


def _reach(machine: Machine, direction: int) -> tuple[int, int]:
    """How far a run can go in `direction` without instant loops: at first, and per unit length."""
    farthest = {a.source: 0 for a in machine.instant}
    for arrow in machine.instant:
        farthest[arrow.source] = max(farthest[arrow.source], direction * arrow.rise)
    at_once = sum(farthest.values())
    return at_once, at_once + max([0, *(direction * a.rise for a in machine.arrows if a.length)])


def _floors(machine: Machine, n: int, k: int | None) -> list[int]:
    """For each length, a level below which a run cannot reach level `k` by length `n`."""
    if k is None or machine.climbing:
        return [0] * (n + 1)
    climb, rise = _reach(machine, 1)
    return [max(k - climb - rise * (n - done), 0) for done in range(n + 1)]


def _ceilings(machine: Machine, n: int, k: int | None, max_height: int | None) -> list[int]:
    """For each length, a bound on the level of a run that ends on level `k` by length `n`.

    A run that has not yet passed a climbing loop is no higher than its steps can `reach`. One
    that will pass no more sinking loop is near enough to level `k` to `return_to` it. As the
    counts are finite, one of the two is always the case.
    """
    (climb, rise), (drop, fall) = _reach(machine, 1), _reach(machine, -1)
    ceilings = []
    for done in range(n + 1):
        reach, return_to = climb + rise * done, (k or 0) + drop + fall * (n - done)
        if k is None:
            ceiling = (max_height or 0) if machine.climbing else reach
        elif machine.climbing:
            ceiling = max(reach, return_to) if machine.sinking else return_to
        else:
            ceiling = reach if machine.sinking else min(reach, return_to)
        ceilings.append(ceiling if max_height is None else min(ceiling, max_height))
    return ceilings


def _cost(machine: Machine, n: int, k: int | None, max_height: int | None) -> float:
    """An estimate of the work: levels × lengths × monomials × moves × the size of the numbers."""
    ceilings, leaving = _ceilings(machine, n, k, max_height), defaultdict[int, int](lambda: 1)
    for arrow, weight in machine.arrows.items():
        leaving[arrow.source] += norm([weight])
    chain = len({arrow.source for arrow in machine.instant})
    moves_made = n * (1 + chain) + chain * max(ceilings)
    bits = log2(max(leaving.values(), default=1)) * moves_made
    terms = sum(map(len, machine.arrows.values()))
    instant = sum(len(machine.arrows[arrow]) for arrow in machine.instant)
    products = {(a._replace(rise=0), m) for a, w in machine.arrows.items() for m in w.monoms()}
    each = (terms + 3 * len(products)) * (bits + 2_000) + instant * 50_000
    floors = _floors(machine, n, k)
    places = sum(max(top - floor, 0) + 100 for floor, top in zip(floors, ceilings, strict=True))
    halfway = monomials([machine.arrows.values()], moves_made // 2)
    return places * halfway * each + max(ceilings) * instant * 1e7
