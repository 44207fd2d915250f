"""Showing things: in a notebook as rich output, anywhere else as printed text."""

import builtins
from collections.abc import Iterable
from typing import Any, NoReturn

import sympy

from smotzkin.proof.language.statements import Equal
from smotzkin.proof.language.typeset import Printer
from smotzkin.proof.ledger import FAILURE_MIME_TYPE


class ClaimError(Exception):
    """A claim is false or could not be decided.

    >>> agree("1 + 1", [1 + 1], [3])
    Traceback (most recent call last):
    smotzkin.proof.output.ClaimError: check "1 + 1": false at place 0
      computed  2
      expected  3
    """


def emit(text: str, bundle: dict[str, Any]) -> None:
    """Show `bundle`, a dictionary by MIME type, or print `text` where that cannot be done."""
    if display := getattr(builtins, "display", None):  # IPython puts it there
        display({"text/plain": text, **bundle}, raw=True)
    elif text:
        print(text)


def fail(message: str) -> NoReturn:
    """Raise `ClaimError`, and leave a mark in the notebook that catching it does not remove."""
    emit("", {FAILURE_MIME_TYPE: {"message": message}})
    raise ClaimError(message) from None


def show(*results: Any) -> None:
    """Show computed expressions, one to a line. A dictionary stands for its equations.

    >>> from smotzkin.notation import D, z
    >>> show({D(2): 1 - 2 * z**3})
    D(2) = 1 - 2*z**3
    """
    lines = [
        line
        for result in results
        for line in (
            [Equal(*pair) for pair in result.items()]
            if isinstance(result, dict)
            else [sympy.sympify(result, strict=True)]
        )
    ]
    markdown = "\n\n".join(f"$${Printer().doprint(line)}$$" for line in lines)
    emit("\n".join(map(str, lines)), {"text/markdown": markdown})


def agree(what: str, computed: Iterable[Any], expected: Iterable[Any]) -> None:
    """Check that two lists of exact values are the same, and say so. `what` is Markdown.

    >>> agree("two squares", [1**2, 2**2], [1, 4])
    Checked: two squares (2 values).
    """
    computed, expected = list(computed), list(expected)
    if not computed or len(computed) != len(expected):
        fail(f'check "{what}": {len(computed)} values are compared with {len(expected)}')
    for place, (one, other) in enumerate(zip(computed, expected, strict=True)):
        if _is_inexact([one, other]):
            fail(f'check "{what}": a float or NaN at place {place}')
        if one != other:
            fail(f'check "{what}": false at place {place}\n  computed  {one}\n  expected  {other}')
    text = f"{what} ({len(computed)} value{'s' * (len(computed) > 1)})."
    emit(f"Checked: {text}", {"text/markdown": f"**Checked:** {text}"})


def _is_inexact(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_is_inexact, value))
    if isinstance(value, sympy.Basic | sympy.MatrixBase):
        return bool(value.has(sympy.Float, sympy.nan, sympy.zoo))
    return isinstance(value, float | complex)
