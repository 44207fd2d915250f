"""Equation numbers. A display is the formula of a claim, a step or a call of `show`.

A display gets a number if the text refers to it by a link without words, such as
`[](roots.md#roots)`. The target is a claim's id or another display's anchor, and `#roots.2` means
its second line. Numbers run through each section in reading order.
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
    """How a display is labelled: by its HTML anchor, and by a number such as "2.3" if it has one.

    If it is `lettered`, its lines are numbered separately, as (2.3a), (2.3b) and so on.
    """

    anchor: str = ""
    number: str = ""
    lettered: bool = False

    def label(self, line: int = 0) -> str:
        """Return the number in brackets: "(2.3)" for the display, or "(2.3b)" for its line 2."""
        letter = ascii_lowercase[line - 1] if line and self.lettered else ""
        return f"({self.number}{letter})"


class Numbering:
    """The equation numbers of a whole site.

    `pages` maps each page, in reading order, to its executed cells, or to its text if it has no
    code. `sections` maps a page to the title of its section in the menu, which gives the 2 in
    (2.3).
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
        """Return the `Tag` of the display at `anchor` on `page`.

        Its number is empty if no text refers to that display.
        """
        return self._tags.get((page, anchor), Tag(anchor))

    def filled(self, content: Any, page: str) -> Any:
        """Return a copy of `content` in which each link without words shows an equation number.

        For example, `[](#roots)` becomes `[(2.3)](#roots)`. `content` is a text, a notebook or a
        verdict from `page`. A link to a display or a line that does not exist raises `GateError`.
        """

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
    """Yield the anchor and the data of each claim, step and `show` that a link can refer to."""
    for record in records(notebook, *CLAIMS_AND_STEPS, SHOWN_MIME_TYPE):
        if anchor := record.get("id") or record["anchor"]:
            yield anchor, record


def _prefix(section: str) -> str:
    """Return the start of a section's equation numbers: the number in its title, or its initial.

    >>> _prefix("2 The first pair"), _prefix("Beyond the paper"), _prefix("")
    ('2.', 'B.', '')
    """
    start = re.search(r"\d+", section) or re.search(r"\w", section)
    return f"{start[0].upper()}." if start else ""


def _target(reference: re.Match[str], page: str) -> tuple[str, str]:
    """Return the page and the anchor to which a matched link on `page` leads."""
    path = reference["path"] or posixpath.basename(page)
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), path)), reference["anchor"]


def _replaced(content: Any, link: Callable[[re.Match[str]], str]) -> Any:
    """Return a copy of `content` in which `link(match)` replaces each link without words.

    `content` is a string, or cells, lists and dictionaries with strings in them at any depth.
    """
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
