"""Where results and failures go: into a notebook as rich output, elsewhere as printed text."""

import builtins
from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any, NoReturn

from smotzkin.errors import ClaimError
from smotzkin.plaintext import legible
from smotzkin.proof.printing.tex import gathered

failures: list[str] = []  # a build asks for these after each cell
_numbers: dict[str, Sequence[str]] = {}  # by the anchor of an equation


def number_equation(anchor: str, *numbers: str) -> None:
    """Give a number to the claim, step or `show` with this id or `anchor`, or one to each line.

    The downloads of the site use this. A page does not, since the build numbers its equations.

    >>> from smotzkin.notation import D
    >>> from smotzkin.proof import number_equation, show
    >>> number_equation("first-minors", "(2.1a)", "(2.1b)")
    >>> show({D(0): 1, D(1): 1}, anchor="first-minors")
    D(0) = 1    (2.1a)
    D(1) = 1    (2.1b)
    """
    _numbers[anchor] = numbers


def numbered_text(anchor: str, lines: Iterable[str]) -> list[str]:
    """The printed `lines` of the equation `anchor`, each followed by its number if it has one."""
    numbers = cycle(_numbers.get(anchor) or [""])
    return [f"{line}    {next(numbers)}".rstrip() for line in lines]


def numbered_tex(anchor: str, lines: Sequence[str]) -> str:
    """The `lines` of TeX of the equation `anchor` as Markdown, with their numbers as tags."""
    tags = [rf" \tag*{{{number}}}" for number in _numbers.get(anchor, ())]
    displays = lines if tags[1:] else [gathered(lines)]
    return "\n\n".join(f"$${tex}{tag}$$" for tex, tag in zip(displays, cycle(tags or [""])))


def emit(text: str, bundle: dict[str, Any]) -> None:
    """Show `bundle`, a dictionary by MIME type, or print `text` where that cannot be done."""
    if display := getattr(builtins, "display", None):  # IPython puts it there
        display({"text/plain": text, **bundle}, raw=True)
    else:
        print(legible(text))


def fail(message: str) -> NoReturn:
    """Raise `ClaimError`, and report the failure to the build even if the page catches it."""
    failures.append(message)
    raise ClaimError(message) from None
