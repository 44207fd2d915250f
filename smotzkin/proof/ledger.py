"""The ledger: the claims of all pages, linked into one argument.

Each page runs alone, so it restates the earlier results that it needs. Linking is what makes that
sound: every restatement must be one that the named claim really proved.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any, TypedDict

FORMAT = 1
MIME_TYPE = "application/vnd.smotzkin.claim+json"
FAILURE_MIME_TYPE = "application/vnd.smotzkin.failure+json"


class Line(TypedDict):
    """One displayed statement: TeX pieces, between which a line may break, and its range."""

    pieces: list[str]
    where: str


class MisprintRecord(TypedDict):
    """The printed form as TeX and as lines, the values against it, and its effect in Markdown."""

    printed: str
    lines: list[Line]
    witness: str
    note: str


class Sides(TypedDict):
    """Fingerprints of expressions that are equal, and of the range where they are."""

    sides: list[str]
    where: str


class Record(TypedDict):
    """What a page reports of a claim that holds."""

    id: str
    title: str
    status: str
    scope: str
    latex: str
    lines: list[Line]
    uses: list[str]
    theorems: list[str]
    misprint: MisprintRecord | None
    method: str
    proof: str
    evaluated: str
    defines: list[str]
    states: list[Sides]
    recalls: list[tuple[str, Sides]]


class Entry(Record):
    """A record with its place on the site."""

    page: str
    section: str
    url: str


class LedgerError(Exception):
    """The claims do not form one sound argument. The message has a line for each fault."""


def link(entries: Sequence[Entry], expected: Sequence[str]) -> list[Entry]:
    """Check `entries` against each other, and demote those that rest on a merely checked claim.

    >>> link([], expected=["roots"])
    Traceback (most recent call last):
    smotzkin.proof.ledger.LedgerError: claim roots: missing, no page states it
    """
    if faults := [*_faults_of_names(entries, expected), *_faults_of_uses(entries)]:
        raise LedgerError("\n".join(faults))
    by_id = {entry["id"]: entry.copy() for entry in entries}
    try:
        order = list(TopologicalSorter({e["id"]: e["uses"] for e in entries}).static_order())
    except CycleError as error:
        circle = error.args[1][::-1]
        raise LedgerError(
            f"{_place(by_id[circle[0]])}: circular uses: {' → '.join(circle)}"
        ) from None
    for entry in (by_id[name] for name in order):
        if weak := [name for name in entry["uses"] if by_id[name]["status"] != "proved"]:
            demote(entry, weak)
    return list(by_id.values())


def demote(record: Record, weak: Sequence[str]) -> None:
    """A claim that rests on the merely checked claims `weak` is itself only checked."""
    if record["status"] == "proved":
        record["status"] = "checked"
        record["scope"] = f"{record['evaluated']}; beyond that it rests on {', '.join(weak)}"


def as_json(entries: Sequence[Entry]) -> dict[str, Any]:
    """The content of `claims.json`. Other programs read it: fields are only ever added.

    >>> as_json([])
    {'format': 1, 'claims': []}
    """
    return {"format": FORMAT, "claims": [_published(entry) for entry in entries]}


def _published(entry: Entry) -> dict[str, Any]:
    misprint = entry["misprint"]
    return {
        "id": entry["id"],
        "title": entry["title"],
        "section": entry["section"],
        "url": entry["url"],
        "status": entry["status"],
        "scope": entry["scope"],
        "latex": entry["latex"],
        "method": entry["method"],
        "evaluated": entry["evaluated"],
        "uses": entry["uses"],
        "theorems": entry["theorems"],
        "misprint": misprint and {"printed": misprint["printed"], "witness": misprint["witness"]},
    }


def _place(entry: Entry) -> str:
    return f"{entry['page']}, claim {entry['id']}"


def _faults_of_names(entries: Sequence[Entry], expected: Sequence[str]) -> Iterator[str]:
    stated = Counter(entry["id"] for entry in entries)
    defined = Counter(name for entry in entries for name in entry["defines"])
    yield from (
        f"claim {name}: missing, no page states it" for name in expected if not stated[name]
    )
    for entry in entries:
        if stated[entry["id"]] > 1:
            yield f"{_place(entry)}: duplicate id"
        if entry["id"] not in expected:
            yield f"{_place(entry)}: its id is not in the list of claims in mkdocs.yml"
        for name in entry["defines"]:
            if defined[name] > 1:
                yield f"{_place(entry)}: defines {name}, which is defined more than once"


def _faults_of_uses(entries: Sequence[Entry]) -> Iterator[str]:
    states = {entry["id"]: entry["states"] for entry in entries}
    for entry in entries:
        for name in entry["uses"]:
            if name not in states:
                yield f"{_place(entry)}: uses the unknown claim {name}"
        for name, recalled in entry["recalls"]:
            if name in states and not any(_implies(own, recalled) for own in states[name]):
                yield f"{_place(entry)}: recalls {name} as something that {name} does not state"


def _implies(stated: Sides, recalled: Sides) -> bool:
    return stated["where"] == recalled["where"] and set(recalled["sides"]) <= set(stated["sides"])
