"""Parts of a formula in TeX, and the ways of putting them together."""

import re
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

_LONG = 60  # characters of TeX in a bracket, past which a line may break inside it
_TALL = re.compile(r"\\(frac|binom|sum|left|bigg|begin)")


class Hold(IntEnum):
    """How firmly a typeset part holds together."""

    SUM = 0  # also a sign in front, and a sentence
    SLASH = 1  # k/2
    OPEN = 2  # it ends in an operator, which would take in a further factor
    PRODUCT = 3  # also a fraction or a power
    ATOM = 4


class Part(NamedTuple):
    """TeX in pieces, between which a line may break."""

    pieces: list[str]
    hold: Hold

    def __str__(self) -> str:
        return " ".join(self.pieces)


def after(front: str, pieces: Sequence[str]) -> list[str]:
    """The `pieces`, with `front` joined to the first."""
    return [f"{front} {pieces[0]}", *pieces[1:]]


def before(pieces: Sequence[str], back: str) -> list[str]:
    """The `pieces`, with `back` joined to the last."""
    return [*pieces[:-1], f"{pieces[-1]} {back}"]


def bracketed(part: Part, breakable: bool = False) -> Part:
    """`part` in brackets as tall as it is. If it is long and `breakable`, it keeps its pieces."""
    text, tall = str(part), _TALL.search(str(part))
    if breakable and len(text) > _LONG and part.pieces[1:]:  # \left( would not reach past a piece
        opening, closing = (r"\biggl[", r"\biggr]") if tall else ("(", ")")
        return Part(before(after(opening, part.pieces), closing), Hold.ATOM)
    return Part([rf"\left({text}\right)" if tall else f"({text})"], Hold.ATOM)


def fuse(left: str, right: str) -> bool:
    """Whether two factors need a dot: lest they read as one number, fraction or name."""
    two_fractions = right.startswith(r"\frac") and r"\frac" in left and left.endswith("}")
    same_letter = right[0].isalpha() and re.search(rf"\b{right[0]}(\^\{{[^{{}}]*\}})?$", left)
    word = right.startswith(r"\mathrm") or re.search(r"\\mathrm\{\w\w+\}\S*$", left)
    return bool(two_fractions or same_letter or word or re.match(r"\d|\\frac\{\d+\}\{\d+\}", right))


def matrix(cells: Sequence[Sequence[str]]) -> Part:
    """The `cells` in round brackets."""
    rows = r" \\ ".join(" & ".join(row) for row in cells)
    return Part([rf"\begin{{pmatrix}}{rows}\end{{pmatrix}}"], Hold.ATOM)
