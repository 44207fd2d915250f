"""Displaying what a page computed, where nothing is claimed for all indices."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import sympy

from smotzkin.errors import Undecided
from smotzkin.plaintext import plain
from smotzkin.proof import ledger, values
from smotzkin.proof.argument import Argument
from smotzkin.proof.output import confirm, emit, fail
from smotzkin.proof.premises import valid_id
from smotzkin.proof.printing.ordering import arranged
from smotzkin.proof.printing.tex import Printer, gathered
from smotzkin.proof.printing.text import text
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.syntax.statements import Equal

MARKS = {"definition": "definition", "guess": "guess", "example": "computed example"}


def show(*results: Any, mark: str = "", label: str = "", anchor: str = "") -> None:
    """Show computed expressions, one to a line. A dictionary stands for its equations.

    >>> from smotzkin.notation import D, z
    >>> show({D(2): 1 - 2 * z**3})
    D(2) = 1 - 2*z**3

    A `label`, in Markdown, says what they are. On a page, an equation that is no `step` needs a
    `mark`: "definition", "guess" or "example". A definition or an example is refused if evaluation
    contradicts it. With an `anchor`, the text can refer to it.

    >>> show({D(2): 1 - 2 * z**3}, mark="example", label="From the matrix:")
    From the matrix: (computed example)
    D(2) = 1 - 2*z**3
    """
    if mark and mark not in MARKS:
        raise ValueError(f"a mark is one of {', '.join(map(repr, MARKS))}, not {mark!r}")
    lines = [line for result in results for line in _lines(result)]
    for line in lines if mark in ("definition", "example") else ():
        _require_plausible(line, mark)
    printer = Printer()
    formulas = [printer.doprint(line) for line in lines]
    shown: ledger.Shown = {
        "lines": [printer.line(line) for line in lines],
        "latex": gathered(formulas),
        "label": label,
        "mark": MARKS.get(mark, ""),
        "anchor": anchor and valid_id(anchor),
    }
    heading = [f"{label} {f'({MARKS[mark]})' if mark else ''}".strip()] if label or mark else []
    markdown = "\n\n".join([*heading, *(f"$${formula}$$" for formula in formulas)])
    bundle = {"text/markdown": markdown, ledger.SHOWN_MIME_TYPE: shown}
    emit("\n".join([*map(plain, heading), *(text(arranged(line)) for line in lines)]), bundle)


def _lines(result: Any) -> list[sympy.Basic]:
    if isinstance(result, dict):
        return [Equal(*pair) for pair in result.items()]
    return [sympy.sympify(result, strict=True)]


def _require_plausible(line: sympy.Basic, mark: str) -> None:
    statement = Equal(*line.args) if isinstance(line, sympy.Eq) else line
    if isinstance(statement, Equal):
        found = None
        with suppress(Undecided):  # it may speak of what the language of claims cannot
            found = Argument([statement], Identity()).refute()
        if found:
            fail(f"the {MARKS[mark]} {line} is {found}")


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
    count = "1 value" if len(computed) == 1 else f"{len(computed)} values"
    confirm(f"{what} ({count}).", shown["keys"] if (shown := values.typeset(computed)) else [])


def _is_inexact(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_is_inexact, value))
    if isinstance(value, sympy.Basic | sympy.MatrixBase):
        return bool(value.has(sympy.Float, sympy.nan, sympy.zoo))
    return isinstance(value, float | complex)
