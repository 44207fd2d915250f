"""Line and bar plots. Values become floats here, and only to be drawn."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle, pairwise
from math import isfinite, log10
from typing import SupportsFloat, TypeVar

from smotzkin.figures.axes import HEIGHT, Axis, across, axis, down, frame
from smotzkin.figures.figure import Figure
from smotzkin.figures.svg import AMBER, BLUE, GREEN, PAPER, RED, row, stroke, tag, text
from smotzkin.figures.tables import aligned

PENS = [(RED, None), (BLUE, "8 4"), (GREEN, "2 3"), (AMBER, "9 3 2 3"), ("currentColor", "14 4")]

Point = tuple[float, float]
Number = TypeVar("Number", bound=SupportsFloat)


def line_plot(
    curves: Mapping[str, Iterable[tuple[SupportsFloat, SupportsFloat]]],
    x_label: str,
    y_label: str,
    caption: str,
    marks: Iterable[tuple[SupportsFloat, SupportsFloat, str]] = (),
    log: bool = False,
) -> Figure:
    """Plot one or more curves, each given by its name and its points (x, y), with a legend.

    A mark (x, y, text) is a labelled point. With `log` the y axis is logarithmic.

    >>> line_plot({"square": [(0, 0), (1, 1), (2, 4)]}, "x", "y", "A parabola.")
    y against x
    square: 3 points from (0, 0) to (2, 4)
    A parabola.
    """
    given = {name: [_point(x, y) for x, y in points] for name, points in curves.items()}
    if not given or not all(given.values()):
        raise ValueError("a plot needs a curve, and every curve needs a point")
    notes = [(_point(x, y), note) for x, y, note in marks]
    summary = [
        f"{y_label} against {x_label}",
        *(
            f"{name}: {len(points)} points from {_pair(points[0])} to {_pair(points[-1])}"
            for name, points in given.items()
        ),
        *(f"{note} at {_pair(point)}" for point, note in notes),
    ]
    lines = [[_scaled(point, log) for point in points] for points in given.values()]
    notes = [(_scaled(point, log), note) for point, note in notes]
    xs, ys = zip(*(point for line in lines for point in line), *dict(notes), strict=True)
    x = axis(xs, whole=all(map(float.is_integer, xs)))
    y = axis(ys, widen=True, log=log)
    pens = [stroke(colour, 2.5, dashes) for (colour, dashes), _ in zip(cycle(PENS), lines)]
    drawn = (_curve(x, y, line, pen) for line, pen in zip(lines, pens, strict=True))
    marked = (_mark(x, y, point, note) for point, note in notes)
    plot = frame(x, y, x_label, y_label, ". ".join(summary), *drawn, *marked)
    legend = row(*map(_legend_entry, given, pens), class_="sm-legend")
    return Figure(caption, plot + legend, "\n".join(summary))


def bar_plot(
    values: Mapping[Number, SupportsFloat], x_label: str, y_label: str, caption: str
) -> Figure:
    """Draw a bar chart. `values` maps the position x of each bar to its height y.

    >>> from fractions import Fraction
    >>> bar_plot({1: Fraction(2, 3), 2: Fraction(1, 3)}, "height", "share", "Heights.")
    height   share
         1  0.6667
         2  0.3333
    Heights.
    """
    points = sorted(_point(x, y) for x, y in values.items())
    if not points:
        raise ValueError("a bar plot needs a value")
    xs, ys = zip(*points, strict=True)
    gap = min((right - left for left, right in pairwise(xs)), default=1)
    x = axis([xs[0] - 0.6 * gap, xs[-1] + 0.6 * gap], whole=all(map(float.is_integer, xs)))
    y = axis([0, *ys], widen=True)
    width, bars = across(x, x.low + 0.8 * gap), []
    for place, value in points:
        top, height = down(y, max(value, 0)), abs(down(y, value) - down(y, 0))
        bars.append(tag("rect", x=across(x, place - 0.4 * gap), width=width, y=top, height=height))
    name = f"{y_label} against {x_label}: {', '.join(map(_pair, points))}"
    plot = frame(x, y, x_label, y_label, name, tag("g", *bars, style=f"fill:{BLUE}"))
    rows = ([f"{place:g}", f"{value:.4g}"] for place, value in points)
    return Figure(caption, plot, aligned([[x_label, y_label], *rows]))


def _point(x: SupportsFloat, y: SupportsFloat) -> Point:
    """Convert two coordinates to floats, and raise a `ValueError` if one is infinite or NaN."""
    point = float(x), float(y)
    if not all(map(isfinite, point)):
        raise ValueError(f"the point {_pair(point)} is not finite")
    return point


def _pair(point: Point) -> str:
    """Write a point as text with four significant digits, such as "(0.3333, 2)"."""
    return f"({point[0]:.4g}, {point[1]:.4g})"


def _scaled(point: Point, log: bool) -> Point:
    """Replace the y of a point by its logarithm to base 10 if `log` is true."""
    if log and point[1] <= 0:
        raise ValueError(f"a logarithmic axis cannot show the point {_pair(point)}")
    return (point[0], log10(point[1])) if log else point


def _curve(x: Axis, y: Axis, line: Sequence[Point], pen: dict[str, object]) -> str:
    """Draw a curve through the points of `line`, with the SVG attributes in `pen`.

    The curve gets an SVG element of its own that stretches with the plot, because a polyline cannot
    take its coordinates as percentages.
    """
    points = " ".join(f"{2000 * x.share(u):.0f},{2000 * (1 - y.share(v)):.0f}" for u, v in line)
    return tag(
        "svg",
        tag("polyline", points=points, **pen),
        viewBox="0 0 2000 2000",
        preserveAspectRatio="none",
        height=HEIGHT,
        style=f"overflow:visible;height:{HEIGHT}px",
    )


def _mark(x: Axis, y: Axis, point: Point, note: str) -> str:
    """Draw a dot at a `point` of the plot, with the text `note` above it."""
    left, top = across(x, point[0]), down(y, point[1])
    anchor = "start" if x.share(point[0]) < 0.2 else "end" if x.share(point[0]) > 0.8 else "middle"
    halo = f"paint-order:stroke;stroke:{PAPER};stroke-width:4;stroke-linejoin:round"
    label = tag("text", text(note), x=left, y=top - 20, text_anchor=anchor, style=halo)
    return tag("circle", cx=left, cy=top, r=4.5) + label


def _legend_entry(name: str, pen: dict[str, object]) -> str:
    """Return the HTML of one item of the legend: a short line in a curve's style, and its name."""
    sample = tag("svg", tag("path", d="M0 5h30", **pen), width=30, height=10, aria_hidden="true")
    return tag("span", sample, " ", text(name))
