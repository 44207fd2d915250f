"""`proved.json`, the list of the site's claims, from which a page or a script recalls them.

For each id it has the claim's page, status and statements. `smotzkin verify --update` writes it,
and a build fails unless it is current. Its order is the paper's, and new claims go to its end. The
index and the errata follow that order, so the number of a misprint never changes.
"""

import json
from collections.abc import Collection, Iterable
from functools import cache
from pathlib import Path

from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.ledger.verdict import Verdict, checks_of

FILE = Path(__file__).with_name("proved.json")


@cache
def stored() -> dict[str, Verdict]:
    """The content of the file: for each id, the stored fields of its verdict."""
    content: dict[str, Verdict] = json.loads(FILE.read_bytes())
    return content


@cache
def card(id: str) -> Claim:
    """The stored claim with this id."""
    return Claim.from_verdict(stored()[id] | {"id": id})


def load() -> dict[str, Claim]:
    """All stored claims by id."""
    return {id: card(id) for id in stored()}


def pages() -> dict[str, str]:
    """For the id of each stored claim, the path of its page in `docs`: `first-pair/roots.md`."""
    return {id: verdict["page"].partition("/")[2] for id, verdict in stored().items()}


def in_order(ids: Collection[str]) -> list[str]:
    """The `ids` in the order of the file. Those that it lacks come last."""
    return [id for id in dict.fromkeys([*stored(), *ids]) if id in ids]


def outdated(claims: Iterable[Verdict]) -> list[str]:
    """An error message for each of the `claims` that the file lacks, or has in another form."""
    return [
        f"claim {c['id']}: {FILE.name} is out of date; run `smotzkin verify --update {c['page']}`"
        for c in claims
        if stored().get(c["id"]) != _stored_fields(c)
    ]


def update(claims: Iterable[Verdict]) -> None:
    """Write the `claims` into the file, which keeps all its other claims."""
    content = stored() | {verdict["id"]: _stored_fields(verdict) for verdict in claims}
    FILE.write_bytes(f"{json.dumps(content, indent=1)}\n".encode())
    reload()


def reload() -> None:
    """Read the file again when it is next needed. Another process may have rewritten it."""
    stored.cache_clear()
    card.cache_clear()


def _stored_fields(verdict: Verdict) -> Verdict:
    """The part of a verdict that the file keeps."""
    fields: Verdict = {
        "page": verdict["page"],
        "status": verdict["status"],
        "defines": verdict["defines"],
        "printed": verdict["printed"],
        "statements": verdict["statements"],
    }
    return fields | {"checks": checks} if (checks := checks_of(verdict)) else fields
