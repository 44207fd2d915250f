"""Two interactive figures.

Each is a still picture with hidden controls and the data of all its other states. The site's
`widgets.js` shows the controls and swaps the states in; it computes none of the numbers.
"""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import takewhile
from typing import SupportsInt, TypedDict

from smotzkin.combinatorics.path import Path
from smotzkin.figures.figure import Figure
from smotzkin.figures.lattice import cut_picture, tallest, word
from smotzkin.figures.svg import BLUE, RED, formula, row, tag, text
from smotzkin.figures.tables import aligned, scrolling_table

METER = f"height:.65em;background:var(--sm-meter,{BLUE})"

Count = Callable[[str, int, int], SupportsInt]


class Truncation(TypedDict):
    """What the limit explorer shows when its slider is at one value of h."""

    h: str
    status: str
    rows: list[tuple[str, str, int]]  # a coefficient, = or ≠, and its percentage of the true one


def cut_explorer(paths: Iterable[Path], cut: int, count: Count, caption: str) -> Figure:
    """Make a widget in which the reader picks one of the `paths` and chooses where to cut it.

    The paths are complete and have the same length, and the cut starts after `cut` steps. For each
    of the two parts, the widget shows its word as it is walked, its family, its level, and the
    number `count(family, n, k)` of such paths.

    >>> from smotzkin import Paths
    >>> cut_explorer(Paths(6), 2, lambda f, n, k: len(Paths(n, k, f)), "Move the cut.")
    head hu: family a, level 1, a(2, 1) = 1
    tail udhu: family c, level 1, c(4, 1) = 3
    Move the cut.
    """
    shown = list(paths)
    top = tallest(shown)
    first, length = shown[0], len(shown[0])
    if any(len(path) != length or path.is_reverse for path in shown):
        raise ValueError("the paths must be forward paths of one length")
    still = cut_picture(first, cut, top)
    cuts = [[_readout(path, m, count) for m in range(length + 1)] for path in shown]
    readouts = sorted({readout for row in cuts for readout in row})
    states = [
        {
            "words": [str(path), str(path.reverse())],
            "heights": path.heights(),
            "cuts": list(map(readouts.index, row)),
        }
        for path, row in zip(shown, cuts, strict=True)
    ]
    controls = _controls(
        _slider("Cut after step", length, cut, str(cut)),
        tag("button", "Previous", type="button", aria_label="Previous path"),
        tag("output", f"Path 1 of {len(shown)}", class_="sm-position"),
        tag("button", "Next", type="button", aria_label="Next path"),
    )
    (head, tail), of_head, of_tail = first.cut(cut), cuts[0][cut][:2], cuts[0][cut][2:]
    left = _part("Head, from the left", f"solid {RED}", head, of_head)
    right = _part("Tail, from the right", f"dashed {BLUE}", tail, of_tail)
    parts = tag("div", row(left, right, align="start"), role="status")
    data = {"top": top, "readouts": readouts, "paths": states}
    plain = f"head {head}: {', '.join(of_head)}\ntail {tail}: {', '.join(of_tail)}"
    return Figure(caption, _widget("cut", data, still, controls, parts), plain)


def limit_explorer(
    truncated: Mapping[int, Iterable[SupportsInt]], true: Iterable[SupportsInt], caption: str
) -> Figure:
    """Make a widget that shows how a truncated series approaches its limit as the reader raises h.

    `truncated[h]` and `true` are the coefficients of z⁰, z³, z⁶, … in the two series.

    Its `entries` are `truncated`, with the true coefficients added under the key "limit".

    >>> limit_explorer({2: [1, 1, 1], 3: [1, 1, 3]}, [1, 1, 3], "Move h.")
        h  z⁰  z³  z⁶
        2   1   1   1
        3   1   1   3
    limit   1   1   3
    Move h.
    """
    limit = list(map(int, true))
    series = {int(h): list(map(int, truncated[h])) for h in sorted(truncated)}
    if not series or not limit or any(len(terms) != len(limit) for terms in series.values()):
        raise ValueError("there must be a series for some h, each as long as the true one")
    powers = [formula(f"z**{3 * i}") for i in range(len(limit))]
    states = [_truncation(h, terms, limit) for h, terms in series.items()]
    start = len(states) // 3
    rows = map(_coefficient_row, powers, states[start]["rows"], limit)
    controls = _controls(_slider("Size h", len(states) - 1, start, states[start]["h"]))
    status = tag("div", states[start]["status"], role="status")
    header = ["term", "truncated", "", "true", "truncated / true"]
    html = _widget("limit", states, controls, status, scrolling_table(header, rows, "Coefficients"))
    entries = dict([*series.items(), ("limit", limit)])
    lines = ([str(h), *map(str, terms)] for h, terms in entries.items())
    return Figure(caption, html, aligned([["h", *powers], *lines]), entries)


