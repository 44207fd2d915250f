"""The ledger: the claims of all pages, linked into one argument.

Each page runs alone, so it recalls the earlier results that it needs. Linking is what makes that
sound: whatever a claim or a step recalls must be what the named claim proved in this very run.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from graphlib import CycleError, TopologicalSorter
from itertools import combinations
from textwrap import shorten
from typing import Any, NotRequired, TypedDict, TypeVar

from smotzkin.errors import GateError
from smotzkin.proof.printing.fragments import Line as Line
from smotzkin.proof.syntax.lookalikes import alike

FORMAT = 1
MIME_TYPE = "application/vnd.smotzkin.claim+json"
STEP_MIME_TYPE = "application/vnd.smotzkin.step+json"
SHOWN_MIME_TYPE = "application/vnd.smotzkin.shown+json"
VALUE_MIME_TYPE = "application/vnd.smotzkin.value+json"
CHECK_MIME_TYPE = "application/vnd.smotzkin.check+json"
FIGURE_MIME_TYPE = "application/vnd.smotzkin.figure+json"
FAILURE_MIME_TYPE = "application/vnd.smotzkin.failure+json"
_PUBLISHED = (
    *("id", "title", "section", "url", "status", "rechecked", "scope", "latex"),
    *("method", "evaluated", "uses", "premises", "theorems"),
)
_PUBLISHED_MISPRINT = ("printed", "words", "witness")
_RELATIONS = {True: "beyond that it rests on", False: "it lists, but its proof does not need,"}


class MisprintRecord(TypedDict):
    """The printed form as TeX and as lines, a `witness` to its falsity, and a `note` on it.

    If the paper prints no formula, `words` has what it says.
    """

    printed: str
    lines: list[Line]
    words: str
    witness: str
    note: str


class Sides(TypedDict):
    """Fingerprints of expressions that are equal, and of the range where they are."""

    sides: list[str]
    where: str


class Check(TypedDict):
    """A claim that is only checked, or a step if `id` is empty, with its range.

    It is `needed` if the proof of what lists it in `uses` depends on it.
    """

    id: str
    scope: str
    needed: bool


class Serialized(TypedDict):
    """The objects on a card as text, from which `deserialize` makes them again."""

    statements: list[str]
    defines: list[str]
    printed: list[str]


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
    """What a comparison knows of a value: how it reads in the paper's notation, and its range."""

    line: Line
    subject: str  # its left side, and the range, as plain text for a comment
    range: str
    restates: list[int]  # the lines of the claim that say the same; 0 if it is only an instance


class Record(TypedDict):
    """What a page reports of a claim that holds, or of a step: no id, and its reason as title."""

    id: str
    title: str
    status: str
    scope: str
    latex: str
    lines: list[Line]
    uses: list[str]  # the claims that the page lists, directly or through steps
    premises: list[str]  # the claims that the proof needed
    theorems: list[str]
    misprint: MisprintRecord | None
    method: str
    proof: str
    evaluated: str
    defines: list[str]
    typeset: list[str]  # the TeX of those names
    states: list[Sides]
    recalls: list[tuple[str, Sides]]
    given: list[str]
    serialized: Serialized
    derived: dict[str, Match]  # by the key of each value that was compared with it
    anchor: str  # the name by which the text refers to a step
    checks: NotRequired[list[Check]]  # why it is only checked, although it has a proof
    coq: NotRequired[str]  # the statement in Coq, which the build adds
    rechecked: NotRequired[bool]  # whether Coq has accepted that statement


class Entry(Record):
    """A record with its place on the site."""

    page: str
    section: str
    url: str


_R = TypeVar("_R", bound=Record)


def link(entries: Sequence[Entry], expected: Sequence[str]) -> list[Entry]:
    """Check claims and steps against each other. Return the claims with their final status."""
    if faults := [*_faults_of_names(entries, expected), *_faults_of_uses(entries)]:
        raise GateError("\n".join(faults))
    entries = [entry for entry in entries if entry["id"]]
    by_id = {entry["id"]: entry for entry in entries}
    try:
        order = list(TopologicalSorter({e["id"]: e["uses"] for e in entries}).static_order())
    except CycleError as error:
        circle = error.args[1][::-1]
        raise GateError(
            f"{_place(by_id[circle[0]])}: circular uses: {' → '.join(circle)}"
        ) from None
    for name in order:
        by_id[name] = settled(by_id[name], by_id)
    return list(by_id.values())


