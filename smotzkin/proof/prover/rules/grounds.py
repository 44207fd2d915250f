"""What a proof relied on. Each rule records this as it runs, and a card is written from it."""

from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import TypeAlias

import sympy

from smotzkin.algebra.letters import W, t, x, z
from smotzkin.proof.syntax.statements import Equation


class Stage(IntEnum):
    """The order in which the account of a proof mentions its notes."""

    METHOD = 0
    DETAIL = 1
    SUBSTITUTION = 2
    OPERATION = 3


@dataclass(frozen=True, order=True)
class Note:
    """A sentence of Markdown about a rule, with the ids of the classical `theorems` behind it.

    A proof is named after the first of its notes that has a `method`.
    """

    stage: Stage
    text: str
    method: str = ""
    theorems: tuple[str, ...] = ()


# A rule that ran, a known equation that was substituted, or a letter such as t that occurred.
Ground: TypeAlias = Note | Equation | sympy.Symbol
Grounds = frozenset[Ground]


@lru_cache(maxsize=1024)
def letters_in(expr: sympy.Expr) -> Grounds:
    """Those of x, z, t and W that are written in `expr`. Relations hold between them."""
    return frozenset(expr.atoms(sympy.Symbol) & {x, z, t, W})
