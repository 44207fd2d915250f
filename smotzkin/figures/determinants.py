"""Pictures of determinants: expanded along the first row or column, or divided into blocks."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, cycle, product

from smotzkin.figures.figure import Figure
from smotzkin.figures.svg import BLUE, GREEN, RED, formula, picture, row, stroke, tag, text
from smotzkin.figures.tables import aligned

LINE = 23  # pixels from one row to the next

Place = tuple[int, int]
Entries = Sequence[Sequence[str]]


def band_expansion(matrix: Iterable[Iterable[object]], caption: str, along: str = "row") -> Figure:
    """Draw Laplace's expansion of a determinant `along` its first "row" or its first "column".

    Below the determinant stands one term for each nonzero entry: the entry times its minor.

    >>> band_expansion([[1, "-2*z"], ["-z**2", 1]], "Two terms.")
      1  −2z
    −z²    1
    = 1 · minor(1, 1) − (−2z) · minor(1, 2)
    Two terms.
    """
    entries = _entries(matrix)
    if along not in ("row", "column"):
        raise ValueError(f'a determinant is expanded along a "row" or a "column", not {along!r}')
    places = [(0, n) if along == "row" else (n, 0) for n in range(len(entries))]
    factors = _factors({(i, j): entries[i][j] for i, j in places})
    terms = (_term(factor, _determinant(entries, place)) for place, factor in factors.items())
    expansion = " ".join(f"{factor} minor({i + 1}, {j + 1})" for (i, j), factor in factors.items())
    whole = _determinant(entries, None)
    html = row(whole) + row(*terms) if factors else whole
    return Figure(caption, html, f"{aligned(entries)}\n{expansion or '= 0'}")


def block_determinant(
    matrix: Iterable[Iterable[object]],
    blocks: Mapping[str, int],
    caption: str,
    marked: Iterable[Place] = (),
) -> Figure:
    """Draw a determinant with shaded square blocks along its diagonal.

    `blocks` maps the name of each block to its size, from the top left to the bottom right.

    The entries at the places `marked` are circled. Rows and columns are counted from 1.

    >>> block_determinant([[1, "z"], [0, 2]], {"A": 1, "B": 1}, "Two blocks.", marked=[(1, 2)])
    1  (z)
    0    2
    blocks on the diagonal: A of size 1, B of size 1
    Two blocks.
    """
    entries, circled = _entries(matrix), [(i - 1, j - 1) for i, j in marked]
    size, step = len(entries), _column_width(entries)
    if sum(blocks.values()) != size or min(blocks.values()) < 1:
        raise ValueError(f"the sizes of the blocks must be positive and add up to {size}")
    if not all(0 <= index < size for place in circled for index in place):
        raise ValueError(f"a marked entry must have its row and column between 1 and {size}")
    shapes = []
    starts, colours = accumulate([0, *blocks.values()]), cycle([BLUE, GREEN])
    for (name, side), start, colour in zip(blocks.items(), starts, colours, strict=False):
        box = {"x": start * step, "y": start * LINE, "width": side * step, "height": side * LINE}
        middle = (start + side / 2) * LINE + 5
        shapes += [
            tag("rect", **box, style=f"fill:{colour};fill-opacity:.13;stroke:{colour}"),
            tag("text", text(name), x=size * step + 14, y=middle, style=f"fill:{colour}"),
        ]
    for i, j in circled:
        box = {"x": j * step + 2, "y": i * LINE + 1, "width": step - 4, "height": LINE - 2}
        shapes.append(tag("rect", **box, rx=LINE / 2, **stroke(RED, 1.8)))
    cells = (_cell(entries, i, j) for i in range(size) for j in range(size))
    legend = ", ".join(f"{name} of size {side}" for name, side in blocks.items())
    drawing = picture(
        f"{_name(entries)}. Blocks on the diagonal: {legend}",
        (-5, -2, size * step + 20 + 9 * max(map(len, blocks)), size * LINE + 4),
        1.25,
        *shapes,
        _bars(entries),
        tag("g", *cells, text_anchor="middle", font_size=13),
    )
    for i, j in circled:
        entries[i][j] = f"({entries[i][j]})"
    return Figure(caption, drawing, f"{aligned(entries)}\nblocks on the diagonal: {legend}")


def _entries(matrix: Iterable[Iterable[object]]) -> list[list[str]]:
    """Convert a square matrix, SymPy's or a list of rows, to rows of text such as "−2z"."""
    rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix  # SymPy iterates over entries
    entries = [list(map(formula, line)) for line in rows]
    if not entries or any(len(line) != len(entries) for line in entries):
        raise ValueError("the matrix must be square and not empty")
    return entries


