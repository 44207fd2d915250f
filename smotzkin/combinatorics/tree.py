"""Ternary trees, and the walks that encode them. No operation recurses."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from smotzkin.arguments import check_limit
from smotzkin.combinatorics.heights import MAX_STEPS

__all__ = ["Tree"]

MAX_NODES = MAX_STEPS // 3

Nested: TypeAlias = "Tree | Sequence[Nested] | None"


class Tree:
    """A ternary tree: `Tree()` is a leaf and `Tree(left, middle, right)` an inner node.

    It is immutable. Unlike nested tuples, it can be compared, hashed, printed and pickled at any
    depth. Its `str` is the same tree as nested tuples.

    Limit: 3,333,333 inner nodes.

    >>> leaf = Tree()
    >>> print(Tree(leaf, Tree(leaf, leaf, leaf), leaf))
    ((), ((), (), ()), ())
    """

    __slots__ = ("_children", "_size")
    _children: tuple["Tree", ...]
    _size: int

    def __init__(self, *children: "Tree") -> None:
        if len(children) not in (0, 3):
            raise ValueError(f"a node has 0 or 3 children, not {len(children)}")
        size = 1 if children else 0
        for child in children:
            if not isinstance(child, Tree):
                raise TypeError(f"a child must be a Tree, not {type(child).__name__}")
            size += child._size
        check_limit(size, MAX_NODES, "the number of inner nodes")
        self._children, self._size = children, size

    @property
    def children(self) -> tuple["Tree", ...]:
        """The three subtrees from left to right, or none for a leaf.

        >>> Tree(Tree(), Tree(), Tree()).children
        (Tree(), Tree(), Tree())
        """
        return self._children

    @property
    def size(self) -> int:
        """The number of inner nodes.

        >>> Tree(Tree(), Tree(), Tree()).size
        1
        """
        return self._size

    def __eq__(self, other: object) -> bool:
        return encode(self) == encode(other) if isinstance(other, Tree) else NotImplemented

    def __hash__(self) -> int:
        return hash(encode(self))

    def __reduce__(self) -> tuple[Callable[[str], "Tree"], tuple[str]]:
        return decode, (encode(self),)

    def __str__(self) -> str:
        pieces: list[str] = []
        stack: list[Tree | str] = [self]
        while stack:
            item = stack.pop()
            if isinstance(item, str):
                pieces.append(item)
            elif item._children:
                left, middle, right = item._children
                stack += (")", right, ", ", middle, ", ", left, "(")
            else:
                pieces.append("()")
        return "".join(pieces)

    def __repr__(self) -> str:
        return str(self).replace("(", "Tree(")


def encode(tree: Nested) -> str:
    """Encode a ternary tree as a walk with the steps +1 and −2, written as `+` and `-`.

    The nodes are listed in postorder, with `+` for a leaf and `-` for an inner node. The first leaf
    is left out.

    >>> encode(((), ((), (), ()), ()))
    '+++-+-'
    """
    steps, stack, size = [], [tree], 0
    while stack:
        node = stack.pop()
        children = node.children if isinstance(node, Tree) else () if node is None else node
        if not isinstance(children, (tuple, list)):
            raise TypeError(f"a node is a Tree, tuple, list or None, not {type(node).__name__}")
        if len(children) not in (0, 3):
            raise ValueError(f"a node has 0 or 3 children, not {len(children)}")
        steps.append("-" if children else "+")
        if children:
            size += 1
            check_limit(size, MAX_NODES, "the number of inner nodes")
            stack += children
    return "".join(reversed(steps))[1:]


def decode(walk: str) -> Tree:
    """Build the ternary tree from its walk of `+` and `-`. This undoes `encode`."""
    leaf = Tree()
    stack = [leaf]
    for step in walk:
        if step == "+":
            stack.append(leaf)
        else:
            stack[-3:] = [Tree(*stack[-3:])]
    return stack[0]
