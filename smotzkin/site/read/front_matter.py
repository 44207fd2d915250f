"""The YAML between two lines `---` at the top of a page."""

import re
from typing import Any

import yaml

from smotzkin.errors import GateError

_OPENING = re.compile(r"\s*---[^\S\n]*\n")
_CLOSING = re.compile(r"^(---|\.\.\.)[^\S\n]*$", re.MULTILINE)
# The entries that MkDocs, the theme or the gate read, and their types.
_KINDS: dict[str, tuple[type, str]] = {
    "title": (str, "text"),
    "description": (str, "text"),
    "hide": (list, "a list"),
    "search": (dict, "a mapping"),
    "jupyter": (dict, "a mapping"),
}


def split(text: str, place: str) -> tuple[dict[str, Any], str]:
    """The front matter of `text` and the rest of it. Messages call the text `place`."""
    if not (opening := _OPENING.match(text)):
        return {}, text
    if not (closing := _CLOSING.search(text, opening.end())):
        raise GateError(f"{place}:1: the front matter has no closing line ---")
    # Blank lines in place of the opening keep YAML's line numbers those of the page.
    header = "\n" * opening[0].count("\n") + text[opening.end() : closing.start()]
    return _parse(header, place), text[closing.end() :].lstrip("\n")


def _parse(header: str, place: str) -> dict[str, Any]:
    try:
        found = yaml.safe_load(header) or {}
        written = yaml.load(header, yaml.BaseLoader)
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        problem = getattr(error, "problem", None) or str(error).splitlines()[0]
        advice = "; put text that holds a colon in quotes" if "mapping values" in problem else ""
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
