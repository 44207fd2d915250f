"""The layout of displayed formulas, which are aligned where there is room and wrap where not.

A formula has one or more lines. A line is a chain of equations such as a = b + c = d, and comes as
pieces of TeX, such as "a", "= b", "+ c" and "= d". A side is what stands between two equals signs.
A chunk is a run of pieces within which the browser never breaks the line.
"""

import re
from collections.abc import Sequence

from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.printing.tex import gathered
from smotzkin.site.numbering import Tag
from smotzkin.site.render import maths

_PHONE, _DESK = 16, 30  # the width of a display, in ems
_INDENT = 1.3  # of the second and later lines of a row that wraps
_CHUNK = 11  # the widest piece within which a line does not break, if it can be cut at all
_SIGNS = ("=", "+", "-", r"\cdot", r"\quad")


def formula(lines: Sequence[Line], latex: str = "", tag: Tag | None = None) -> str:
    """Return the HTML of a displayed formula, whose `lines` wrap between terms on a phone.

    If `latex` is given, a button copies it. `tag` supplies the equation number, if there is one.
    """
    stack = any(map(_needs_stacking, lines))
    fits = len(lines) == 1 and _width(lines[0]["pieces"]) <= _PHONE and not stack
    layout = "" if fits else _layout([sides(line) for line in lines])
    tag = tag or Tag()
    rows = "".join(_row(line, stack, fits, tag, n) for n, line in enumerate(lines, start=1))
    number = _number(tag) if tag.number and not tag.lettered else ""
    button = latex and maths.copy_button(latex)
    return f'<div class="formula"><div class="rows{layout}">{rows}</div>{number}{button}</div>'


def latex_of(lines: Sequence[Line]) -> str:
    """Return one TeX formula that has all the `lines`, each followed by its range of indices."""
    return gathered(
        [" ".join(y["pieces"]) + (y["where"] and rf" \qquad ({y['where']})") for y in lines]
    )


def sides(line: Line) -> list[list[str]]:
    """Split the pieces of TeX in `line` at the equals signs, into one list for each side.

    >>> sides({"pieces": ["a", "+ b", "= c", "d"], "where": ""})
    [['a', '+ b'], ['= c', 'd']]
    """
    return _grouped(line["pieces"], "=")


def ends(line: Line) -> Line:
    """Shorten a chain of equations to its first and last side: a = b = c becomes a = c."""
    first, *others = sides(line)
    return {"pieces": first + others[-1], "where": line["where"]} if len(others) > 1 else line


def in_short(lines: Sequence[Line], tag: Tag | None = None) -> str:
    """Return the HTML of a formula for an index or a preview, where there is little room.

    A chain of equations with more than three sides shows only the first and the last.
    """
    return formula([ends(line) if len(sides(line)) > 3 else line for line in lines], tag=tag)


def _needs_stacking(line: Line) -> bool:
    """Return whether a chain a = b = c should be set with each side on a row of its own.

    That is so if it is too wide for a phone, or if one of its sides is marked as a definition.
    """
    return len(sides(line)) > 2 and (_width(line["pieces"]) > _PHONE or bool(line.get("defines")))


def _layout(chains: Sequence[Sequence[Sequence[str]]]) -> str:
    """Return the CSS classes for a displayed formula, chosen from the widths of its parts.

    `chains` has the sides of each line. The classes say whether the equals signs can be aligned,
    whether a side is too long even for a wide screen, and whether a phone has little room to spare.
    """
    chunks = (chunk for chain in chains for side in chain for chunk in _chunks(side))
    widest = max(map(maths.width, chunks)) + _INDENT
    left = max(_width(chain[0]) for chain in chains)
    longest = max(_width(side) for chain in chains for side in chain)
    can_align = left + widest <= _DESK and all(chain[1:] for chain in chains)
    classes = {
        "long": (left if can_align else 0) + longest > _DESK,  # it wraps even on a wide screen
        "tight": widest + _INDENT > _PHONE,
        "aligned" if left + widest <= _PHONE else "aligned-if-wide": can_align,
    }
    return "".join(f" {name}" for name, applies in classes.items() if applies)


def _number(tag: Tag, line: int = 0) -> str:
    return f'<span class="number">{tag.label(line)}</span>'


def _row(line: Line, stack: bool, whole: bool, tag: Tag, index: int) -> str:
    """Return the HTML of line number `index` of a displayed formula, with its range and number.

    A line that is kept `whole` has one cell. With `stack`, a chain of equations has a cell for each
    side. Otherwise the left side has one cell, and all the rest has another.
    """
    first, *others = chain = sides(line)
    if not (stacked := stack and len(chain) > 2):
        rest = line["pieces"][len(first) :]
        chain = [first, rest] if rest and not whole else [line["pieces"]]
    cells = [maths.marked(" ".join(side)) if whole else _cell(side) for side in chain]
    for side, name in line.get("defines", []):
        subject = f" of {maths.marked(name)}" if len(others) > 1 else ""
        cells[side if stacked else -1] += f'<span class="status">definition{subject}</span>'
    if line["where"]:
        conditions = _joined(re.split(r"(?<=,\\ )", line["where"]))
        cells[-1] += f'<span class="where">{"".join(map(maths.marked, conditions))}</span>'
    cells[-1] += _number(tag, index) if tag.lettered else ""
    anchor = f' id="{tag.anchor}.{index}"' if tag.lettered and tag.anchor else ""
    content = "".join(f"<div>{cell}</div>" for cell in cells)
    return f'<div class="{"row stacked" if stacked else "row"}"{anchor}>{content}</div>'


def _cell(pieces: Sequence[str]) -> str:
    """Return the HTML of one side of an equation, in parts between which the line may break.

    An empty group `{}` before a sign keeps its spacing. The `<i>` round a factor puts a dot
    before it where the line may wrap, so that a continued product starts with its dot.
    """
    first, *others = _chunks(pieces)
    return maths.marked("{}" + first if first.startswith("=") else first) + "".join(
        maths.marked("{}" + chunk) if chunk.startswith(_SIGNS) else f"<i>{maths.marked(chunk)}</i>"
        for chunk in others
    )


def _chunks(pieces: Sequence[str]) -> list[str]:
    """Join pieces of TeX into chunks, within which the browser will not break the line.

    A chunk ends before a +, − or =. Only a term that is too wide is cut between its factors.
    """
    runs: list[list[str]] = [[]]
    for term in _grouped(pieces, ("=", "+", "-")):
        if _width(term) > _CHUNK:
            runs += [term, []]
        else:
            runs[-1].append(" ".join(term))
    return [chunk for run in runs if run for chunk in _joined(run)]


def _joined(cuts: Sequence[str]) -> list[str]:
    """Join neighbouring pieces of TeX for as long as the result is at most `_CHUNK` ems wide.

    Fewer pieces make the HTML smaller.
    """
    chunks = [cuts[0]]
    for cut in cuts[1:]:
        if _width([chunks[-1], cut]) <= _CHUNK:
            chunks[-1] += f" {cut}"
        else:
            chunks.append(cut)
    return chunks


def _grouped(pieces: Sequence[str], starts: str | tuple[str, ...]) -> list[list[str]]:
    """Split `pieces` into lists, with a new list at each piece that begins with one of `starts`."""
    groups: list[list[str]] = []
    for piece in pieces:
        if not groups or piece.startswith(starts):
            groups.append([])
        groups[-1].append(piece)
    return groups


def _width(pieces: Sequence[str]) -> float:
    return sum(map(maths.width, pieces))
