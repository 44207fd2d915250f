"""Fragments of TeX, each with its precedence, and the ways to put them together."""

import re
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple, NotRequired, TypedDict

_LONG = 60  # a line may break inside a bracket that has more characters of TeX than this
_TALL = re.compile(r"\\(frac|binom|sum|left|bigg|begin)")


class Line(TypedDict):
    """One displayed statement: TeX pieces, between which a line may break, and its range.

    `defines` has the number of each side that is a definition, with the name that it defines.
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
    """TeX in pieces, between which a line may break."""

    pieces: list[str]
    precedence: Precedence

    def __str__(self) -> str:
        return " ".join(self.pieces)


def atom(tex: str) -> Fragment:
    """A fragment of one piece that never needs brackets."""
    return Fragment([tex], Precedence.ATOM)


def factor(tex: str) -> Fragment:
    """A fragment of one piece that can stand in a product, but needs brackets under a power."""
    return Fragment([tex], Precedence.PRODUCT)


def prefixed(front: str, pieces: Sequence[str]) -> list[str]:
    """The `pieces`, with `front` joined to the first."""
    return [f"{front} {pieces[0]}", *pieces[1:]]


def suffixed(pieces: Sequence[str], back: str) -> list[str]:
    """The `pieces`, with `back` joined to the last."""
    return [*pieces[:-1], f"{pieces[-1]} {back}"]


def bracketed(inner: Fragment, breakable: bool = False) -> Fragment:
    """`inner` in brackets as tall as it is. If it is long and `breakable`, it keeps its pieces."""
    text, tall = str(inner), _TALL.search(str(inner))
    if breakable and len(text) > _LONG and inner.pieces[1:]:  # \left( cannot span several pieces
        opening, closing = (r"\biggl[", r"\biggr]") if tall else ("(", ")")
        return Fragment(suffixed(prefixed(opening, inner.pieces), closing), Precedence.ATOM)
    return atom(rf"\left({text}\right)" if tall else f"({text})")


def needs_dot(left: str, right: str) -> bool:
    """Whether two factors side by side could be read as one number, fraction or name."""
    two_fractions = right.startswith(r"\frac") and r"\frac" in left and left.endswith("}")
    same_letter = right[0].isalpha() and re.search(rf"\b{right[0]}(\^\{{[^{{}}]*\}})?$", left)
    word = right.startswith(r"\mathrm") or re.search(r"\\mathrm\{\w\w+\}\S*$", left)
    return bool(two_fractions or same_letter or word or re.match(r"\d|\\frac\{\d+\}\{\d+\}", right))


def matrix(cells: Sequence[Sequence[str]]) -> Fragment:
    """The `cells` in round brackets."""
    rows = r" \\ ".join(" & ".join(row) for row in cells)
    return atom(rf"\begin{{pmatrix}}{rows}\end{{pmatrix}}")
