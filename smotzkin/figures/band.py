"""A determinant, expanded along its first row."""

from collections.abc import Iterable, Sequence

from smotzkin.figures.figure import Figure
from smotzkin.figures.markup import BLUE, RED, formula, picture, row, stroke, tag, text
from smotzkin.figures.tables import aligned

LINE = 23  # pixels from one row to the next


def band_expansion(matrix: Iterable[Iterable[object]], caption: str) -> Figure:
    """A determinant, and each nonzero entry of its first row, with its sign, times its minor.

    >>> band_expansion([[1, "-2*z"], ["-z**2", 1]], "Two terms.")
      1  −2z
    −z²    1
    = 1 · minor(1, 1) − (−2z) · minor(1, 2)
    Two terms.
    """
    entries = [list(map(formula, line)) for line in matrix]
    if not entries or any(len(line) != len(entries) for line in entries):
        raise ValueError("the matrix must be square and not empty")
    factors = _factors(entries[0])
    terms = (
        tag(
            "div",
            tag("span", text(factor)),
            _determinant(entries, column),
            style="display:flex;align-items:center;gap:.4em",
            class_="sm-term",
        )
        for column, factor in factors.items()
    )
    expansion = " ".join(f"{factor} minor(1, {column + 1})" for column, factor in factors.items())
    html = (
        row(_determinant(entries, None)) + row(*terms) if factors else _determinant(entries, None)
    )
    return Figure(caption, html, f"{aligned(entries)}\n{expansion or '= 0'}")


def _factors(first_row: Sequence[str]) -> dict[int, str]:
    """What stands before each minor, by its column."""
    factors: dict[int, str] = {}
    for column, entry in enumerate(first_row):
        if entry != "0":
            sign = ("+ ", "− ")[column % 2] if factors else ("= ", "= − ")[column % 2]
            factors[column] = (
                sign + (f"({entry})" if "−" in entry or " " in entry else entry) + " ·"
            )
    return factors


def _determinant(entries: Sequence[Sequence[str]], struck: int | None) -> str:
    """The entries between bars, with the first row and the column `struck` crossed out."""
    size, step = len(entries), 8 + 7 * max(3, *(len(entry) for line in entries for entry in line))
    width, height = size * step, size * LINE
    kept: list[str] = []
    gone: list[str] = []
    shades = []
    for i, line in enumerate(entries):
        for j, entry in enumerate(line):
            cell = tag(
                "text",
                "·" if entry == "0" else text(entry),
                x=j * step + step // 2,
                y=i * LINE + 16,
            )
            is_gone = struck is not None and (i == 0 or j == struck)
            (gone if is_gone and (i, j) != (0, struck) else kept).append(cell)
            if entry != "0" and not is_gone:
                shades.append(f"M{j * step + 1} {i * LINE + 1}h{step - 2}v{LINE - 2}h{2 - step}z")
    name = "; ".join(", ".join(line) for line in entries)
    return picture(
        f"Determinant with the rows {name}"
        if struck is None
        else f"The same without row 1 and column {struck + 1}",
        (-5, -2, width + 10, height + 4),
        1,
        tag("path", d="".join(shades), style=f"fill:{BLUE}", opacity=0.14),
        tag("path", d=f"M-4 0v{height}M{width + 4} 0v{height}", **stroke("currentColor", 1.2)),
        tag("g", *kept, tag("g", *gone, opacity=0.5), text_anchor="middle", font_size=13),
        "" if struck is None else _strike(struck * step, step, width, height),
    )


def _strike(left: int, step: int, width: int, height: int) -> str:
    """A box around the entry of the first row at `left`, and lines through its row and column."""
    lines = f"M0 {LINE / 2}H{left}m{step} 0H{width}M{left + step // 2} {LINE}V{height}"
    return tag("path", d=f"{lines}M{left} 1h{step}V{LINE}h{-step}z", **stroke(RED, 1.3))
