"""The steps that a user gives to `Path`, checked and turned into a word in `h`, `u` and `d`."""

from collections.abc import Iterable
from itertools import islice
from typing import SupportsIndex

from smotzkin.arguments import check_limit, integer
from smotzkin.combinatorics.heights import MAX_STEPS
from smotzkin.combinatorics.machine import FORWARD, REVERSE, RISE

LETTERS = {rise: letter for letter, rise in RISE.items()}


def parse(steps: str | Iterable[SupportsIndex], reverse: bool) -> str:
    """Return the word of a path that is given by letters or by the numbers 1, 0, −1.

    For example, both "H, U, D" and [0, 1, -1] give "hud". If the steps are not a valid path, the
    error names the first bad step and the rule that it breaks.
    """
    if isinstance(steps, str):
        word = "".join(steps.replace(",", "").split()).lower()
    elif isinstance(steps, Iterable):
        word = "".join(_letter(*step) for step in enumerate(islice(steps, MAX_STEPS + 1), 1))
    else:
        raise TypeError(f"a path is a word or a list of steps, not {type(steps).__name__}")
    check_limit(len(word), MAX_STEPS, "the length of a path")
    _, level, length = (REVERSE if reverse else FORWARD).read(word)
    if length < len(word):
        rule = _broken_rule(word[length], level, reverse)
        raise ValueError(f"bad step {word[length]!r} at position {length + 1}: {rule}")
    return word


def _letter(position: int, step: SupportsIndex) -> str:
    """Return `u`, `h` or `d` for the step 1, 0 or −1. The `position` is for the error message."""
    rise = step if type(step) is int else integer(step, f"the step at position {position}")
    if rise not in LETTERS:
        raise ValueError(f"bad step at position {position}: a step is 1, 0 or -1")
    return LETTERS[rise]


def _broken_rule(letter: str, level: int, reverse: bool) -> str:
    """Say in words which rule forbids `letter` as the next step of a path that is on `level`."""
    if letter not in RISE:
        return "a step is h, u or d"
    if level + RISE[letter] < 0:
        return "a path never goes below level 0"
    if reverse:
        return "in a reverse path d and h must alternate, starting with d"
    return "h and u must alternate, starting with h"