def _column_width(entries: Entries) -> int:
    """Return the width of a column in pixels, which is enough for the longest entry."""
    return 8 + 7 * max(3, *(len(entry) for line in entries for entry in line))


def _cell(entries: Entries, i: int, j: int) -> str:
    """Draw the entry in row `i` and column `j` as SVG text. A zero is shown as a dot."""
    step, shown = _column_width(entries), "·" if entries[i][j] == "0" else text(entries[i][j])
    return tag("text", shown, x=j * step + step // 2, y=i * LINE + 16)


def _bars(entries: Entries) -> str:
    """Draw the two vertical bars on the left and the right of a determinant."""
    width, height = len(entries) * _column_width(entries), len(entries) * LINE
    return tag("path", d=f"M-4 0v{height}M{width + 4} 0v{height}", **stroke("currentColor", 1.2))


def _name(entries: Entries) -> str:
    """Describe a determinant row by row, for a screen reader."""
    return "Determinant with the rows " + "; ".join(", ".join(line) for line in entries)


def _factors(line: Mapping[Place, str]) -> dict[Place, str]:
    """Write the text that stands before each minor in an expansion, such as "− (−2z) ·".

    `line` maps each place in the first row or column to its entry. The result has the same keys,
    without those of the zeros. Its first text begins with "=".
    """
    factors: dict[Place, str] = {}
    for place, entry in line.items():
        if entry != "0":
            sign = (("+ ", "− ") if factors else ("= ", "= − "))[sum(place) % 2]
            factors[place] = sign + (f"({entry})" if "−" in entry or " " in entry else entry) + " ·"
    return factors


def _term(factor: str, minor: str) -> str:
    """Return the HTML of one term of an expansion: its factor, beside the picture of its minor."""
    style = "display:flex;align-items:center;gap:.4em"
    return tag("div", tag("span", text(factor)), minor, style=style, class_="sm-term")


def _determinant(entries: Entries, struck: Place | None) -> str:
    """Draw a determinant as an SVG picture, with its nonzero entries shaded.

    If `struck` is a place (row, column), that row and that column are crossed out to show a minor.
    """
    size, step = len(entries), _column_width(entries)
    width, height = size * step, size * LINE
    places = list(product(range(size), repeat=2))
    minor = [(i, j) for i, j in places if struck is None or (i != struck[0] and j != struck[1])]
    kept = [_cell(entries, *place) for place in places if place in minor or place == struck]
    gone = [_cell(entries, *place) for place in places if place not in minor and place != struck]
    shades = (
        f"M{j * step + 1} {i * LINE + 1}h{step - 2}v{LINE - 2}h{2 - step}z"
        for i, j in minor
        if entries[i][j] != "0"
    )
    shapes = [
        tag("path", d="".join(shades), style=f"fill:{BLUE}", opacity=0.14),
        _bars(entries),
        tag("g", *kept, tag("g", *gone, opacity=0.5), text_anchor="middle", font_size=13),
    ]
    name = _name(entries)
    if struck is not None:
        name = f"The same without row {struck[0] + 1} and column {struck[1] + 1}"
        shapes.append(_strike(struck[1] * step, struck[0] * LINE, step, width, height))
    return picture(name, (-5, -2, width + 10, height + 4), 1, *shapes)


def _strike(left: int, top: int, step: int, width: int, height: int) -> str:
    """Draw a box around one entry of a determinant, and cross out its row and its column.

    The entry has its corner at `left` and `top` and is `step` pixels wide. The `width` and the
    `height` are those of the whole determinant.
    """
    across = f"M0 {top + LINE / 2}H{left}m{step} 0H{width}"
    down = f"M{left + step // 2} 0V{top}m0 {LINE}V{height}"
    box = f"M{left} {top + 1}h{step}v{LINE - 1}h{-step}z"
    return tag("path", d=across + down + box, **stroke(RED, 1.3))
