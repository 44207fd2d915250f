"""The *grounds* of a proof, which are the things that it relied on.

Each rule records its grounds as it runs, and `account` writes the text of the card from them. They
have no influence on whether a claim is proved.
"""

from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import TypeAlias

import sympy

from smotzkin.algebra.letters import W, t, x, z
from smotzkin.proof.syntax.statements import Equation


class Stage(IntEnum):
    """The position of a note in the text of a card: notes on the method come first, and so on."""

    METHOD = 0
    DETAIL = 1
    SUBSTITUTION = 2
    OPERATION = 3


@dataclass(frozen=True, order=True)
class Note:
    """A sentence of Markdown that a card shows if its proof used a certain rule or method.

    `theorems` has the ids of the classical theorems that the rule relies on. The card names as its
    method the `method` of the first note that has one.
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
    """The letters among x, z, t and W that occur in `expr`.

    A card needs them to say which of the relations between these letters its proof used.
    """
    return frozenset(expr.atoms(sympy.Symbol) & {x, z, t, W})
