"""The MIME types under which a page reports to the build, and the data of those reports."""

from typing import TypedDict

from smotzkin.proof.printing.fragments import Line

MIME_TYPE = "application/vnd.smotzkin.claim+json"
STEP_MIME_TYPE = "application/vnd.smotzkin.step+json"
SHOWN_MIME_TYPE = "application/vnd.smotzkin.shown+json"
VALUE_MIME_TYPE = "application/vnd.smotzkin.value+json"
CHECK_MIME_TYPE = "application/vnd.smotzkin.check+json"
FIGURE_MIME_TYPE = "application/vnd.smotzkin.figure+json"
FAILURE_MIME_TYPE = "application/vnd.smotzkin.failure+json"


class Shown(TypedDict):
    """What `show` displays: its lines, a label in Markdown, and a mark that says what they are."""

    lines: list[Line]
    latex: str
    label: str
    mark: str
    anchor: str
    doubt: str  # why the lines are not proved, unless they are or are a guess


class CellValue(TypedDict):
    """The value in which a cell ends: its keys, and the TeX that SymPy has for it, if any."""

    keys: list[str]
    latex: str


class Match(TypedDict, total=False):
    """What the site shows of a computed value, once it has been compared with a claim or a step."""

    line: Line
    subject: str  # its left side, and the range, as plain text for a comment
    range: str
    restates: list[int]  # the lines of the claim that say the same; 0 if it is only an instance
