"""Keys by which a build recognises a value again, in a comparison or in the output of a copy.

A *key* is a hash of a value. A page shows the value in which a cell ends, and each comparison
reports the keys of the values that it was given. So the build can tell whether everything that is
shown was compared.
"""

from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from typing import Any

import sympy

from smotzkin.proof.printing.source import IDENTIFIERS
from smotzkin.proof.reporting.formats import Match


def parts(value: Any) -> Iterator[Sequence[Any]]:
    """Split a cell's value into its items: a pair of sides for an equation, or else one value.

    Lists are flattened, and a dictionary stands for equations. So `[{r1: 1}, t]` gives `(r1, 1)`
    and `[t]`.
    """
    if isinstance(value, Mapping):
        yield from value.items()
    elif isinstance(value, list | tuple):
        yield from (part for item in value for part in parts(item))
    else:
        yield value.args if isinstance(value, sympy.Eq) else [value]


def keys(value: Any) -> list[str]:
    """The keys that some comparison must report before a page may show `value`.

    A collection of equations has a key for each equation. Anything else has one key as a whole,
    since the order of its items matters too.
    """
    found = list(parts(value))
    is_equations = found and all(len(part) == 2 for part in found)
    return list(map(key, found)) if is_equations else [key([value])]


def covered(compared: Any) -> dict[str, Match]:
    """Return the hashes of all that a page may display, once the value `compared` has been checked.

    That is the value itself, and each list or item inside it. So after [[1, 2], [3]] has been
    checked, a cell may show [1, 2]. Each hash maps to an empty `Match`, in which the caller may
    note how to typeset that value.
    """
    found: dict[str, Match] = {each: {} for each in keys(compared)}
    for item in compared if isinstance(compared, list | tuple) else ():
        found |= covered(item)
    return found


def key(value: Any) -> str:
    """A hash of `value`, which is the same for two values only if a reader would see the same."""
    return sha256(_reading(value).encode()).hexdigest()[:24]


def _reading(value: Any) -> str:
    """A canonical text for `value`, which ignores the order of terms and assumptions on symbols.

    So the library's t and the plain `Symbol("t")` of a copied script give the same text.
    """
    match value:
        case sympy.Symbol():
            return str(IDENTIFIERS.get(value, value.name))
        case sympy.MatrixBase():
            return f"Matrix{_reading(value.tolist())}"
        case sympy.Add() | sympy.Mul() if value.is_commutative:
            return f"{value.func.__name__}({', '.join(sorted(map(_reading, value.args)))})"
        case sympy.Sum(args=(sympy.Sum(args=inner), *outer)):  # SymPy makes one sum of the two
            return f"Sum{_reading([*inner, *outer])}"
        case sympy.Basic() if value.args:
            return f"{value.func.__name__}{_reading(value.args)}"
        case Mapping():
            return f"dict{_reading(list(value.items()))}"
        case list() | tuple():
            return f"({', '.join(map(_reading, value))})"
    return repr(value)
