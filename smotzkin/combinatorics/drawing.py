"""One path as a standalone picture. A reverse path starts on the right."""

from collections.abc import Sequence
from itertools import islice, pairwise

MAX_GRID_LENGTH = 200  # on a longer path the lines of a grid would run together
MAX_TIKZ_LENGTH = 10_000  # TeX has no coordinate above 16,383


def grid(width: int, height: int) -> str:
    """Return the SVG path commands that draw a grid of `width` by `height` unit squares.

    Its top left corner is at (0, 0).

    >>> grid(2, 1)
    'M0 0h2M0 1h2M0 0v1M1 0v1M2 0v1'
    """
    rows = (f"M0 {y}h{width}" for y in range(height + 1))
    columns = (f"M{x} 0v{height}" for x in range(width + 1))
    return "".join([*rows, *columns])


def svg(levels: Sequence[int], reverse: bool) -> str:
    """Draw a path as a standalone SVG document, with a dot where it starts.

    `levels` holds its level at the start and after each step. A `reverse` path runs to the left.
    """
    length, top = len(levels) - 1, max(*levels, 1)
    run = min(24, 720 / max(length, 1))
    if length <= MAX_GRID_LENGTH:
        rise, lines = run, grid(length, top)
    else:
        rise, lines = min(24, 200 / top), f"M0 {top}h{length}"
    width, height = round(length * run), round(top * rise)
    start, dx = (f"M{length} {top}", -1) if reverse else (f"M0 {top}", 1)
    commands = {0: f"h{dx}", 1: f"l{dx}-1", -1: f"l{dx} 1"}
    outline = "".join(commands[after - before] for before, after in pairwise(levels))
    name = f"{'Reverse path' if reverse else 'Path'} of length {length} to level {levels[-1]}"
    colour = "#3b82d6" if reverse else "#d64541"  # blue and red, as in the paper
    fixed = 'vector-effect="non-scaling-stroke"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{name}" '
        f'width="{width + 12}" height="{height + 12}" viewBox="-6 -6 {width + 12} {height + 12}">'
        f'<g transform="scale({run:.6g} {rise:.6g})" '
        f'fill="none" stroke="{colour}" stroke-linecap="round" stroke-linejoin="round">'
        f'<path d="{lines}" stroke="#888" stroke-opacity=".4" {fixed}/>'
        f'<path d="{start}{outline}" stroke-width="2" {fixed}/>'
        f'<path d="{start}h0" stroke-width="8" {fixed}/></g></svg>'
    )


def tikz(levels: Sequence[int], reverse: bool) -> str:
    """Draw a path as a TikZ picture for LaTeX, with a dot where it starts.

    `levels` holds its level at the start and after each step. A `reverse` path runs to the left. A
    long path is shrunk to a width of 12 cm.
    """
    length, top = len(levels) - 1, max(*levels, 1)
    units, pen, dot, backdrop = "scale=0.4", "ultra thick", "0.2", f"grid ({length},{top})"
    if 0.4 * length > 12:
        # TeX computes a length before it scales it, which overflows. So shrink the units instead.
        run = rise = 12 / length
        pen = "thick" if length <= MAX_GRID_LENGTH else "thin"
        if length <= MAX_GRID_LENGTH:
            backdrop = f"grid[step=1] ({length},{top})"
        else:
            rise, backdrop = min(0.4, 4 / top), f"-- ({length},0)"
        units, dot = f"x={10 * run:.5f}mm, y={10 * rise:.5f}mm, line join=round", "1.5pt"
    points = (f"({length - x if reverse else x},{y})" for x, y in enumerate(levels))
    lines = (" -- ".join(islice(points, 8)) for _ in range(0, len(levels), 8))
    return "\n".join(
        [
            rf"\begin{{tikzpicture}}[{units}]",
            rf"  \draw[help lines] (0,0) {backdrop};",
            rf"  \draw[{pen}] " + "\n    -- ".join(lines) + ";",
            rf"  \fill ({length if reverse else 0},0) circle ({dot});",
            r"\end{tikzpicture}",
        ]
    )
