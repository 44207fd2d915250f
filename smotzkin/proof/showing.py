"""Displaying what a page computed, where nothing is claimed for all indices."""

from contextlib import suppress
from typing import Any

import sympy

from smotzkin.errors import Undecided
from smotzkin.plaintext import plain
from smotzkin.proof import ledger
from smotzkin.proof.obligation import Obligation
from smotzkin.proof.output import emit, fail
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
            found = Obligation([statement], Identity()).refute()
        if found:
            fail(f"the {MARKS[mark]} {line} is {found}")
