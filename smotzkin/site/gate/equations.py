"""A displayed equation must be verified, or be marked as a definition, a guess or an example."""

import html
import re
from collections.abc import Iterator

from smotzkin.proof import ledger
from smotzkin.site.read.cells import CLAIMS_AND_STEPS, VERIFIED, Bundle, Cell, Notebook, records
from smotzkin.site.read.markdown import without_code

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
    """The number of each code cell that displays an unchecked equation, and what to do."""
    cells = [cell for cell in notebook if cell.is_code]
    yield from _faults_of_values(cells)
    advice = 'make it a step(), or give show() the mark "definition", "guess" or "example"'
    for number, cell in enumerate(cells):
        unchecked = (line for data in cell.outputs for line in _unchecked_text(data).splitlines())
        lines = [line for line in unchecked if _is_equation(_PYTHON.sub("", line))]
        lines += [text for text in _captions(cell) if any(faults_of_prose(text))]
        for line in lines:
            yield number, f"nothing checks the equation {line.strip()[:70]}\n  {advice}"


def faults_of_prose(text: str) -> Iterator[tuple[int, str]]:
    """The line of each equation that is typed as display maths, but not as a definition."""
    text = _DEFINITION.sub(lambda found: "\n" * found[0].count("\n"), without_code(text))
    for found in _MATHS.finditer(text):
        if found[1] and _is_equation(found[1]):
            yield (
                text.count("\n", 0, found.start()) + 1,
                "nothing checks a typed equation; prove it with step(), "
                "or indent it under a line `!!! definition`",
            )


def _faults_of_values(cells: list[Cell]) -> Iterator[tuple[int, str]]:
    """A cell's SymPy value must be passed to a later claim, step or check.

    A page without claims and steps may show an unchecked expression, but not an equation.
    """
    proves = bool(records(cells, *CLAIMS_AND_STEPS))
    outputs = [(number, data) for number, cell in enumerate(cells) for data in cell.outputs]
    for index, (number, data) in enumerate(outputs):
        if value := data.get(ledger.VALUE_MIME_TYPE):
            later = (d[kind] for _, d in outputs[index:] for kind in VERIFIED if kind in d)
            checked = {key for record in later for key in record.get("derived", ())}
            for line, key in zip(value["lines"], value["keys"], strict=True):
                tex = " ".join(line["pieces"])
                if key not in checked and (proves or _is_equation(tex)):
                    kind = "equation" if _is_equation(tex) else "value"
                    advice = "pass it to a later claim or step as `derived`, or use show()"
                    yield number, f"nothing checks the {kind} {tex[:70]}\n  {advice}"


def _is_equation(text: str) -> bool:
    return bool(_EQUATION.search(_RANGE.sub("", text)))


def _captions(cell: Cell) -> Iterator[str]:
    """The titles of the claims of `cell`, the reasons of its steps, and its labels."""
    yield from (record["title"] for record in records([cell], *CLAIMS_AND_STEPS))
    yield from (shown["label"] for shown in records([cell], ledger.SHOWN_MIME_TYPE))
    yield from (data["text/markdown"] for data in cell.outputs if ledger.CHECK_MIME_TYPE in data)


def _unchecked_text(data: Bundle) -> str:
    """What the reader sees of an output, unless it is verified, marked or a figure."""
    if shown := data.get(ledger.SHOWN_MIME_TYPE):
        left_side = shown["label"] if re.search(r"=[\s$]*\Z", shown["label"]) else ""
        return "" if shown["mark"] else f"{left_side} {shown['latex']}"
    if data.keys() & {*VERIFIED, ledger.VALUE_MIME_TYPE}:
        return ""
    if "text/markdown" in data:
        return str(data["text/markdown"])
    if picture := data.get("text/html") or data.get("image/svg+xml"):
        return (
            "" if picture.startswith("<figure") else html.unescape(re.sub("<[^>]*>", "", picture))
        )
    return str(data.get("text/latex") or data.get("text/plain", ""))
