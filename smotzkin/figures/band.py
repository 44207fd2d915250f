"""A determinant, expanded along its first row or column."""

from collections.abc import Iterable, Mapping, Sequence

from smotzkin.figures.figure import Figure
from smotzkin.figures.markup import BLUE, RED, formula, picture, row, stroke, tag, text
from smotzkin.figures.tables import aligned

LINE = 23  # pixels from one row to the next

Place = tuple[int, int]


def band_expansion(matrix: Iterable[Iterable[object]], caption: str, along: str = "row") -> Figure:
    """A determinant, and each nonzero entry of its first "row" or "column" times its minor.

    >>> band_expansion([[1, "-2*z"], ["-z**2", 1]], "Two terms.")
      1  −2z
    −z²    1
    = 1 · minor(1, 1) − (−2z) · minor(1, 2)
    Two terms.
    """
    entries = [list(map(formula, line)) for line in matrix]
    if not entries or any(len(line) != len(entries) for line in entries):
        raise ValueError("the matrix must be square and not empty")
    if along not in ("row", "column"):
        raise ValueError(f'a determinant is expanded along a "row" or a "column", not {along!r}')
    places = [(0, n) if along == "row" else (n, 0) for n in range(len(entries))]
    factors = _factors({(i, j): entries[i][j] for i, j in places})
    terms = (
        tag(
            "div",
            tag("span", text(factor)),
            _determinant(entries, place),
            style="display:flex;align-items:center;gap:.4em",
            class_="sm-term",
        )
        for place, factor in factors.items()
    )
    expansion = " ".join(f"{factor} minor({i + 1}, {j + 1})" for (i, j), factor in factors.items())
    html = (
        row(_determinant(entries, None)) + row(*terms) if factors else _determinant(entries, None)
    )
    return Figure(caption, html, f"{aligned(entries)}\n{expansion or '= 0'}")


def _factors(line: Mapping[Place, str]) -> dict[Place, str]:
    """What stands before each minor, by the place of its entry."""
    factors: dict[Place, str] = {}
    for place, entry in line.items():
        if entry != "0":
            sign = (("+ ", "− ") if factors else ("= ", "= − "))[sum(place) % 2]
            factors[place] = sign + (f"({entry})" if "−" in entry or " " in entry else entry) + " ·"
    return factors


def _determinant(entries: Sequence[Sequence[str]], struck: Place | None) -> str:
    """The entries between bars, with the row and the column through `struck` crossed out."""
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
            is_gone = struck is not None and (i == struck[0] or j == struck[1])
            (gone if is_gone and (i, j) != struck else kept).append(cell)
            if entry != "0" and not is_gone:
                shades.append(f"M{j * step + 1} {i * LINE + 1}h{step - 2}v{LINE - 2}h{2 - step}z")
    name = "; ".join(", ".join(line) for line in entries)
    return picture(
        f"Determinant with the rows {name}"
        if struck is None
        else f"The same without row {struck[0] + 1} and column {struck[1] + 1}",
        (-5, -2, width + 10, height + 4),
        1,
        tag("path", d="".join(shades), style=f"fill:{BLUE}", opacity=0.14),
        tag("path", d=f"M-4 0v{height}M{width + 4} 0v{height}", **stroke("currentColor", 1.2)),
        tag("g", *kept, tag("g", *gone, opacity=0.5), text_anchor="middle", font_size=13),
        "" if struck is None else _strike(struck[1] * step, struck[0] * LINE, step, width, height),
    )


def _strike(left: int, top: int, step: int, width: int, height: int) -> str:
    """A box around the entry at `left` and `top`, and lines through its row and column."""
    across = f"M0 {top + LINE / 2}H{left}m{step} 0H{width}"
    down = f"M{left + step // 2} 0V{top}m0 {LINE}V{height}"
    box = f"M{left} {top + 1}h{step}v{LINE - 1}h{-step}z"
    return tag("path", d=across + down + box, **stroke(RED, 1.3))
