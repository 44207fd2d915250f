"""A page with the front matter that an editor or Jupyter gave it, read into one clean form."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from smotzkin.errors import GateError
from smotzkin.site.read.decoding import text_of

KERNELSPEC = {"name": "python3", "language": "python", "display_name": "Python 3"}

_OPENING = re.compile(r"\s*---[^\S\n]*\n")
_CLOSING = re.compile(r"^(---|\.\.\.)[^\S\n]*$", re.MULTILINE)
# The entries of the front matter that MkDocs, the theme or the gate read, and their types.
_KINDS: dict[str, tuple[type, str]] = {
    "title": (str, "text"),
    "description": (str, "text"),
    "hide": (list, "a list"),
    "search": (dict, "a mapping"),
    "jupyter": (dict, "a mapping"),
}


@dataclass(frozen=True)
class Source:
    """A page: its name in messages, its text, and that text as front matter and body."""

    place: str
    text: str
    meta: dict[str, Any]
    body: str

    @property
    def clean(self) -> str:
        """The page as MkDocs and jupytext are given it, without what Jupyter notes for itself."""
        meta = self.meta | {"jupyter": {"kernelspec": KERNELSPEC}}
        return f"---\n{yaml.safe_dump(meta, sort_keys=False)}---\n\n{self.body}"


def read(path: Path, place: str) -> Source:
    """The page at `path`, which goes by the name `place` in messages.

    >>> from smotzkin.site.read.pages import DOCS
    >>> sorted(read(DOCS / "first-pair/roots.md", "roots.md").meta)
    ['description', 'jupyter']
    """
    text = text_of(path, place)
    if not (opening := _OPENING.match(text)):
        return Source(place, text, {}, text)
    if not (closing := _CLOSING.search(text, opening.end())):
        raise GateError(f"{place}:1: the front matter has no closing line ---")
    # Blank lines in place of the opening keep YAML's line numbers those of the page.
    header = "\n" * opening[0].count("\n") + text[opening.end() : closing.start()]
    return Source(place, text, _meta(header, place), text[closing.end() :].lstrip("\n"))


def _meta(header: str, place: str) -> dict[str, Any]:
    try:
        found = yaml.safe_load(header) or {}
        written = yaml.load(header, yaml.BaseLoader)
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        problem = getattr(error, "problem", None) or str(error).splitlines()[0]
        advice = "; put text that holds a colon in quotes" * ("mapping values" in problem)
        raise GateError(
            f"{place}:{mark.line + 1 if mark else 1}: bad YAML in the front matter: "
            f"{problem}{advice}"
        ) from None
    if not isinstance(found, dict):
        raise GateError(f"{place}:1: the front matter must be YAML of the form name: value")
    meta = {name: value for name, value in found.items() if value is not None}
    for name, (kind, wanted) in _KINDS.items():
        if name in meta and kind is str:
            meta[name] = written.get(name, meta[name])  # 2024 and No are text here
        if not isinstance(meta.get(name, kind()), kind):
            raise GateError(f"{place}:1: {name} in the front matter must be {wanted}")
    return meta
