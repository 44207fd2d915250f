"""Equation numbers. A display gets one if the text refers to it by a link without words.

`[](#discriminant)` and `[](roots.md#roots)` refer to a display by its anchor or its claim's id, and
`[](roots.md#roots.2)` to its second line. Numbers run through each section in reading order.
"""

import posixpath
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from string import ascii_lowercase
from typing import Any, NamedTuple

from smotzkin.errors import GateError
from smotzkin.proof.reporting.formats import SHOWN_MIME_TYPE
from smotzkin.site.read.cells import CLAIMS_AND_STEPS, Cell, Notebook, records
from smotzkin.site.read.markdown import sub_outside_code
from smotzkin.site.sections import section_of
from smotzkin.site.summary import counted

_REFERENCE = r"(?<!!)\[\]\((?P<path>[^\s#()]*)#?(?P<anchor>[^\s()]*?)(?:\.(?P<line>\d+))?\)"


class Tag(NamedTuple):
    """The anchor of a display, its number if it has one, and whether its lines have letters."""

    anchor: str = ""
    number: str = ""
    lettered: bool = False

    def label(self, line: int = 0) -> str:
        """What the text calls the display, or its `line`, counted from 1."""
        letter = ascii_lowercase[line - 1] if line and self.lettered else ""
        return f"({self.number}{letter})"


class Numbering:
    """The numbers of a site. `pages` has each executed notebook, or text, in reading order.

    `sections` has the title of the section in which the navigation lists a page.
    """

    def __init__(
        self, pages: Mapping[str, Notebook | str], sections: Mapping[str, str] = {}
    ) -> None:
        wanted: dict[tuple[str, str], set[int]] = defaultdict(set)

        def note(page: str, reference: re.Match[str]) -> str:
            wanted[_target(reference, page)].add(int(reference["line"] or 0))
            return ""

        for page, content in pages.items():
            _replaced(content, partial(note, page))
        self._tags: dict[tuple[str, str], Tag] = {}
        self._sizes: dict[tuple[str, str], int] = {}
        counts = Counter[str]()
        for page, content in pages.items():
            prefix = _prefix(sections.get(page) or section_of(page))
            for anchor, display in () if isinstance(content, str) else anchored(content):
                if (target := (page, anchor)) in self._tags:
                    raise GateError(f"{page}: two displays have the anchor {anchor}")
                self._tags[target], self._sizes[target] = Tag(anchor), len(display["lines"])
                if target in wanted:
                    counts[prefix] += 1
                    lettered = any(wanted[target]) and self._sizes[target] > 1
                    self._tags[target] = Tag(anchor, f"{prefix}{counts[prefix]}", lettered)

    def tag(self, page: str, anchor: str) -> Tag:
        """The tag of the display with this `anchor`, which is empty if the display has none."""
        return self._tags.get((page, anchor), Tag(anchor))

    def filled(self, content: Any, page: str) -> Any:
        """A copy of the text or notebook `content` in which each reference shows its number."""

        def link(reference: re.Match[str]) -> str:
            target, line = _target(reference, page), int(reference["line"] or 0)
            if target not in self._tags:
                missing = f"{target[0]} has no claim or anchor called {target[1]}"
                reason = missing if target[1] else "it has no #anchor"
                raise GateError(f"{reference[0]} refers to nothing: {reason}")
            if reference["line"] and not 1 <= line <= self._sizes[target]:
                size = counted(self._sizes[target], "line")
                raise GateError(f"{reference[0]} refers to nothing: {target[1]} has {size}")
            tag = self._tags[target]
            fragment = f"{tag.anchor}.{line}" if line and tag.lettered else tag.anchor
            return f"[{tag.label(line)}]({reference['path']}#{fragment})"

        return _replaced(content, link)


def anchored(notebook: Notebook) -> Iterator[tuple[str, Any]]:
    """The anchor and the record of each claim, step and `show` that the text can refer to."""
    for record in records(notebook, *CLAIMS_AND_STEPS, SHOWN_MIME_TYPE):
        if anchor := record.get("id") or record["anchor"]:
            yield anchor, record


def _prefix(section: str) -> str:
    """What the numbers in a section start with: the number in its title, or else its initial.

    >>> _prefix("2 The first pair"), _prefix("Beyond the paper"), _prefix("")
    ('2.', 'B.', '')
    """
    start = re.search(r"\d+", section) or re.search(r"\w", section)
    return f"{start[0].upper()}." if start else ""


def _target(reference: re.Match[str], page: str) -> tuple[str, str]:
    path = reference["path"] or posixpath.basename(page)
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), path)), reference["anchor"]


def _replaced(content: Any, link: Callable[[re.Match[str]], str]) -> Any:
    """The cells or JSON data `content`, with `link(reference)` for each reference in a string."""
    match content:
        case str() if "[](" in content:
            return sub_outside_code(_REFERENCE, link, content)
        case Cell():
            return Cell(*_replaced(list(content), link))
        case list():
            return [_replaced(item, link) for item in content]
        case dict():
            return {key: _replaced(item, link) for key, item in content.items()}
    return content
