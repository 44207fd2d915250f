"""No equation is displayed unless it was decided, or is marked for what it is."""

import html
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from smotzkin.proof import ledger
from smotzkin.site.read.markdown import without_code
from smotzkin.site.read.outputs import Cell, Notebook

_DECIDED = {ledger.MIME_TYPE, ledger.STEP_MIME_TYPE, ledger.CHECK_MIME_TYPE}
_EQUATION = re.compile(r"[=≡]|\\(?:equiv|coloneqq|doteq)\b|\bEq\(|\{Equal\}")
_RANGE = re.compile(r"\\(?:sum|prod)_\{[^{}]*\}")
# A comparison, and a keyword in a call such as Path('uudh', reverse=True).
_PYTHON = re.compile(r", [a-z_]+=(?=[^()]*\))|[<>!]=")
_DEFINITION = re.compile(r"(?m)^!!! definition\b.*\n(?:(?: {4}.*)?(?:\n|\Z))*")
_MATHS = re.compile(
    r"(?s)(\$\$.+?\$\$|\\\[.+?\\\]|\\begin\{(\w+\*?)\}.+?\\end\{\2\})"  # displayed
    r"|\\\$|\$(?:(?!\n\s*\n)[^$])+\$"  # a dollar sign, or maths within a paragraph
)


def faults_of_outputs(notebook: Notebook) -> Iterator[tuple[int, str]]:
    """The number of each code cell that displays an unchecked equation, and what to do.

    >>> cell = {"cell_type": "code", "outputs": [{"name": "stdout", "text": "D(2) = 1"}]}
    >>> next(faults_of_outputs({"cells": [cell]}))
    (0, 'nothing checks the equation D(2) = 1\\n...')
    """
    cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    yield from _faults_of_values(cells)
    for number, cell in enumerate(cells):
        lines = [line for line in _unchecked(cell) if _is_equation(_PYTHON.sub("", line))]
        lines += [text for text in _words(cell) if any(faults_of_prose(text))]
        for line in lines:
            yield (
                number,
                f"nothing checks the equation {line.strip()[:70]}\n"
                '  make it a step(), or give show() the mark "definition", "guess" or "example"',
            )


def faults_of_prose(text: str) -> Iterator[tuple[int, str]]:
    """The line of each equation that is typed as display maths, but not as a definition.

    >>> [line for line, _ in faults_of_prose("$$a = 1$$\\n\\n!!! definition\\n    $$b = 2$$")]
    [1]
    """
    text = _DEFINITION.sub(lambda found: "\n" * found[0].count("\n"), without_code(text))
    for found in _MATHS.finditer(text):
        if found[1] and _is_equation(found[1]):
            yield (
                text.count("\n", 0, found.start()) + 1,
                "nothing checks a typed equation; prove it with step(), "
                "or indent it under a line `!!! definition`",
            )


def _faults_of_values(cells: Sequence[Cell]) -> Iterator[tuple[int, str]]:
    """A SymPy value must go to a later claim, step or check. Only where a page proves nothing may
    it show an expression unchecked, and never an equation.
    """
    bundles = [
        (number, output.get("data", {}))
        for number, cell in enumerate(cells)
        for output in cell["outputs"]
    ]
    proves = any(data.keys() & {ledger.MIME_TYPE, ledger.STEP_MIME_TYPE} for _, data in bundles)
    for place, (number, data) in enumerate(bundles):
        if value := data.get(ledger.VALUE_MIME_TYPE):
            later = (d[kind] for _, d in bundles[place:] for kind in _DECIDED & d.keys())
            held = {key for record in later for key in record.get("derived", ())}
            for line, key in zip(value["lines"], value["keys"], strict=True):
                tex = " ".join(line["pieces"])
                if key not in held and (proves or _is_equation(tex)):
                    kind = "equation" if _is_equation(tex) else "value"
                    advice = "pass it to a later claim or step as `derived`, or use show()"
                    yield number, f"nothing checks the {kind} {tex[:70]}\n  {advice}"


def _is_equation(text: str) -> bool:
    return bool(_EQUATION.search(_RANGE.sub("", text)))


def _unchecked(cell: Cell) -> Iterator[str]:
    printed = (output["text"] for output in cell["outputs"] if output.get("name") == "stdout")
    yield from "".join(printed).splitlines()
    for output in cell["outputs"]:
        yield from _readable(output.get("data", {})).splitlines()


def _words(cell: Cell) -> Iterator[str]:
    """The prose that comes with what is decided or shown: titles, reasons and labels."""
    for data in (output.get("data", {}) for output in cell["outputs"]):
        for kind in (ledger.MIME_TYPE, ledger.STEP_MIME_TYPE):
            yield data.get(kind, {}).get("title", "")
        yield data.get(ledger.SHOWN_MIME_TYPE, {}).get("label", "")
        yield data["text/markdown"] if ledger.CHECK_MIME_TYPE in data else ""


def _readable(data: Mapping[str, Any]) -> str:
    """What the reader sees of an output, unless it is decided, marked or a figure."""
    if shown := data.get(ledger.SHOWN_MIME_TYPE):
        disguise = shown["label"] if re.search(r"=[\s$]*\Z", shown["label"]) else ""
        return "" if shown["mark"] else f"{disguise} {shown['latex']}"
    if data.keys() & {*_DECIDED, ledger.VALUE_MIME_TYPE}:
        return ""
    if "text/markdown" in data:
        return str(data["text/markdown"])
    if picture := data.get("text/html") or data.get("image/svg+xml"):
        return (
            "" if picture.startswith("<figure") else html.unescape(re.sub("<[^>]*>", "", picture))
        )
    return str(data.get("text/latex") or data.get("text/plain", ""))
