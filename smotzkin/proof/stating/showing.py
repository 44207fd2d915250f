"""Displaying a definition, an example or a guess, which is neither a claim nor a step."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import sympy

from smotzkin.algebra.letters import W
from smotzkin.errors import Undecided
from smotzkin.plaintext import plain
from smotzkin.proof.comparing.derived import entrywise, simplified, with_remainder
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.deciding.refusal import methods_for
from smotzkin.proof.evaluator.compare import Counterexample
from smotzkin.proof.printing.ordering import arranged
from smotzkin.proof.printing.source import in_notation
from smotzkin.proof.printing.tex import gathered, tex, tex_line
from smotzkin.proof.printing.text import text
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.reporting.formats import SHOWN_MIME_TYPE, Shown
from smotzkin.proof.reporting.output import emit, fail, numbered_tex, numbered_text
from smotzkin.proof.stating.claims import written
from smotzkin.proof.stating.premises import needed, site_definitions, valid_id
from smotzkin.proof.syntax.statements import Equal

MARKS = {"definition": "definition", "guess": "guess", "example": "computed example"}


def show(*results: Any, mark: str = "", label: str = "", anchor: str = "") -> None:
    """Show computed expressions, one to a line. A dictionary stands for its equations.

    >>> from smotzkin.notation import D, Equal, t, z
    >>> show({D(2): 1 - 2 * z**3})
    D(2) = 1 - 2*z**3

    A `label`, in Markdown, says what they are, and the `mark` is "definition", "example" or
    "guess". With an `anchor`, the text can refer to the display. To keep the terms in the order in
    which you wrote them, pass a function, as for a claim.

    >>> show(lambda: Equal(z**3, t * (1 - t) ** 2), mark="definition", label="The series $t$:")
    The series t: (definition)
    z**3 = t*(1 - t)**2

    Except in a guess, a false equation raises `ClaimError`. The paper's pages may show only
    equations that are proved. On other pages, anything else is marked as not checked.
    """
    if mark and mark not in MARKS:
        raise ValueError(f"a mark is one of {', '.join(map(repr, MARKS))}, not {mark!r}")
    pairs = [pair for result in results for pair in _lines(result)]
    doubts = [_doubt(line) for line, _ in pairs if mark != "guess"]
    lines = [ordered for _, ordered in pairs]
    formulas = [tex(line) for line in lines]
    shown: Shown = {
        "lines": [tex_line(line) for line in lines],
        "latex": gathered(formulas),
        "label": label,
        "mark": MARKS.get(mark, ""),
        "anchor": anchor and valid_id(anchor),
        "doubt": next(filter(None, doubts), ""),
    }
    heading = [f"{label} {f'({MARKS[mark]})' if mark else ''}".strip()] if label or mark else []
    markdown = "\n\n".join([*heading, numbered_tex(anchor, formulas)])
    bundle = {"text/markdown": markdown, SHOWN_MIME_TYPE: shown}
    emit("\n".join([*map(plain, heading), *numbered_text(anchor, map(text, lines))]), bundle)


def _lines(result: Any) -> list[tuple[sympy.Basic, sympy.Basic]]:
    """Split an argument of `show` into lines. Each is a pair: as given, and sorted for display."""
    if callable(result) and not isinstance(result, sympy.Basic):
        return [(line, line) for line in written(result)]
    pairs = result.items() if isinstance(result, dict) else ()
    lines = [Equal(*pair) for pair in pairs] or [sympy.sympify(result, strict=True)]
    return [(line, arranged(line)) for line in lines]


def _doubt(line: sympy.Basic) -> str:
    """Try to prove `line` from the definitions. Return "" if that works, and else the reason.

    A line that evaluation refutes raises `ClaimError`.
    """
    statement = Equal(*line.args) if isinstance(line, sympy.Eq) else line
    if not isinstance(statement, Equal):
        return f"{text(line)} is not an equation"
    try:
        statements = list(_in_the_language(statement))
        known = [definition.equation for definition in needed(statements, site_definitions())]
        claim = Claim(statements, Identity(), known)
        if isinstance(found := claim.evaluate(), Counterexample):
            fail(f"the equation {text(statement)} is {found}")
    except Undecided as error:
        return f"{text(statement)} is undecided: {error}"
    for _, method in methods_for(claim):
        with suppress(Undecided):
            replace(claim, method=method).prove()
            return ""
    return f"{text(statement)} does not follow from the definitions by any one method"


def _in_the_language(statement: Equal) -> Iterator[Equal]:
    """Translate a statement with SymPy's matrices, roots or O(…) into the language of claims."""
    match statement.sides:
        case (root, sympy.Pow(args=(square, sympy.S.Half))) if root == W:
            yield Equal(W**2, square)
        case _:
            for entry in entrywise(simplified(in_notation(statement))):
                yield with_remainder(entry, statement)
