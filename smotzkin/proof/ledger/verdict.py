"""The verdict on a claim or a step: plain data, which a page sends to the build as JSON.

A result is *proved* if it holds on its whole range, and *checked* if it was only evaluated at
finitely many points. Whatever uses a checked result is only checked as well.
"""

from textwrap import shorten
from typing import TypedDict

from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.reporting.formats import Match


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


class Verdict(TypedDict, total=False):
    """The outcome for a claim that holds, as plain data that a page's kernel sends to the build.

    It says what was stated, how that was decided, and what the proof rests on. The build adds where
    the claim stands on the site. A *step*, which is one line of an argument, gets a verdict too.
    Its `id` is empty, and its `title` is the sentence that gives the reason for the line.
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
    checks: list[str]  # the checked results that it uses, each with its finite range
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


def checks_of(verdict: Verdict) -> list[str]:
    """The finite checks because of which a result is only checked. A proved result has none.

    Each names a claim or a step with its range: `weak (checked: 31 points with 0 ≤ n ≤ 30)`.
    """
    if verdict["status"] == "proved":
        return []
    return verdict.get("checks") or [f"{verdict['id'] or 'a step'} (checked: {verdict['scope']})"]


def lowered(verdict: Verdict, used: Verdict) -> Verdict:
    """The verdict on a result, taking into account that it uses the result `used`.

    If `used` is only checked, a proved result becomes checked, even if its proof did not need
    `used`. Its scope quotes the finite range of `used` unchanged, since a proof may shift an index.
    """
    has_no_proof = verdict["status"] == "checked" and "checks" not in verdict
    if has_no_proof or used["status"] == "proved":
        return verdict
    checks = list(dict.fromkeys([*verdict.get("checks", []), *checks_of(used)]))
    scope = f"{verdict['evaluated']}; beyond that it uses {', '.join(checks)}"
    return verdict | {"status": "checked", "checks": checks, "scope": scope}
