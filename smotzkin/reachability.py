"""Breadth-first search in a directed graph."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def reachable(
    starts: Iterable[Node], successors: Callable[[Node], Iterable[Node]]
) -> Iterator[Node]:
    """Yield the `starts` and every node that can be reached from them, each once.

    `successors(node)` gives the nodes that are one edge further on. A node is yielded as soon as
    it is found, so the caller can give up on a graph that turns out to be too large.

    >>> list(reachable([1], lambda number: [2 * number % 7]))
    [1, 2, 4]
    """
    found = list(dict.fromkeys(starts))
    yield from found
    for node in found:
        fresh = [other for other in dict.fromkeys(successors(node)) if other not in found]
        found += fresh
        yield from fresh
