"""The layered drawing of the argument."""

from itertools import combinations, pairwise

from hypothesis import given
from hypothesis import strategies as st

from smotzkin.site.reference.layout import arrange, reduction


@st.composite
def graphs(draw):
    size = draw(st.integers(1, 12))
    parents = [draw(st.sets(st.integers(0, n - 1), max_size=4)) if n else [] for n in range(size)]
    return {str(n): [str(p) for p in parents[n]] for n in draw(st.permutations(range(size)))}


def ancestors(graph, node):
    return set(graph[node]).union(*(ancestors(graph, parent) for parent in graph[node]))


@given(graphs())
def test_the_reduction_keeps_every_path_and_no_spare_edge(graph):
    reduced = reduction(graph)
    for node, parents in reduced.items():
        assert ancestors(reduced, node) == ancestors(graph, node)
        assert not any(set(parents) & ancestors(reduced, parent) for parent in parents)


@given(graphs())
def test_edges_run_down_and_nothing_overlaps(graph):
    nodes, routes = arrange(graph, {node: 40 + 5 * int(node) for node in graph}, room=200)
    assert set(routes) == {(parent, node) for node in graph for parent in graph[node]}
    for route in routes.values():
        assert all(lower.layer == upper.layer + 1 for upper, lower in pairwise(route))
    slots = {*nodes.values(), *(slot for route in routes.values() for slot in route)}
    for one, other in combinations(slots, 2):
        assert one.layer != other.layer or abs(one.x - other.x) > (one.width + other.width) / 2
    for layer in {slot.layer for slot in slots}:
        assert sum(slot.width for slot in slots if slot.layer == layer) <= 200