def _readout(path: Path, cut: int, count: Count) -> tuple[str, ...]:
    """Describe the two parts of a cut path in four lines of text, two for each part.

    The lines for one part are, for example, "family a, level 1" and "a(2, 1) = 1".
    """
    lines: list[str] = []
    for part in path.cut(cut):
        family, n, k = part.family, len(part), part.level
        lines += f"family {family}, level {k}", f"{family}({n}, {k}) = {int(count(family, n, k))}"
    return tuple(lines)


def _part(title: str, border: str, path: Path, lines: Sequence[str]) -> str:
    """Return the HTML of the panel for one part of a cut path: a title, its word and the `lines`.

    `border` is the CSS style and colour of the rule above it, which match that part of the picture.
    """
    fields = (tag("div", text(line), class_="sm-field") for line in lines)
    style = f"border-top:3px {border}"
    return tag("div", tag("b", title), word(path), *fields, class_="sm-part", style=style)


def _truncation(h: int, terms: Sequence[int], limit: Sequence[int]) -> Truncation:
    """Compare the coefficients `terms` of the series for one h with the true ones in `limit`.

    The result has a row for each coefficient, and a sentence that says where the first error is.
    """
    pairs = list(zip(terms, limit, strict=True))
    right = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
    if right == len(pairs):
        verdict = "all of these are right"
    else:
        verdict = f"the first error is at {formula(f'z**{3 * right}')}"
    rows = [
        (formula(term), "=" if term == goal else "≠", _percent(term, goal)) for term, goal in pairs
    ]
    return {"h": str(h), "status": f"With h = {h}, {verdict}.", "rows": rows}


def _coefficient_row(power: str, comparison: tuple[str, str, int], goal: int) -> str:
    """Return the table row that compares the truncated coefficient of a `power` with the true one.

    The `comparison` is an item of `Truncation.rows`, and `goal` is the true coefficient.
    """
    value, relation, share = comparison
    meter = tag("div", tag("div", style=f"width:{share}%;{METER}"), class_="sm-meter")
    cells = (tag("td", cell) for cell in (value, relation, formula(goal), meter))
    class_ = "sm-locked" if relation == "=" else None
    return tag("tr", tag("th", power, scope="row"), *cells, class_=class_)


def _percent(term: int, goal: int) -> int:
    """Say how close a coefficient is to its `goal`, from 0 to 100, for the length of a bar.

    It is the smaller number as a percentage of the larger, so only equal numbers reach 100.
    """
    small, large = sorted([abs(term), abs(goal)])
    return 100 if term == goal else 0 if term * goal <= 0 else 100 * small // large


def _widget(kind: str, data: object, *children: str) -> str:
    """Wrap the HTML of a widget in an element that carries its `data` as JSON for `widgets.js`."""
    states = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return tag("div", *children, class_=f"sm-widget sm-{kind}", data_states=states)


def _controls(*children: str) -> str:
    """Wrap sliders and buttons in an element that stays hidden unless `widgets.js` runs."""
    return tag("div", *children, class_="sm-controls", hidden="")


def _slider(name: str, last: int, value: int, shown: str) -> str:
    """Return the HTML of a slider from 0 to `last` that starts at `value`.

    Its label is `name`, and the text `shown` stands beside it.
    """
    slider = tag(
        "input", type="range", min=0, max=last, value=value, autocomplete="off", aria_label=name
    )
    return tag("label", name, slider, tag("span", shown, class_="sm-value", aria_hidden="true"))
