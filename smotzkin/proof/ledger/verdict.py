"""The verdict on a claim or a step, as plain data."""

from typing import NotRequired, TypedDict

from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.reporting.formats import Match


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


class Verdict(TypedDict):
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
    page: NotRequired[str]  # the build adds the place on the site
    section: NotRequired[str]
    url: NotRequired[str]
    coq: NotRequired[str]  # the statement in Coq, which the build adds
    rechecked: NotRequired[bool]  # whether Coq has accepted that statement
