"""Terms from The On-Line Encyclopedia of Integer Sequences (OEIS Foundation Inc., CC BY-SA 4.0)."""

import json
from importlib.resources import files

__all__ = ["terms"]


def terms(number: str) -> list[int]:
    """Return the first terms of the OEIS sequence with this A-number.

    Only the sequences that the site compares its results with are stored.

    >>> terms("A001764")[:6]
    [1, 1, 3, 12, 55, 273]
    """
    stored = json.loads(files("smotzkin").joinpath("oeis.json").read_text("utf-8"))["terms"]
    if number not in stored:
        raise ValueError(f"{number!r} is not among the stored sequences: {', '.join(stored)}")
    return list(stored[number])
