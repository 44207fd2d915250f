"""The ledger: the claims of all pages, linked into one argument.

Each page runs alone, so it recalls the earlier results that it needs. Linking is what makes that
sound: whatever a claim or a step recalls must be what the named claim proved in this very run.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from graphlib import CycleError, TopologicalSorter
from textwrap import shorten
from typing import Any

from smotzkin.errors import GateError
from smotzkin.proof.ledger.verdict import Check, Sides, Verdict

FORMAT = 1
_PUBLISHED = (
    *("id", "title", "section", "url", "status", "rechecked", "scope", "latex"),
    *("method", "evaluated", "uses", "premises", "theorems"),
)
_PUBLISHED_MISPRINT = ("printed", "words", "witness")
_RELATIONS = {True: "beyond that it rests on", False: "it lists, but its proof does not need,"}


def link(entries: Sequence[Verdict], expected: Sequence[str]) -> list[Verdict]:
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


def settled(record: Verdict, claims: Mapping[str, Verdict]) -> Verdict:
    """A copy of a claim or step, demoted if one of the `claims` that it uses is only checked."""
    record = copy(record)
    for name in record["uses"]:
        if checks := checks_of(claims[name]):
            demote(record, inherited(checks, name in record["premises"]))
    return record


def checks_of(record: Verdict) -> list[Check]:
    """The finite checks that the status of `record` comes from; none if it is proved."""
    if record["status"] == "proved":
        return []
    return record.get("checks") or [{"id": record["id"], "scope": record["scope"], "needed": True}]


def inherited(checks: Sequence[Check], needed: bool) -> list[Check]:
    """The `checks` of a result, for a proof that lists it and has `needed` it or not."""
    return [{**check, "needed": needed and check["needed"]} for check in checks]


def demote(record: Verdict, checks: Sequence[Check]) -> None:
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


def as_json(entries: Sequence[Verdict]) -> dict[str, Any]:
    """The content of `claims.json`. Other programs read it: fields are only ever added."""
    return {"format": FORMAT, "claims": [_published(entry) for entry in entries]}


def _published(entry: Mapping[str, Any]) -> dict[str, Any]:
    entry = {"rechecked": False, **entry}
    misprint = entry["misprint"] and {key: entry["misprint"][key] for key in _PUBLISHED_MISPRINT}
    return {**{key: entry[key] for key in _PUBLISHED}, "misprint": misprint}


def name_of(id: str, title: str) -> str:
    """How messages name a claim or a step: `claim roots`, or `step "Divide by t."`."""
    return f"claim {id}" if id else f'step "{shorten(title, 50, placeholder=" ...")}"'


def _place(entry: Verdict) -> str:
    return f"{entry['page']}, {name_of(entry['id'], entry['title'])}"


def _faults_of_names(entries: Sequence[Verdict], expected: Sequence[str]) -> Iterator[str]:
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


def _faults_of_uses(entries: Sequence[Verdict]) -> Iterator[str]:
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
