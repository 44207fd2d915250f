"""Displayed lines: aligned at their equals signs where there is room, and wrapped where not."""

import re
from collections.abc import Sequence

from smotzkin.proof.ledger import Line
from smotzkin.site.rendering import maths

_PHONE, _DESK = 16, 30  # the width of a display, in ems
_CHUNK = 11  # what is set as one piece, unless it cannot be cut


def formula(lines: Sequence[Line], latex: str = "") -> str:
    """`lines` as rows that wrap between their terms, with a button that copies `latex`.

    >>> formula([{"pieces": ["x", "= z^3"], "where": ""}], "x = z^3").count("arithmatex")
    1
    """
    chains = [sides(line) for line in lines]
    stacked = [_is_stacked(line, chain) for line, chain in zip(lines, chains, strict=True)]
    layout = _layout(chains) if lines[1:] or any(stacked) else ""
    rows = "".join(_row(line, s, bool(layout)) for line, s in zip(lines, stacked, strict=True))
    button = latex and maths.copy_button(latex)
    return f'<div class="formula"><div class="rows{layout}">{rows}</div>{button}</div>'


def sides(line: Line) -> list[list[str]]:
    """The pieces of `line`, grouped into the sides of its chain of equations.

    >>> sides({"pieces": ["a", "+ b", "= c", "d"], "where": ""})
    [['a', '+ b'], ['= c', 'd']]
    """
    return _grouped(line["pieces"], "=")


def ends(line: Line) -> Line:
    """`line` without the middle of its chain.

    >>> ends({"pieces": ["a", "= b", "= c"], "where": ""})["pieces"]
    ['a', '= c']
    """
    first, *others = sides(line)
    return {"pieces": first + others[-1], "where": line["where"]} if others[1:] else line


def in_short(lines: Sequence[Line]) -> str:
    """The formula of a claim at a glance: a long chain shows only its ends."""
    return formula([ends(line) if len(sides(line)) > 3 else line for line in lines])


def _is_stacked(line: Line, chain: Sequence[Sequence[str]]) -> bool:
    return len(chain) > 2 and (_width(line["pieces"]) > _PHONE or bool(line.get("defines")))


def _layout(chains: Sequence[Sequence[Sequence[str]]]) -> str:
    """The left sides get a column of their own if that leaves room for the others."""
    if not all(chain[1:] for chain in chains):
        return ""
    left = max(_width(chain[0]) for chain in chains)
    chunks = (chunk for chain in chains for side in chain[1:] for chunk in _chunks(side))
    needed = left + max(map(maths.width, chunks))
    return " aligned" if needed <= _PHONE else " aligned-if-wide" if needed <= _DESK else ""


def _row(line: Line, stacked: bool, aligned: bool) -> str:
    first, *others = chain = sides(line)
    if not stacked:
        chain = [first, line["pieces"][len(first) :]] if aligned else [line["pieces"]]
    cells = ["".join(map(maths.marked, _chunks(side))) for side in chain]
    for side, name in line.get("defines", []):
        subject = f" of {maths.marked(name)}" if others[1:] else ""
        cells[side if stacked else -1] += f'<span class="status">definition{subject}</span>'
    if line["where"]:
        conditions = _joined(re.split(r"(?<=,\\ )", line["where"]))
        cells[-1] += f'<span class="where">{"".join(map(maths.marked, conditions))}</span>'
    content = "".join(f"<span>{cell}</span>" for cell in cells) if cells[1:] else cells[0]
    return f'<div class="row{" stacked" * stacked}{" split" * bool(cells[1:])}">{content}</div>'


def _chunks(pieces: Sequence[str]) -> list[str]:
    """A line breaks between terms, and within a term only if that is long."""
    terms = _grouped(pieces, ("=", "+", "-"))
    cuts = [c for term in terms for c in (term if _width(term) > _CHUNK else [" ".join(term)])]
    # An empty group before a sign gives it the spacing that it has in the whole formula.
    first, *others = _joined(cuts)
    return ["{}" * first.startswith("=") + first, *("{}" + chunk for chunk in others)]


def _joined(cuts: Sequence[str]) -> list[str]:
    """As few pieces as will do, since each is an element of the page."""
    chunks = [cuts[0]]
    for cut in cuts[1:]:
        if _width([chunks[-1], cut]) <= _CHUNK:
            chunks[-1] += f" {cut}"
        else:
            chunks.append(cut)
    return chunks


def _grouped(pieces: Sequence[str], starts: str | tuple[str, ...]) -> list[list[str]]:
    groups: list[list[str]] = []
    for piece in pieces:
        if not groups or piece.startswith(starts):
            groups.append([])
        groups[-1].append(piece)
    return groups


def _width(pieces: Sequence[str]) -> float:
    return sum(map(maths.width, pieces))
