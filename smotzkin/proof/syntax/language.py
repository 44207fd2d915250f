"""The table of the language: every node, letter and name that a claim may contain.

`nodes.py` and `names.py` fill it, with one `declare` for each. The grammar, substitution and
serialization read it, and refuse what is not in it. `tests/proof/syntax/test_language.py` tries
each entry on the prover, the evaluator, the printers and the Coq translator.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, NamedTuple, TypeVar

import sympy

Declared = TypeVar("Declared")


class Kind(Enum):
    """What an entry of the table is. That decides where it may stand in a statement."""

    EXPRESSION = auto()  # a node whose value is a number or a series
    CONDITION = auto()  # a node in a range or in an Iverson bracket
    SENTENCE = auto()  # a node that is a whole statement
    MATRIX = auto()
    COLUMN = auto()
    ELLIPSIS = auto()
    INTERNAL = auto()  # a node that occurs in proofs, and never in a claim
    LETTER = auto()
    INDEX = auto()
    BUILT_IN = auto()  # a name with a fixed meaning, which is a power series in z
    RESERVED = auto()  # a name of the paper that has no meaning until a claim defines it


@dataclass(frozen=True)
class Binder:
    """A node binds an index within its argument number `body`.

    `index` is the number of the argument that holds the index, alone or followed by its bounds as
    in `(i, 0, n)`. For a node that always binds the same index, it is that index.
    """

    body: int
    index: int | sympy.Symbol


class Declaration(NamedTuple):
    """A row of the table. `identifier` is its name in `proved.json`, and so must never change.

    `letters` are those on which the value of a letter or of a built-in name depends.
    """

    identifier: str
    kind: Kind
    binds: Binder | None
    letters: frozenset[sympy.Symbol]


TABLE: dict[Any, Declaration] = {}  # by the class of a node or a sequence, or by a symbol


def declare(
    kind: Kind,
    identifier: str = "",
    binds: Binder | None = None,
    letters: Iterable[sympy.Symbol] = (),
) -> Callable[[Declared], Declared]:
    """A decorator that enters a class or a symbol in `TABLE`, by default under its own name."""

    def enter(thing: Declared) -> Declared:
        name = identifier or getattr(thing, "__name__", str(thing))
        TABLE[thing] = Declaration(name, kind, binds, frozenset(letters))
        return thing

    return enter


def declared(*kinds: Kind) -> list[Any]:
    """The classes and symbols of these kinds."""
    return [thing for thing, entry in TABLE.items() if entry.kind in kinds]


def kind_of(expr: sympy.Basic) -> Kind | None:
    """The kind of a symbol, or of the outermost node of `expr`; None if it is not in the table."""
    entry = TABLE.get(expr if expr.is_Symbol else type(expr))
    return entry.kind if entry else None
