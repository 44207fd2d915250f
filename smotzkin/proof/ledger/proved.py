"""The statements of the site's cards, kept in the package so that a script can recall them.

`smotzkin verify --update` writes `proved.json`, and a build fails unless it is current.
"""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from smotzkin.proof.ledger.linking import checks_of
from smotzkin.proof.ledger.verdict import Serialized, Verdict
from smotzkin.proof.printing.serialization import deserialize, serialize
from smotzkin.proof.syntax.statements import Equal

FILE = Path(__file__).with_name("proved.json")


class Card(NamedTuple):
    """The objects on a card: its lines, the names they define, and what the paper prints."""

    statements: Sequence[Equal]
    defines: Sequence[Any] = ()
    printed: Sequence[Equal] = ()

    def serialized(self) -> Serialized:
        """The card as text."""
        statements, defines, printed = ([serialize(part) for part in parts] for parts in self)
        return {"statements": statements, "defines": defines, "printed": printed}

    @classmethod
    def from_serialized(cls, texts: Mapping[str, Any]) -> "Card":
        """The card that `serialized` gave these `texts` for."""
        return cls(*(tuple(map(deserialize, texts[field])) for field in cls._fields))


@cache
def stored() -> dict[str, dict[str, Any]]:
    """The file's content: for each id its `status`, a `Card` as text, and perhaps `checks`."""
    content: dict[str, dict[str, Any]] = json.loads(FILE.read_bytes())
    return content


@cache
def card(id: str) -> Card:
    """The card with this id."""
    return Card.from_serialized(stored()[id])


def load() -> dict[str, Card]:
    """All cards by id, in reading order."""
    return {id: card(id) for id in stored()}


def faults(entries: Iterable[Verdict], expected: Sequence[str]) -> list[str]:
    """A line for each claim on which the file and the `entries` differ, or that is not expected."""
    stale = {e["id"]: f" {e['page']}" for e in entries if stored().get(e["id"]) != _content(e)}
    stale |= {id: "" for id in stored() if id not in expected}
    return [
        f"claim {id}: {FILE.name} is out of date; run `smotzkin verify --update{page}`"
        for id, page in stale.items()
        if id  # a step has none
    ]


def update(entries: Iterable[Verdict], expected: Sequence[str]) -> None:
    """Write the `entries` into the file, which keeps the other `expected` claims."""
    known = stored() | {entry["id"]: _content(entry) for entry in entries}
    text = json.dumps({id: known[id] for id in known if id in expected}, indent=1)
    FILE.write_bytes(f"{text}\n".encode())
    reload()


def reload() -> None:
    """Read the file again when it is next needed. Another process may have rewritten it."""
    stored.cache_clear()
    card.cache_clear()


def _content(entry: Verdict) -> Mapping[str, Any]:
    content = {"status": entry["status"], **entry["serialized"]}
    return content | {"checks": checks} if (checks := checks_of(entry)) else content