def settled(record: _R, claims: Mapping[str, Record]) -> _R:
    """A copy of a claim or step, demoted if one of the `claims` that it uses is only checked."""
    record = copy(record)
    for name in record["uses"]:
        if checks := checks_of(claims[name]):
            demote(record, inherited(checks, name in record["premises"]))
    return record


def checks_of(record: Record) -> list[Check]:
    """The finite checks that the status of `record` comes from; none if it is proved."""
    if record["status"] == "proved":
        return []
    return record.get("checks") or [{"id": record["id"], "scope": record["scope"], "needed": True}]


def inherited(checks: Sequence[Check], needed: bool) -> list[Check]:
    """The `checks` of a result, for a proof that lists it and has `needed` it or not."""
    return [{**check, "needed": needed and check["needed"]} for check in checks]


def demote(record: Record, checks: Sequence[Check]) -> None:
    """Make a proved `record` checked if there are `checks` among its uses, and show their ranges.

    The ranges are quoted and not converted: a proof may shift an index or divide by a power.
    """
    if not checks or (record["status"] != "proved" and "checks" not in record):
        return
    merged: dict[tuple[str, str], Check] = {}
    for check in sorted([*record.get("checks", []), *checks], key=lambda c: not c["needed"]):
        merged.setdefault((check["id"], check["scope"]), check)
    record["status"], record["checks"] = "checked", list(merged.values())
    parts = [record["evaluated"]]
    for needed, words in _RELATIONS.items():
        own = (check for check in merged.values() if check["needed"] == needed)
        if listed := ", ".join(f"{c['id'] or 'a step'} (checked: {c['scope']})" for c in own):
            parts.append(f"{words} {listed}")
    record["scope"] = "; ".join(parts)


def as_json(entries: Sequence[Entry]) -> dict[str, Any]:
    """The content of `claims.json`. Other programs read it: fields are only ever added."""
    return {"format": FORMAT, "claims": [_published(entry) for entry in entries]}


def _published(entry: Mapping[str, Any]) -> dict[str, Any]:
    entry = {"rechecked": False, **entry}
    misprint = entry["misprint"] and {key: entry["misprint"][key] for key in _PUBLISHED_MISPRINT}
    return {**{key: entry[key] for key in _PUBLISHED}, "misprint": misprint}


def name_of(id: str, title: str) -> str:
    """How messages name a claim or a step: `claim roots`, or `step "Divide by t."`."""
    return f"claim {id}" if id else f'step "{shorten(title, 50, placeholder=" ...")}"'


def _place(entry: Entry) -> str:
    return f"{entry['page']}, {name_of(entry['id'], entry['title'])}"


def _faults_of_names(entries: Sequence[Entry], expected: Sequence[str]) -> Iterator[str]:
    stated = Counter(entry["id"] for entry in entries)
    defined = Counter(name for entry in entries for name in entry["defines"])
    yield from (
        f"claim {name}: missing, no page states it" for name in expected if not stated[name]
    )
    for entry in entries:
        if entry["id"] and stated[entry["id"]] > 1:
            yield f"{_place(entry)}: duplicate id"
        if entry["id"] and entry["id"] not in expected:
            yield f"{_place(entry)}: its id is not in the list of claims in mkdocs.yml"
        for name in entry["defines"]:
            if defined[name] > 1:
                yield f"{_place(entry)}: defines {name}, which is defined more than once"
    typeset = [(e, *name) for e in entries for name in zip(e["defines"], e["typeset"], strict=True)]
    for (_, earlier, one), (entry, name, other) in combinations(typeset, 2):
        if earlier != name and alike(one, other):
            yield f"{_place(entry)}: defines {name}, which could be taken for {earlier}"


def _faults_of_uses(entries: Sequence[Entry]) -> Iterator[str]:
    claims = {entry["id"]: (place, entry) for place, entry in enumerate(entries) if entry["id"]}
    for place, entry in enumerate(entries):
        for name in dict.fromkeys([*entry["uses"], *(name for name, _ in entry["recalls"])]):
            if name not in claims:
                yield f"{_place(entry)}: uses the unknown claim {name}"
                continue
            later, used = claims[name]
            if not entry["id"] and used["page"] == entry["page"] and later > place:
                yield f"{_place(entry)}: uses {name}, which its page proves only afterwards"
            for recalled in (sides for source, sides in entry["recalls"] if source == name):
                if not any(implies(own, recalled) for own in used["states"]):
                    yield f"{_place(entry)}: recalls {name} as something that {name} does not state"


def implies(stated: Sides, recalled: Sides) -> bool:
    """Does `recalled` equate sides of `stated`, on the same range?"""
    return stated["where"] == recalled["where"] and set(recalled["sides"]) <= set(stated["sides"])
