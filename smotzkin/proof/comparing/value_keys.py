"""Keys by which a build recognises a value again in a comparison, a copy or a later page.

A page shows the value in which a cell ends, and each comparison reports the keys of the values that
it was given. So the build can tell whether everything that is shown was compared.
"""

from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from typing import Any

import sympy

from smotzkin.proof.printing.source import IDENTIFIERS
from smotzkin.proof.reporting.formats import Match


def parts(value: Any) -> Iterator[Sequence[Any]]:
    """The two sides of each equation in `value`, and each other thing in it alone."""
    if isinstance(value, Mapping):
        yield from value.items()
    elif isinstance(value, list | tuple):
        yield from (part for item in value for part in parts(item))
    else:
        yield value.args if isinstance(value, sympy.Eq) else [value]


def keys(value: Any) -> list[str]:
    """The keys that must be compared before `value` may be shown.

    Each equation has its own. Anything else has one key as a whole, since its order matters too.
    """
    found = list(parts(value))
    is_equations = found and all(len(part) == 2 for part in found)
    return list(map(key, found)) if is_equations else [key([value])]


def covered(compared: Any) -> dict[str, Match]:
    """The keys of a value that was `compared`, and those of each list or item within it."""
    found: dict[str, Match] = {each: {} for each in keys(compared)}
    for item in compared if isinstance(compared, list | tuple) else ():
        found |= covered(item)
    return found


def key(value: Any) -> str:
    """A short text that is the same for two values only if they read the same."""
    return sha256(_reading(value).encode()).hexdigest()[:24]


def _reading(value: Any) -> str:
    """`value` as a tree. A name of the notation reads as the plain symbol of a copy."""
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
