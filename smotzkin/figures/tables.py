"""Tables. A wide one scrolls in a box of its own."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import SupportsInt

from smotzkin.figures.figure import Figure
from smotzkin.figures.svg import formula, plain, prose, tag


def table(header: Iterable[object], rows: Iterable[Iterable[object]], caption: str) -> Figure:
    """Make a table of numbers, SymPy expressions and text with `$TeX$`.

    The first column holds the headings of the rows.

    Its `entries` are a list of all that is not text, row by row, starting with the header.

    >>> table(["n", "paths"], [(3, 1), (12, 55)], "Counts.")
     n  paths
     3      1
    12     55
    Counts.
    """
    return _table(header, rows, caption, dimmed=None)


def count_table(
    count: Callable[[int, int], SupportsInt],
    name: str,
    lengths: Iterable[int],
    levels: Iterable[int],
    caption: str,
) -> Figure:
    """Make a table of the numbers `count(n, k)`, with the lengths n down and the levels k across.

    The function is called `name` in the header, and the zeros are dimmed.

    Its `entries` are a dictionary with the keys `(name, n, k)`.

    >>> from smotzkin import a
    >>> count_table(a, "a", [5, 6], [0, 1], "Counts.")
    a(n, k)  k = 0  1
      n = 5      0  3
          6      3  0
    Counts.
    """
    ns, ks = list(lengths), list(levels)
    header = [f"{name}(n, k)", *_headings("k", ks)]
    entries = {(name, n, k): int(count(n, k)) for n in ns for k in ks}
    rows = (
        [heading, *(entries[name, n, k] for k in ks)]
        for heading, n in zip(_headings("n", ns), ns, strict=True)
    )
    return replace(_table(header, rows, caption, dimmed="0"), entries=entries)


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """Lay out a table as plain text, with each column aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)).rstrip() for row in rows)


def scrolling_table(header: Iterable[str], rows: Iterable[str], name: str) -> str:
    """Return the HTML of a table inside a box that scrolls sideways, also by keyboard.

    The `header` is text that may hold TeX, and the `rows` are finished `tr` elements. The `name`
    describes the table for a screen reader.
    """
    head = tag("tr", *(tag("th" if cell else "td", prose(cell)) for cell in header))
    body = tag("tbody", *rows)
    content = tag("table", tag("thead", head), body, class_="sm-table", style="margin:auto")
    focusable = {"tabindex": 0, "role": "group", "aria_label": plain(name)}
    return tag("div", content, class_="sm-scroll", style="overflow-x:auto", **focusable)


def _headings(name: str, values: Sequence[int]) -> list[str]:
    """Label rows or columns by their values, naming the variable only once: "k = 0", "1", "2"."""
    return [str(value) if i else f"{name} = {value}" for i, value in enumerate(values)]


def _as_text(value: object) -> str:
    """Write a cell of a table as plain Unicode text. A polynomial starts with its lowest power."""
    if isinstance(value, str):
        return plain(value)
    if ordered := getattr(value, "as_ordered_terms", None):  # a series starts with its constant
        value = " + ".join(map(str, ordered(order="rev-lex"))).replace("+ -", "- ")
    return formula(value)


def _as_prose(value: object, column: Sequence[object]) -> str:
    """Write a cell of a table for the web page, as plain text or as TeX between dollar signs.

    If any entry of its `column` is a formula, then numbers become TeX too, so that all look alike.
    """
    if isinstance(value, str):
        return value
    if all(getattr(entry, "is_Integer", True) for entry in column):
        return _as_text(value)
    from sympy import latex  # imported here, so that the other figures do not load SymPy

    order = None if getattr(value, "is_integer", False) else "rev-lex"  # 2k + 1, but 1 − z³
    return f"${latex(value, order=order)}$"


def _table(
    header: Iterable[object], rows: Iterable[Iterable[object]], caption: str, dimmed: str | None
) -> Figure:
    """Build the `Figure` of a table. Cells whose text equals `dimmed` are shown in grey."""
    titles, body = list(header), list(map(list, rows))
    for number, row in enumerate(body, 1):
        if len(row) != len(titles):
            raise ValueError(f"row {number} has {len(row)} entries for {len(titles)} columns")
    columns = list(zip(*body, strict=True))
    lines = (
        tag(
            "tr",
            tag("th", prose(first), scope="row"),
            *(tag("td", prose(cell), class_="sm-dim" if cell == dimmed else None) for cell in rest),
        )
        for first, *rest in (map(_as_prose, row, columns) for row in body)
    )
    html = scrolling_table((_as_prose(title, [title]) for title in titles), lines, caption)
    text = aligned([list(map(_as_text, row)) for row in [titles, *body]])
    entries = [cell for row in [titles, *body] for cell in row if not isinstance(cell, str)]
    return Figure(caption, html, text, entries)
