"""Tables. A wide one scrolls in a box of its own."""

from collections.abc import Callable, Iterable, Sequence
from typing import SupportsInt

from smotzkin.figures.figure import Figure
from smotzkin.figures.markup import formula, tag, text


def table(header: Iterable[object], rows: Iterable[Iterable[object]], caption: str) -> Figure:
    """A table of text, numbers and SymPy polynomials. The first column names the rows.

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
    """The numbers `count(n, k)`, with a row for each length n and the zeros dimmed.

    >>> from smotzkin import a
    >>> count_table(a, "a", [5, 6], [0, 1], "Counts.")
    a(n, k)  k = 0  1
      n = 5      0  3
          6      3  0
    Counts.
    """
    ns, ks = list(lengths), list(levels)
    header = [f"{name}(n, k)", *_headings("k", ks)]
    rows = (
        [heading, *(int(count(n, k)) for k in ks)]
        for heading, n in zip(_headings("n", ns), ns, strict=True)
    )
    return _table(header, rows, caption, dimmed="0")


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """The rows as lines of text, with each column flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)).rstrip() for row in rows)


def scrolling_table(header: Iterable[str], rows: Iterable[str], name: str) -> str:
    """A table of the plain `header` and the marked-up `rows`, in a box that keys can scroll."""
    head = tag("tr", *(tag("th" if cell else "td", text(cell)) for cell in header))
    return tag(
        "div",
        tag(
            "table", tag("thead", head), tag("tbody", *rows), class_="sm-table", style="margin:auto"
        ),
        class_="sm-scroll",
        style="overflow-x:auto",
        tabindex=0,
        role="group",
        aria_label=name,
    )


def _headings(name: str, values: Sequence[int]) -> list[str]:
    return [str(value) if i else f"{name} = {value}" for i, value in enumerate(values)]


def _entry(value: object) -> str:
    if isinstance(value, str):
        return value
    if ordered := getattr(value, "as_ordered_terms", None):  # a series starts with its constant
        value = " + ".join(map(str, ordered(order="rev-lex"))).replace("+ -", "- ")
    return formula(value)


def _table(
    header: Iterable[object], rows: Iterable[Iterable[object]], caption: str, dimmed: str | None
) -> Figure:
    titles, body = list(map(_entry, header)), [list(map(_entry, row)) for row in rows]
    for number, row in enumerate(body, 1):
        if len(row) != len(titles):
            raise ValueError(f"row {number} has {len(row)} entries for {len(titles)} columns")
    lines = (
        tag(
            "tr",
            tag("th", text(first), scope="row"),
            *(tag("td", text(cell), class_="sm-dim" if cell == dimmed else None) for cell in rest),
        )
        for first, *rest in body
    )
    return Figure(caption, scrolling_table(titles, lines, caption), aligned([titles, *body]))
