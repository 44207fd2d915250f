"""Paths on a grid. As in the paper, forward paths are solid red and reverse ones dashed blue."""

from collections.abc import Iterable, Sequence

from smotzkin.combinatorics.drawing import MAX_GRID_LENGTH, grid
from smotzkin.combinatorics.path import Path
from smotzkin.figures.figure import Figure
from smotzkin.figures.svg import BLUE, FAINT, PAPER, RED, picture, row, stroke, tag, text

MAX_WORD_LENGTH = 60


def gallery(paths: Iterable[Path], caption: str, labels: Iterable[object] | None = None) -> Figure:
    """Draw several paths side by side on grids of equal height, each above its word and its label.

    A path starts at a dot and ends in an arrowhead.

    >>> gallery([Path("hu"), Path("ud", reverse=True)], "Two paths.", ["a", "d"])
    hu  a
    ud  d
    Two paths.
    """
    shown = list(paths)
    notes = [""] * len(shown) if labels is None else list(map(str, labels))
    if len(notes) != len(shown):
        raise ValueError(f"there are {len(shown)} paths but {len(notes)} labels")
    top = tallest(shown)
    cells = (
        tag("div", path_picture(path, top), word(path), tag("div", text(note)) if note else "")
        for path, note in zip(shown, notes, strict=True)
    )
    lines = (f"{path}  {note}".rstrip() for path, note in zip(shown, notes, strict=True))
    return Figure(caption, row(*cells, class_="sm-gallery", align="start"), "\n".join(lines))


def cut_figure(path: Path, cut: int, caption: str) -> Figure:
    """Draw a complete path that is cut after `cut` steps.

    The left part is solid red, and the right part is dashed blue.

    >>> cut_figure(Path("huhudd"), 4, "A cut.")
    huhu|dd
    A cut.
    """
    plain = cut_word(path, cut)
    return Figure(caption, cut_picture(path, cut, path.height() + 1), plain)


def tallest(paths: Sequence[Path]) -> int:
    """Return the highest level that any of the paths reaches, or 1 if they all stay on level 0."""
    if not paths:
        raise ValueError("there are no paths to draw")
    return max(1, *(path.height() for path in paths))


def word(path: Path) -> str:
    """Return the HTML that shows the letters of a path. A very long word is cut short."""
    letters = str(path) if len(path) <= MAX_WORD_LENGTH else f"{str(path)[:30]}…"
    return tag("div", letters or "empty", class_="sm-word", style="font-family:monospace")


def path_picture(path: Path, top: int) -> str:
    """Draw one path as an SVG picture, from a dot to an arrowhead, on a grid `top` levels high."""
    length, steps = len(path), list(path)
    points = [(length - x if path.is_reverse else x, top - y) for x, y in enumerate(path.heights())]
    colour = BLUE if path.is_reverse else RED
    marks = [tag("circle", cx=points[0][0], cy=top, r=0.24)]
    if steps:
        angle = 180 + 45 * steps[-1] if path.is_reverse else -45 * steps[-1]
        place = f"translate({points[-1][0]} {points[-1][1]})rotate({angle})"
        marks.append(tag("path", d="M.2 0l-.62 .28v-.56z", transform=place))
    direction = "Reverse path, from the right" if path.is_reverse else "Path"
    name = f"{direction}: {path if length <= MAX_WORD_LENGTH else f'{length} steps'}"
    line = polyline(points, path.is_reverse, 2.5 if length <= MAX_WORD_LENGTH else 1.5)
    return on_grid(name, length, top, 16, line, tag("g", *marks, style=f"fill:{colour}"))


def cut_word(path: Path, cut: int) -> str:
    """Return the word of a complete forward path with a bar at the cut, as in "huhu|dd"."""
    if path.is_reverse:
        raise ValueError("a cut is drawn on a forward path, not on a reverse one")
    head, _ = path.cut(cut)
    return f"{head}|{str(path)[len(head) :]}"


def cut_picture(path: Path, cut: int, top: int) -> str:
    """Draw a path in two colours, with a ring after `cut` steps, on a grid `top` levels high."""
    points = [(x, top - y) for x, y in enumerate(path.heights())]
    x, y = points[cut]
    head = polyline(points[: x + 1], reverse=False, width=3.5)
    tail = polyline(points[x:][::-1], reverse=True, width=3.5)
    ring = {"stroke": "currentColor", "stroke_width": 0.1, "style": f"fill:{PAPER}"}
    name = f"Path, cut at the bar: {cut_word(path, cut)}"
    return on_grid(name, len(path), top, 28, head, tail, tag("circle", cx=x, cy=y, r=0.24, **ring))


def on_grid(name: str, length: int, top: int, zoom: float, *shapes: str) -> str:
    """Return an SVG picture of the `shapes` on a grid that is `length` steps wide and `top` high.

    One square has a side of `zoom` pixels. The `name` describes the picture for a screen reader.
    """
    lines = grid(length, top) if 2 * length <= MAX_GRID_LENGTH else f"M0 {top}h{length}"
    box = -0.4, -0.4, length + 0.8, top + 0.8
    return picture(name, box, zoom, tag("path", d=lines, **stroke(FAINT, 1)), *shapes)


def polyline(points: Sequence[tuple[int, int]], reverse: bool, width: float) -> str:
    """Draw an SVG line through the `points`: solid red, or dashed blue for a `reverse` path."""
    pen = stroke(BLUE, width, f"{2 * width:g} {width:g}") if reverse else stroke(RED, width)
    return tag("polyline", points=" ".join(f"{x},{y}" for x, y in points), **pen)
