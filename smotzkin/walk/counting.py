"""Counting the runs of any machine by dynamic programming, one length after another.

This shares no code with `Machine.counts`, which defines the numbers of the paper's paths and which
the evaluator trusts. So the two check each other on the paper's machine.

An *instant* move is one of length 0. A loop of such moves *climbs* if it ends higher than it began,
and *sinks* if it ends lower.
"""

from collections import defaultdict
from functools import partial
from graphlib import TopologicalSorter
from math import inf, log2
from operator import add

from smotzkin.arguments import check_limit, natural
from smotzkin.walk import budget, ring
from smotzkin.walk.ring import ZERO, Count
from smotzkin.walk.state_graph import Arrow, StateGraph

Instant = tuple[int, int, int, int, Count]  # source, its level, target, its level, weight


def counts(
    machine: StateGraph, n: int, k: int | None, max_height: int | None = None
) -> list[Count]:
    """List the numbers of runs that end on level `k`, for each length from 0 to `n`.

    A run counts with its weight, and must not go above `max_height`. If `k` is None, it may end on
    any level.
    """
    is_open = k is None and max_height is None
    climb, rise = _reach(machine, 1)
    height = inf if max_height is None else max_height
    highest = height if machine.climbing else min(height, climb + rise * n)
    if is_open:
        machine.check_open_end()
    elif k is not None and not 0 <= k <= highest:
        return [0] * (natural(n, "the length", budget.MAX_LENGTH) + 1)
    elif machine.climbing:
        top, name = (max_height or 0, "max_height") if k is None else (k, "k")
        check_limit(top, budget.MAX_LEVEL, name)
    budget.check_size(n, "the length", budget.MAX_LENGTH, partial(_cost, machine, k, max_height))
    windows = _windows(machine, n, k, max_height)
    steps = [(*arrow, weight) for arrow, weight in machine.arrows.items() if arrow.length]
    instant = _instant_moves(machine, max(ceiling for _, ceiling in windows))
    longest = max([1, *(arrow.length for arrow in machine.arrows)])
    earlier: list[list[list[Count]]] = [[[] for _ in machine.states]] * longest
    found: list[Count] = []
    for floor, ceiling in windows:
        now: list[list[Count]] = [[0] * (ceiling + 1) for _ in machine.states]
        now[0][0] = 0 if found else 1  # the empty run
        for source, length, rise, target, weight in steps:
            before, low, high = earlier[-length][source], max(floor, rise), max(ceiling + 1, rise)
            runs = before[low - rise : high - rise]
            reached = slice(low, low + len(runs))
            moved = runs if weight == 1 else [weight * run for run in runs]
            now[target][reached] = map(add, now[target][reached], moved)
            if is_open:  # runs above the ceiling have the same future as those on it
                now[target][ceiling] += weight * sum(before[high - rise :])
        for source, level, target, next_level, weight in instant:
            if level <= ceiling and next_level <= ceiling:
                now[target][next_level] += weight * now[source][level]
        earlier = [*earlier[1:], now]
        wanted = slice(None) if k is None else slice(k, k + 1)
        found.append(sum(sum(now[end][wanted]) for end in machine.ends))
    return found


def _instant_moves(machine: StateGraph, top: int) -> list[Instant]:
    """List every move of length 0 once for each level up to `top` on which it can be made.

    The list is in topological order: a move comes after all those that lead to its state and level.
    So one pass through it accounts for every chain of such moves.
    """
    into = defaultdict[tuple[int, int], list[tuple[Arrow, int]]](list)
    for arrow in machine.instant:
        for level in range(max(0, -arrow.rise), top + 1 - max(0, arrow.rise)):
            into[arrow.target, level + arrow.rise].append((arrow, level))
    graph = {place: [(a.source, level) for a, level in into[place]] for place in into}
    return [
        (arrow.source, level, *place, machine.arrows[arrow])
        for place in TopologicalSorter(graph).static_order()
        for arrow, level in into.get(place, ())
    ]


def _reach(machine: StateGraph, direction: int) -> tuple[int, int]:
    """Bound how far a run can go up (`direction` 1) or down (−1), if it takes no loop of length 0.

    The result is a pair (c, r), which says that a run of length n goes at most c + r·n levels.
    """
    farthest = {a.source: 0 for a in machine.instant}
    for arrow in machine.instant:
        farthest[arrow.source] = max(farthest[arrow.source], direction * arrow.rise)
    at_once = sum(farthest.values())
    return at_once, at_once + max([0, *(direction * a.rise for a in machine.arrows if a.length)])


def _windows(
    machine: StateGraph, n: int, k: int | None, max_height: int | None
) -> list[tuple[int, int]]:
    """For each length from 0 to `n`, return the lowest and highest level that counting must track.

    Runs outside that range cannot exist, or cannot end on level `k` by the length `n`.

    A run that has not yet passed a climbing loop is no higher than its steps can `reach`. One
    that will pass no more sinking loop is near enough to level `k` to `return_to` it. As the
    counts are finite, one of the two is always the case. With an open end, the ceiling need
    only be too high to return to level 0.
    """
    (climb, rise), (drop, fall) = _reach(machine, 1), _reach(machine, -1)
    windows = []
    for done in range(n + 1):
        reach, return_to = climb + rise * done, (k or 0) + drop + fall * (n - done)
        floor = 0 if machine.climbing else max((k or 0) - climb - rise * (n - done), 0)
        if k is None and (machine.instant or max_height is not None):
            ceiling = (max_height or 0) if machine.climbing else reach
        elif machine.climbing:
            ceiling = max(reach, return_to) if machine.sinking else return_to
        else:
            ceiling = reach if machine.sinking else min(reach, return_to)
        windows.append((floor, ceiling if max_height is None else min(ceiling, max_height)))
    return windows


def _cost(machine: StateGraph, k: int | None, max_height: int | None, n: int) -> float:
    """Estimate the work of counting the runs up to length `n`, where 1 is the most allowed."""
    windows = _windows(machine, n, k, max_height)
    weights = [ZERO + weight for weight in machine.arrows.values()]
    top = max(ceiling for _, ceiling in windows)
    places = sum(max(ceiling - floor, 0) + 20 for floor, ceiling in windows)
    chain = len({arrow.source for arrow in machine.instant})
    moves_made = n * (1 + chain) + chain * top
    leaving = [1] * len(machine.states)
    for arrow, weight in zip(machine.arrows, weights, strict=True):
        leaving[arrow.source] += ring.norm([weight])
    terms, bits = ring.monomials([weights], moves_made // 2), moves_made * log2(max(leaving))
    sorting = budget.work(2_000 * top * len(machine.instant))
    return budget.work(places * sum(map(len, weights)), terms, bits) + sorting
