"""Linking the claims of all pages into one argument. The result is called the ledger.

Each page runs alone, and takes the results of other pages from `proved.json`. That is sound only
because of the checks here: every claim that is used was decided in the same run, it states what was
taken from it, and no claim depends on itself.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

from smotzkin.errors import GateError
from smotzkin.proof.ledger.verdict import Verdict, lowered, name_of

FORMAT = 1
_PUBLISHED = (
    *("id", "title", "section", "url", "status", "rechecked", "scope", "latex"),
    *("method", "evaluated", "uses", "premises", "theorems"),
)
_PUBLISHED_MISPRINT = ("printed", "words", "witness")


def link(verdicts: Sequence[Verdict]) -> list[Verdict]:
    """Return the verdicts on the claims with their final status, and leave out those on steps.

    The `verdicts` come in reading order. This raises `GateError` if an id or a name is introduced
    twice, if an unknown claim is used, or if claims use each other in a circle.
    """
    if faults := [*_repeated_names(verdicts), *_unavailable_claims(verdicts)]:
        raise GateError("\n".join(faults))
    claims = {verdict["id"]: verdict for verdict in verdicts if verdict["id"]}
    try:
        order = list(TopologicalSorter({id: claims[id]["uses"] for id in claims}).static_order())
    except CycleError as error:
        circle = error.args[1][::-1]
        place = _place(claims[circle[0]])
        raise GateError(f"{place}: circular uses: {' -> '.join(circle)}") from None
    for id in order:
        claims[id] = settled(claims[id], claims)
    return list(claims.values())


def settled(verdict: Verdict, claims: Mapping[str, Verdict]) -> Verdict:
    """The final verdict on a claim or step: it is only checked if any claim that it uses is."""
    for id in verdict["uses"]:
        verdict = lowered(verdict, claims[id])
    return verdict


def stale_recalls(verdicts: Sequence[Verdict]) -> list[str]:
    """An error message for each claim or step that took a statement which this run did not decide.

    That happens when a claim was edited on its page, and `proved.json` had its earlier form.
    """
    stated = {(verdict["id"], text) for verdict in verdicts for text in verdict["statements"]}
    return [
        f"{_place(verdict)}: recalls {id} as proved.json had it, but its page states something else"
        for verdict in verdicts
        for id in dict.fromkeys(id for id, text in verdict["recalls"] if (id, text) not in stated)
    ]


def claims_used(verdict: Verdict) -> list[str]:
    """The ids of the claims that a claim or step lists, or from which it takes a definition."""
    return list(dict.fromkeys([*verdict["uses"], *(id for id, _ in verdict["recalls"])]))


def as_json(claims: Sequence[Verdict]) -> dict[str, Any]:
    """The content of `claims.json`. Other programs read it, so fields are only ever added."""
    return {"format": FORMAT, "claims": [_published(verdict) for verdict in claims]}


def _published(verdict: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of a verdict that go into `claims.json`."""
    fields = {"rechecked": False, **verdict}
    misprint = fields["misprint"] and {key: fields["misprint"][key] for key in _PUBLISHED_MISPRINT}
    return {**{key: fields[key] for key in _PUBLISHED}, "misprint": misprint}


def _place(verdict: Verdict) -> str:
    """How an error message about a claim or step begins: `docs/a.md, claim roots`."""
    return f"{verdict['page']}, {name_of(verdict)}"


def _repeated_names(verdicts: Sequence[Verdict]) -> Iterator[str]:
    """An error message for each id, and each defined name, that the site introduces twice."""
    stated = Counter(verdict["id"] for verdict in verdicts)
    defined = Counter(name for verdict in verdicts for name in verdict["defines"])
    for verdict in verdicts:
        if verdict["id"] and stated[verdict["id"]] > 1:
            yield f"{_place(verdict)}: duplicate id"
        for name in verdict["defines"]:
            if defined[name] > 1:
                yield f"{_place(verdict)}: defines {name}, which is defined more than once"


def _unavailable_claims(verdicts: Sequence[Verdict]) -> Iterator[str]:
    """An error message for each use of a claim that no page states.

    There is also a message if a step of an argument uses a claim further down its own page. A
    reader would take the step for a part of that claim's proof, which would then be circular.
    """
    pages_ahead = {verdict["id"]: verdict["page"] for verdict in verdicts if verdict["id"]}
    ids = set(pages_ahead)
    for verdict in verdicts:
        pages_ahead.pop(verdict["id"], None)
        for id in claims_used(verdict):
            if id not in ids:
                yield f"{_place(verdict)}: uses the unknown claim {id}"
            elif not verdict["id"] and pages_ahead.get(id) == verdict["page"]:
                yield f"{_place(verdict)}: uses {id}, which its page proves only afterwards"
