"""The verdict on a claim or a step: plain data, which a page sends to the build as JSON.

A result is *proved* if it holds on its whole range, and *checked* if it was only evaluated at
finitely many points. Whatever uses a checked result is only checked as well.
"""

from textwrap import shorten
from typing import TypedDict

from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.reporting.formats import Match

_RELATIONS = {True: "beyond that it rests on", False: "it lists, but its proof does not need,"}


class MisprintRecord(TypedDict):
    """What the site shows of a misprint.

    `printed` and `lines` are the TeX of the paper's formula, `witness` is a counterexample to it,
    and `note` says what it affects. If the paper prints no formula, `words` has what it says.
    """

    printed: str
    lines: list[Line]
    words: str
    witness: str
    note: str


class Check(TypedDict):
    """A checked claim (or step, if `id` is empty) that a result depends on, with its finite range.

    `needed` is false if the result merely lists it in `uses`, and the proof works without it.
    """

    id: str
    scope: str
    needed: bool


class Verdict(TypedDict, total=False):
    """What was found out about a claim that holds. A step has no id, and its reason as title.

    The page fills in the first three groups of fields, and the build adds the last.
    """

    # What is stated.
    id: str
    title: str
    anchor: str  # the name by which the text refers to a step
    statements: list[str]  # these three are `Claim.serialized()`
    defines: list[str]
    printed: list[str]
    latex: str
    lines: list[Line]
    misprint: MisprintRecord | None
    # How it was decided.
    status: str  # "proved" or "checked"
    scope: str  # the range on which that holds, in words
    method: str
    proof: str
    evaluated: str
    derived: dict[str, Match]  # the page's values that were compared with it, by their keys
    # What it rests on.
    uses: list[str]  # the claims that the page lists, directly or through steps
    recalls: list[tuple[str, str]]  # each statement taken from a claim, after that claim's id
    premises: list[str]  # the claims that the proof needed
    theorems: list[str]
    checks: list[Check]  # why it is only checked, although it has a proof
    # Where it stands, and what Coq says of it.
    page: str
    section: str  # a page sets this itself for a claim that is beyond the paper
    url: str
    coq: str
    rechecked: bool


def name_of(verdict: Verdict) -> str:
    """How messages name a claim or a step: `claim roots`, or `step "Divide by t."`."""
    if verdict["id"]:
        return f"claim {verdict['id']}"
    return f'step "{shorten(verdict["title"], 50, placeholder=" ...")}"'


def checks_of(verdict: Verdict) -> list[Check]:
    """The finite checks because of which a result is only checked. A proved result has none."""
    if verdict["status"] == "proved":
        return []
    return verdict.get("checks") or [
        {"id": verdict["id"], "scope": verdict["scope"], "needed": True}
    ]


def lowered(verdict: Verdict, used: Verdict, is_needed: bool) -> Verdict:
    """The verdict on a result, taking into account that it uses the result `used`.

    If `used` is only checked, a proved result becomes checked, and its scope quotes the finite
    range of `used`. That range is not converted, since a proof may shift an index.
    """
    if used["status"] == "proved" or (verdict["status"] == "checked" and "checks" not in verdict):
        return verdict
    inherited: list[Check] = [c | {"needed": is_needed and c["needed"]} for c in checks_of(used)]
    checks: dict[tuple[str, str], Check] = {}
    for check in sorted([*verdict.get("checks", []), *inherited], key=lambda c: not c["needed"]):
        checks.setdefault((check["id"], check["scope"]), check)
    parts = [verdict["evaluated"]]
    for needed, words in _RELATIONS.items():
        own = (check for check in checks.values() if check["needed"] == needed)
        if listed := ", ".join(f"{c['id'] or 'a step'} (checked: {c['scope']})" for c in own):
            parts.append(f"{words} {listed}")
    return verdict | {"status": "checked", "checks": [*checks.values()], "scope": "; ".join(parts)}
