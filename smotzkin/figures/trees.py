"""Paths beside their ternary trees."""

from collections.abc import Iterable
from itertools import count

from smotzkin.arguments import check_limit
from smotzkin.combinatorics.path import Path
from smotzkin.combinatorics.tree import Tree
from smotzkin.figures.figure import Figure
from smotzkin.figures.lattice import path_picture, tallest, word
from smotzkin.figures.svg import PAPER, picture, row, stroke, tag

MAX_LENGTH = 600
ACROSS, DOWN = 14, 20  # pixels between leaves, and between depths


def paths_with_trees(paths: Iterable[Path], caption: str) -> Figure:
    """Draw each complete path beside its ternary tree, with dots for nodes and squares for leaves.

    Limit: 600 steps a path.

    >>> paths_with_trees([Path("hud")], "The smallest tree.")
    hud  ((), (), ())
    The smallest tree.
    """
    shown = list(paths)
    top = tallest(shown)
    check_limit(max(map(len, shown)), MAX_LENGTH, "the length of a path drawn with its tree")
    pairs = (
        row(
            tag("div", path_picture(path, top), word(path)),
            tag("span", "↔", aria_hidden="true"),
            _tree_picture(path.to_tree()),
            class_="sm-pair",
        )
        for path in shown
    )
    plain = "\n".join(f"{path}  {path.to_tree()}" for path in shown)
    return Figure(caption, row(*pairs, class_="sm-pairs", align="stretch"), plain)


def _tree_picture(tree: Tree) -> str:
    """Draw a ternary tree, with evenly spaced leaves and each node above its middle child."""
    places = count(0, ACROSS)
    edges: list[str] = []
    nodes, leaves = [], []

    def place(node: Tree, y: int) -> int:
        """Collect the shapes of the subtree whose root is at `y`, and return the root's x."""
        if not node.children:
            leaves.append((next(places), y))
            return leaves[-1][0]
        xs = [place(child, y + DOWN) for child in node.children]
        edges.extend(f"M{xs[1]} {y}L{x} {y + DOWN}" for x in xs)
        nodes.append(tag("circle", cx=xs[1], cy=y, r=4))
        return xs[1]

    place(tree, 0)
    squares = "".join(f"M{x - 3} {y - 3}h6v6h-6z" for x, y in leaves)
    return picture(
        f"Ternary tree {tree}",
        (-5, -5, leaves[-1][0] + 10, max(y for _, y in leaves) + 10),
        1,
        tag("path", d="".join(edges), **stroke("currentColor", 1.2)),
        tag("path", d=squares, stroke="currentColor", style=f"fill:{PAPER}"),
        *nodes,
    )
