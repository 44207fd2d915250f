"""Terms from The On-Line Encyclopedia of Integer Sequences (OEIS Foundation Inc., CC BY-SA 4.0)."""

import json
from importlib.resources import files

__all__ = ["terms"]


def terms(number: str) -> list[int]:
    """The first terms of one of the sequences that the site is compared with.

    >>> terms("A001764")[:6]
    [1, 1, 3, 12, 55, 273]
    """
    stored = json.loads(files("smotzkin").joinpath("oeis.json").read_text("utf-8"))["terms"]
    if number not in stored:
        raise ValueError(f"{number!r} is not among the stored sequences: {', '.join(stored)}")
    return list(stored[number])
