"""One path of any family, found by following the moves of its machine."""

import random
from typing import TYPE_CHECKING

from smotzkin.arguments import natural
from smotzkin.figures.figure import Figure
from smotzkin.figures.lattice import on_grid, polyline
from smotzkin.figures.svg import RED, tag

if TYPE_CHECKING:  # importing it would load SymPy
    from smotzkin.walk import Walk

MAX_LENGTH, MAX_HEIGHT = 100, 30
Point = tuple[int, int]


def walk_figure(
    walk: "Walk", length: int, caption: str, max_height: int = 4, seed: int = 0
) -> Figure:
    """Draw one path of the family `walk` that has this `length` and ends on level 0.

    It stays at or below `max_height`, and has a dot after each step.

    A search finds it by trying the moves in a random order, which `seed` fixes. So it is only an
    example, and is not drawn uniformly from all the paths.

    >>> from smotzkin import Walk
    >>> walk_figure(Walk([2, -1]), 3, "The only one.")
    (0, 0) (1, 2) (2, 1) (3, 0)
    The only one.
    """
    width = natural(length, "length", MAX_LENGTH)
    points = _find(walk, width, natural(max_height, "max_height", MAX_HEIGHT), random.Random(seed))
    top, plain = max(1, *(y for _, y in points)), " ".join(map(str, points))
    corners = [(x, top - y) for x, y in points]
    line = polyline(corners, reverse=False, width=2.5)
    dots = tag("g", *(tag("circle", cx=x, cy=y, r=0.16) for x, y in corners), style=f"fill:{RED}")
    drawing = on_grid(f"Path through the points {plain}", width, top, 20, line, dots)
    return Figure(caption, drawing, plain)


def _find(walk: "Walk", length: int, height: int, chance: random.Random) -> list[Point]:
    """Find a path of `walk` with this `length` that ends on level 0, and list its points (x, y).

    The path stays at or below `height`. A depth-first search tries the moves in a random order.
    """
    waiting, seen = [(walk.start, [(0, 0)])], set()
    while waiting:
        state, points = waiting.pop()
        x, y = points[-1]
        if (x, y) == (length, 0) and state in walk.ends:
            return list(dict.fromkeys(points))
        if (state, x, y) not in seen:
            seen.add((state, x, y))
            moves = [move[:3] for move in walk.moves if move[0] == state and move[3:] != (0,)]
            for _, (run, rise), target in chance.sample(moves, len(moves)):
                if x + run <= length and 0 <= y + rise <= height:
                    waiting.append((target, [*points, (x + run, y + rise)]))
    raise ValueError(f"no path of length {length} returns to level 0 within the height {height}")
