"""Fragments of TeX, and the ways to put them together.

A *fragment* is the TeX of a part of a formula. Its *precedence* says how tightly its outermost
operation binds, and so where it needs brackets.
"""

import re
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple, NotRequired, TypedDict

_LONG = 60  # a line may break inside a bracket that has more characters of TeX than this
_TALL = re.compile(r"\\(frac|binom|sum|left|bigg|begin)")


class Line(TypedDict):
    """The TeX of one displayed statement, as `pieces` between which a line may break, and its
    range.

    `defines` lists the sides that are definitions, each by its position and the TeX of the name.
    """

    pieces: list[str]
    where: str
    defines: NotRequired[list[tuple[int, str]]]


class Precedence(IntEnum):
    """How tightly the outermost operation of a fragment binds."""

    SUM = 0  # also a minus sign in front, a condition and a sentence
    SLASH = 1  # k/2
    OPERATOR = 2  # Σ, lim or [zⁿ], whose operand would take in a further factor
    PRODUCT = 3  # also a fraction or a power
    ATOM = 4


class Fragment(NamedTuple):
    """The TeX of a part of a formula, as a list of pieces between which a line may break."""

    pieces: list[str]
    precedence: Precedence

    def __str__(self) -> str:
        return " ".join(self.pieces)

    def framed(self, front: str, back: str = "") -> list[str]:
        """The pieces, with `front` joined to the first one and `back` to the last one.

        So no line can break after a sign or an opening bracket, or before a closing bracket.
        """
        pieces = [f"{front} {self.pieces[0]}", *self.pieces[1:]]
        return [*pieces[:-1], f"{pieces[-1]} {back}"] if back else pieces

    def bracketed(self, breakable: bool = False) -> "Fragment":
        """This fragment in brackets that are as tall as it is.

        The result is one piece, unless the fragment is long and `breakable` allows line breaks.
        """
        text, tall = str(self), _TALL.search(str(self))
        if breakable and len(text) > _LONG and self.pieces[1:]:  # \left( cannot span several pieces
            brackets = (r"\biggl[", r"\biggr]") if tall else ("(", ")")
            return Fragment(self.framed(*brackets), Precedence.ATOM)
        return atom(rf"\left({text}\right)" if tall else f"({text})")

    def times(self, other: "Fragment") -> "Fragment":
        """The two fragments side by side, with a dot between them only where one is needed."""
        dot = _needs_dot(self.pieces[-1], str(other))
        pieces = self.pieces + (other.framed(r"\cdot") if dot else other.pieces)
        return Fragment(pieces, min(other.precedence, Precedence.PRODUCT))


def atom(tex: str) -> Fragment:
    """A fragment that never needs brackets and cannot be broken, such as a letter."""
    return Fragment([tex], Precedence.ATOM)


def factor(tex: str) -> Fragment:
    """An unbreakable fragment that needs brackets as the base of a power, but not as a factor."""
    return Fragment([tex], Precedence.PRODUCT)


def _needs_dot(left: str, right: str) -> bool:
    """Whether two factors in TeX need a dot between them, lest they be read as one number or name.

    That is so for 2 · 3, for z · z², and between two fractions.
    """
    two_fractions = right.startswith(r"\frac") and r"\frac" in left and left.endswith("}")
    same_letter = right[0].isalpha() and re.search(rf"\b{right[0]}(\^\{{[^{{}}]*\}})?$", left)
    word = right.startswith(r"\mathrm") or re.search(r"\\mathrm\{\w\w+\}\S*$", left)
    return bool(two_fractions or same_letter or word or re.match(r"\d|\\frac\{\d+\}\{\d+\}", right))


def matrix(cells: Sequence[Sequence[str]]) -> Fragment:
    """The fragment for a matrix in round brackets, given the TeX of its entries row by row."""
    rows = r" \\ ".join(" & ".join(row) for row in cells)
    return atom(rf"\begin{{pmatrix}}{rows}\end{{pmatrix}}")
