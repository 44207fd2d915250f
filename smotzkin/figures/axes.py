"""The frame of a plot. It stretches to any width while its text keeps its size."""

from collections.abc import Collection
from itertools import count
from math import ceil, floor, log10
from typing import NamedTuple

from smotzkin.figures.svg import FAINT, image, stroke, tag, text
from smotzkin.plaintext import superscript

HEIGHT = 240  # pixels
MAX_INTERVALS = 6


class Axis(NamedTuple):
    """One axis of a plot: its range from `low` to `high`, and the label of each tick."""

    low: float
    high: float
    ticks: dict[float, str]

    def share(self, value: float) -> float:
        """Return where `value` lies on the axis, from 0 at its low end to 1 at its high end."""
        return (value - self.low) / (self.high - self.low)


def _label(value: float, log: bool) -> str:
    """Return the text of a tick: the `value`, or on a logarithmic axis 10 to that power."""
    if log:
        return "10" + superscript(round(value)) if value else "1"
    return f"{value:.10g}".replace("-", "−")


def axis(
    values: Collection[float], whole: bool = False, widen: bool = False, log: bool = False
) -> Axis:
    """Choose an axis that covers all the `values`, with a few ticks at round numbers.

    With `whole`, the ticks are integers. With `widen`, the axis is extended to start and end at a
    tick. With `log`, the values are logarithms, and the ticks are labelled as powers of ten.

    >>> list(axis([0.03, 0.9], widen=True).ticks.values())
    ['0', '0.2', '0.4', '0.6', '0.8', '1']
    """
    low, high = min(values), max(values)
    if low == high:
        low, high = low - 1, high + 1
    least = max((high - low) / MAX_INTERVALS, 1 if whole or log else 0)
    steps = (digit * 10.0**power for power in count(floor(log10(least))) for digit in (1, 2, 5))
    step = next(step for step in steps if step >= least)
    first, last = round(low / step, 9), round(high / step, 9)
    if widen:
        first, last = floor(first), ceil(last)
        low, high = first * step, last * step
    places = (i * step for i in range(ceil(first), floor(last) + 1))
    return Axis(low, high, {place: _label(place, log) for place in places})


def across(x: Axis, value: float) -> str:
    """Return the horizontal position of `value` on the axis `x`, as a percentage such as "25%"."""
    return f"{100 * x.share(value):.4g}%"


def down(y: Axis, value: float) -> float:
    """Return the vertical position of `value` on the axis `y`, in pixels from the top."""
    return HEIGHT * (1 - y.share(value))


def frame(x: Axis, y: Axis, x_label: str, y_label: str, name: str, *content: str) -> str:
    """Return the HTML of a plot: two labelled axes with grid lines, and the SVG `content` on top.

    The `name` describes the plot for a screen reader.
    """
    lines = (tag("line", x2="100%", y1=down(y, t), y2=down(y, t)) for t in y.ticks)
    ticks = (
        tag("line", x1=across(x, t), x2=across(x, t), y1=HEIGHT, y2=HEIGHT + 5) for t in x.ticks
    )
    base = tag("g", tag("line", x2="100%", y1=HEIGHT, y2=HEIGHT), *ticks, stroke="currentColor")
    x_numbers = (tag("text", s, x=across(x, t), y=HEIGHT + 20) for t, s in x.ticks.items())
    y_numbers = (tag("text", s, x=-7, y=down(y, t) + 4) for t, s in y.ticks.items())
    plot = image(
        name,
        tag("g", *lines, **stroke(FAINT, 1)),
        base,
        tag("g", *x_numbers, text_anchor="middle"),
        tag("g", *y_numbers, text_anchor="end"),
        *content,
        style=f"display:block;width:100%;height:{HEIGHT}px;overflow:visible",
    )
    margin = 12 + 8 * max(map(len, y.ticks.values()))
    return tag(
        "div",
        tag("div", text(y_label), style="text-align:left"),
        tag("div", plot, style=f"padding:14px 16px 26px {margin}px"),
        tag("div", text(x_label), style=f"text-align:center;padding:0 16px 0 {margin}px"),
        style="max-width:560px;margin:auto",
    )
