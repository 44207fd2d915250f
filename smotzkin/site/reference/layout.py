"""Place an acyclic graph in layers, with few crossings and a bounded width."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from itertools import chain, combinations, pairwise, product
from statistics import fmean

Graph = Mapping[str, Sequence[str]]

_SWEEPS = 24
_NODE_GAP, _LANE_GAP = 14, 9


@dataclass(eq=False)
class Slot:
    """The place of a node in its layer or, if it has no width, of an edge that passes through."""

    layer: int
    width: float = 0
    x: float = 0
    above: list["Slot"] = field(default_factory=list, repr=False)
    below: list["Slot"] = field(default_factory=list, repr=False)


def reduction(graph: Graph) -> dict[str, list[str]]:
    """`graph` without the edges that a longer path implies.

    >>> reduction({"a": [], "b": ["a"], "c": ["a", "b"]})
    {'a': [], 'b': ['a'], 'c': ['b']}
    """
    ancestors: dict[str, set[str]] = {}
    for node in TopologicalSorter(graph).static_order():
        ancestors[node] = set(graph[node]).union(*(ancestors[parent] for parent in graph[node]))
    return {
        node: [p for p in dict.fromkeys(parents) if not any(p in ancestors[q] for q in parents)]
        for node, parents in graph.items()
    }


def arrange(
    graph: Graph, widths: Mapping[str, float], room: float
) -> tuple[dict[str, Slot], dict[tuple[str, str], list[Slot]]]:
    """A slot for each node, below its parents, and for each edge the slots that it runs through.

    The nodes of one layer are together at most `room` wide.

    >>> nodes, routes = arrange({"a": [], "b": ["a"]}, {"a": 10, "b": 10}, room=100)
    >>> [slot.layer for slot in routes["a", "b"]]
    [0, 1]
    """
    nodes = {n: Slot(layer, widths[n]) for n, layer in _layering(graph, widths, room).items()}
    lanes: dict[tuple[str, int], Slot] = {}  # the edges from one node share a lane
    routes = {}
    for node, parents in graph.items():
        for parent in parents:
            between = range(nodes[parent].layer + 1, nodes[node].layer)
            passed = [lanes.setdefault((parent, layer), Slot(layer)) for layer in between]
            routes[parent, node] = [nodes[parent], *passed, nodes[node]]
    for upper, lower in dict.fromkeys(pair for r in routes.values() for pair in pairwise(r)):
        upper.below.append(lower)
        lower.above.append(upper)
    by_layer = defaultdict(list)
    for slot in (*nodes.values(), *lanes.values()):
        by_layer[slot.layer].append(slot)
    layers = _untangled([by_layer[layer] for layer in sorted(by_layer)])
    _straighten(layers)
    return nodes, routes


def _layering(graph: Graph, widths: Mapping[str, float], room: float) -> dict[str, int]:
    """Each node in the first layer with room below its parents, then down to its children."""
    layer: dict[str, int] = {}
    taken: dict[int, float] = defaultdict(float)

    def put(node: str, choices: range) -> None:
        layer[node] = next(c for c in choices if not taken[c] or taken[c] + widths[node] <= room)
        taken[layer[node]] += widths[node]

    def place(node: str) -> int:
        if node not in layer:
            put(node, range(max(map(place, graph[node]), default=-1) + 1, len(graph)))
        return layer[node]

    used_by_others = {parent for parents in graph.values() for parent in parents}
    for node in sorted(graph, key=lambda node: not graph[node] and node not in used_by_others):
        place(node)
    for node in reversed(layer):
        children = [layer[child] for child in graph if node in graph[child]]
        if len(children) > len(graph[node]):
            taken[layer[node]] -= widths[node]
            put(node, range(min(children) - 1, -1, -1))
    used = sorted(set(layer.values()))
    return {node: used.index(layer[node]) for node in graph}


def _untangled(layers: list[list[Slot]]) -> list[list[Slot]]:
    """Sort each layer by the mean position of its neighbours, down and up; keep the best round."""
    rounds = []
    for layer in layers:
        _pack(layer, [0] * len(layer))
    for sweep in range(_SWEEPS):
        for layer in layers[:: -1 if sweep % 2 else 1]:
            layer.sort(key=lambda s: _middle((s.below if sweep % 2 else s.above) or [s]))
            _pack(layer, [0] * len(layer))
        for layer in layers:
            _swap_neighbours(layer)
        rounds.append((sum(map(_crossings, layers)), [list(layer) for layer in layers]))
    return min(rounds, key=lambda each: each[0], default=(0, layers))[1]


def _swap_neighbours(layer: list[Slot]) -> None:
    def crossed(left: Slot, right: Slot) -> int:
        pairs = chain(product(left.above, right.above), product(left.below, right.below))
        return sum(one.x > other.x for one, other in pairs)

    for i in [*range(len(layer) - 1), *reversed(range(len(layer) - 1))]:
        if crossed(layer[i + 1], layer[i]) < crossed(layer[i], layer[i + 1]):
            layer[i], layer[i + 1] = layer[i + 1], layer[i]
    _pack(layer, [0] * len(layer))


def _crossings(layer: list[Slot]) -> int:
    edges = [(upper.x, lower.x) for upper in layer for lower in upper.below]
    return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(edges, 2))


def _straighten(layers: list[list[Slot]]) -> None:
    """Pull each slot towards its neighbours, within the width of the widest layer."""
    for layer in layers:
        _pack(layer, [0] * len(layer))
    edge = max((abs(slot.x) + slot.width / 2 for layer in layers for slot in layer), default=0)
    for _ in range(_SWEEPS):
        for layer in layers:
            _pack(layer, [_middle(slot.above + slot.below or [slot]) for slot in layer], edge)


def _middle(slots: list[Slot]) -> float:
    return fmean(slot.x for slot in slots)


def _pack(layer: list[Slot], wishes: Sequence[float], edge: float = float("inf")) -> None:
    """Put the slots in their order, apart, within ±`edge`, and as near their wishes as can be."""
    offsets = [0.0]
    for left, right in pairwise(layer):
        gap = _NODE_GAP if left.width or right.width else _LANE_GAP
        offsets.append(offsets[-1] + (left.width + right.width) / 2 + gap)
    blocks: list[list[float]] = []  # neighbours that touch move as one
    for wish, offset in zip(wishes, offsets, strict=True):
        blocks.append([wish - offset])
        while len(blocks) > 1 and fmean(blocks[-2]) > fmean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    low, high = layer[0].width / 2 - edge, edge - layer[-1].width / 2 - offsets[-1]
    shifts = (min(max(fmean(block), low), high) for block in blocks for _ in block)
    for slot, shift, offset in zip(layer, shifts, offsets, strict=True):
        slot.x = shift + offset
