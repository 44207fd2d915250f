"""Counting runs, one length after another. The counts on all levels are one polynomial."""

from collections import defaultdict
from graphlib import TopologicalSorter
from math import log2

from flint import fmpz_poly

from smotzkin.arguments import check_limit
from smotzkin.walk import limits
from smotzkin.walk.machine import Machine

PIECE = 6  # FLINT multiplies by so short a polynomial term by term, which is much faster here


def counts(machine: Machine, n: int, k: int, max_height: int | None = None) -> list[int]:
    """The number of runs that end on level `k`, for each length from 0 to `n`."""
    if k < 0 or _floors(machine, n, k)[0] or (max_height is not None and k > max_height):
        return [0] * (n + 1)
    check_limit(k, limits.MAX_LEVEL, "k")
    limits.check_cost(n, "the length", lambda n: _cost(machine, n, k, max_height), limits.COUNTING)
    ceilings, states = _ceilings(machine, n, k, max_height), range(len(machine.states))
    free, fall = _instant_moves(machine, max(ceilings)), machine.fall
    pieces: dict[tuple[int, int, int, int], fmpz_poly] = defaultdict(fmpz_poly)
    for (source, length, rise, target), colours in machine.arrows.items():
        if length:
            piece, place = divmod(rise + fall, PIECE)
            pieces[source, length, piece * PIECE - fall, target][place] = colours
    earlier = [[fmpz_poly() for _ in states]] * max([1, *(key[1] for key in pieces)])
    found = []
    for done, (floor, ceiling) in enumerate(zip(_floors(machine, n, k), ceilings, strict=True)):
        now = [fmpz_poly([int(done == state == 0)]) for state in states]
        for (source, length, shift, target), step in pieces.items():
            moved = earlier[-length][source] * step
            now[target] += moved.left_shift(shift) if shift >= 0 else moved.right_shift(-shift)
        now = [levels.truncate(ceiling + 1) for levels in now]
        now = [levels.right_shift(floor).left_shift(floor) for levels in now] if floor else now
        for source, level, target, next_level, colours in free:
            if next_level <= ceiling and (runs := now[source][level]):
                now[target][next_level] += colours * runs
        earlier = [*earlier[1:], now]
        found.append(sum(int(now[end][k]) for end in machine.ends))
    return found


def _instant_moves(machine: Machine, top: int) -> list[tuple[int, int, int, int, int]]:
    """Each move of length 0 on each level up to `top`, after all those that lead to it."""
    into = defaultdict(list)
    for arrow in machine.instant:
        for level in range(max(0, -arrow.rise), top + 1 - max(0, arrow.rise)):
            into[arrow.target, level + arrow.rise].append((arrow, level))
    graph = {place: [(a.source, level) for a, level in into[place]] for place in into}
    return [
        (arrow.source, level, *place, machine.arrows[arrow])
        for place in TopologicalSorter(graph).static_order()
        for arrow, level in into.get(place, ())
    ]


def _reach(machine: Machine, direction: int) -> tuple[int, int]:
    """How far a run without loops of length 0 can go: at once, and for each unit of length."""
    farthest = {a.source: 0 for a in machine.instant}
    for arrow in machine.instant:
        farthest[arrow.source] = max(farthest[arrow.source], direction * arrow.rise)
    at_once = sum(farthest.values())
    return at_once, at_once + max([0, *(direction * a.rise for a in machine.arrows if a.length)])


def _floors(machine: Machine, n: int, k: int) -> list[int]:
    """For each length, a level below which a run cannot reach level `k` by length `n`."""
    climb, rise = _reach(machine, 1)
    floors = (k - climb - rise * (n - done) for done in range(n + 1))
    return [0 if machine.climbing else max(floor, 0) for floor in floors]


def _ceilings(machine: Machine, n: int, k: int, max_height: int | None) -> list[int]:
    """For each length, the highest level of a run that ends on level `k` by length `n`.

    The counts are finite, so either the run has not yet climbed for free and cannot be high,
    or it will not sink for free any more and must be near enough to come back.
    """
    (climb, rise), (drop, fall) = _reach(machine, 1), _reach(machine, -1)
    ceilings = []
    for done in range(n + 1):
        come, go = climb + rise * done, k + drop + fall * (n - done)
        if machine.climbing:
            ceiling = max(come, go) if machine.sinking else go
        else:
            ceiling = come if machine.sinking else min(come, go)
        ceilings.append(ceiling if max_height is None else min(ceiling, max_height))
    return ceilings


def _cost(machine: Machine, n: int, k: int, max_height: int | None) -> float:
    """Each level at each length costs by the size of its numbers, and free moves cost more."""
    ceilings, leaving = _ceilings(machine, n, k, max_height), defaultdict[int, int](lambda: 1)
    for arrow, colours in machine.arrows.items():
        leaving[arrow.source] += colours
    chain = len({arrow.source for arrow in machine.instant})
    moves_made = n * (1 + chain) + chain * max(ceilings)
    bits = log2(max(leaving.values(), default=1)) * moves_made
    products = {arrow._replace(rise=0) for arrow in machine.arrows}
    each = (len(machine.arrows) + 3 * len(products)) * (bits + 2_000) + len(
        machine.instant
    ) * 50_000
    floors = _floors(machine, n, k)
    places = sum(max(top - floor, 0) + 100 for floor, top in zip(floors, ceilings, strict=True))
    return places * each + max(ceilings) * len(machine.instant) * 1e7
