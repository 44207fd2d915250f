"""Stating a claim or a step: it is evaluated, proved, compared with its derivation, and shown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import sympy

from smotzkin.arguments import listed
from smotzkin.errors import Undecided
from smotzkin.proof.comparing.derived import Derived, require_derived
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.deciding.refusal import refusal
from smotzkin.proof.evaluator.compare import Counterexample
from smotzkin.proof.ledger.verdict import Verdict, name_of
from smotzkin.proof.prover.account import Account, account
from smotzkin.proof.prover.methods.identity import Checked, Identity
from smotzkin.proof.reporting.output import fail
from smotzkin.proof.stating.description import describe, describe_misprint, display
from smotzkin.proof.stating.premises import Premises, definitions_in, needed, valid_id
from smotzkin.proof.syntax.statements import Equal
from smotzkin.proof.syntax.unevaluated import as_written

Formula = Callable[[], Equal | Sequence[Equal]]

decided: list[Claim] = []  # the claims and steps that have held so far, for the audit

_WHERE_TO_DEFINE = (
    "Put the definition into the first claim that uses it: as a line of its formula, with the name "
    "in its `defines`"
)


@dataclass(frozen=True)
class Misprint:
    """What the paper prints in place of a claim, with a `note` on what the misprint affects.

    The `printed` formula must be false. `at` chooses the counterexample's indices, as in `{n: 6}`.
    Where the paper says it in words, give those as `words`, in Markdown: the card then shows them
    and not the formula, which is still refuted.

    >>> from smotzkin.notation import a
    >>> slip = Misprint(lambda: Equal(a(6, 0), 4), "Nothing else changes.")
    >>> three = claim("three", "Length 6", lambda: Equal(a(6, 0), 3), by=Checked(0), misprint=slip)
    three: checked, its only point
      a(6, 0) = 3
      misprint: printed 4, counted 3
    """

    printed: Formula
    note: str
    at: Mapping[sympy.Symbol, int] = field(default_factory=dict)
    words: str = ""


def claim(
    id: str,
    title: str,
    formula: Formula,
    *,
    by: Identity | Checked | None = None,
    uses: Sequence[Claim | str] = (),
    defines: Sequence[Any] = (),
    derived: Derived = (),
    misprint: Misprint | None = None,
    beyond: bool = False,
) -> Claim:
    """Decide a formula and show it, or raise `ClaimError`.

    `formula` returns an `Equal` or a list of them; it is a function so that SymPy can be kept from
    rearranging them. They are evaluated from the definitions at small indices, then proved `by` a
    method (`Identity` by default) from the claims in `uses`. The card names those that the
    proof needed; an id in `uses` gives no equation, and is only recorded. `defines` lists new
    names: the first statement about each is its definition.
    `derived` has what the page computed: each must be one of the sides, or one of the equations.
    Set `beyond` for a result that is not in the paper, but stands on one of the paper's pages.

    >>> from smotzkin.notation import t, z
    >>> cube = claim("cube", "The substitution", lambda: Equal(z**3, t * (1 - t) ** 2))
    cube: proved, an exact identity
      z**3 = t*(1 - t)**2
    """
    heading: Verdict = {"id": valid_id(id), "title": title, "anchor": ""}
    if beyond:
        heading["section"] = "beyond"
    return _decide(heading, formula, by, uses, defines, derived, misprint)


def step(
    reason: str,
    formula: Formula,
    *,
    by: Identity | Checked | None = None,
    uses: Sequence[Claim | str] = (),
    defines: Sequence[Any] = (),
    derived: Derived = (),
    anchor: str = "",
) -> Claim:
    """Decide one line of an argument, and show it after its `reason`, which is Markdown.

    It is proved just as a `claim` is, but has no card and no id. Later steps and claims may list it
    in `uses`, and then rest on all that it rests on. With an `anchor`, the text can refer to it.

    >>> from smotzkin.notation import t, z
    >>> ratio = step("Divide by t.", lambda: Equal(z**3 / t, (1 - t) ** 2))
    Divide by t. (proved, an exact identity)
      z**3/t = (1 - t)**2
    """
    if not isinstance(reason, str) or not reason.strip():
        raise TypeError(f"a step starts with its reason in words, not with {reason!r}")
    heading: Verdict = {"id": "", "title": reason, "anchor": anchor and valid_id(anchor)}
    return _decide(heading, formula, by, uses, defines, derived)


def written(formula: Formula) -> list[Equal]:
    """Call `formula` and return its statements, without letting SymPy rearrange their terms."""
    if not callable(formula):
        raise TypeError("a formula must be a function, as in `lambda: Equal(...)`")
    with as_written():
        result = formula()
    statements: list[Any] = list(result) if isinstance(result, list | tuple) else [result]
    if not statements or not all(isinstance(statement, Equal) for statement in statements):
        raise TypeError(f"a formula must be an Equal or a list of them, not {statements!r}")
    return statements


def _decide(
    heading: Verdict,
    formula: Formula,
    by: Identity | Checked | None,
    uses: Sequence[Claim | str],
    defines: Sequence[Any],
    derived: Derived,
    misprint: Misprint | None = None,
) -> Claim:
    """Decide a claim or a step, display it, and return it with its verdict.

    `heading` has its id, title and anchor. The other arguments are those of `claim`.
    """
    name, method = name_of(heading), Identity() if by is None else by
    if not isinstance(method, Identity | Checked):
        raise TypeError(f"{name}: `by` must be a method such as Identity(), not {by!r}")
    try:
        premises, defines = Premises(uses), listed(defines, "defines", "[U]")
        printed = written(misprint.printed) if misprint else []
        stated = Claim(written(formula), method, premises.known, defines, printed, heading["id"])
        if stated.id:
            _require_stands_alone(stated, premises)
        if isinstance(evaluation := stated.evaluate(), Counterexample):
            fail(f"{name}: {evaluation}")
        proof = _prove(name, stated, premises)
        verdict = heading | describe(stated, evaluation, proof, derived)
        verdict = premises.credited(verdict, stated, proof)
        verdict["derived"] = require_derived(name, stated, derived, verdict["status"] == "proved")
        if misprint:
            if not (found := replace(stated, statements=printed, defines=()).refute(misprint.at)):
                fail(f"{name}: the printed form holds wherever it was tried, so it is no misprint")
            verdict["misprint"] = describe_misprint(printed, found, misprint.note, misprint.words)
    except Undecided as error:
        fail(f"{name}: undecided: {error}")
    definitions = [*premises.definitions, *definitions_in(stated)]
    result = replace(stated, definitions=definitions, verdict=verdict | stated.serialized())
    display(result)
    decided.append(result)
    return result


def _require_stands_alone(stated: Claim, premises: Premises) -> None:
    """Refuse a claim that only defines names, or that has a name which a step defines.

    Steps are not stored, so another page that recalls the claim would lack such a definition.
    """
    if not stated.check().goals:
        raise Undecided(f"it states nothing but definitions. {_WHERE_TO_DEFINE}")
    for definition in needed(stated.statements, premises.definitions):
        if not definition.id:
            raise Undecided(f"a step defines {definition.equation.left}. {_WHERE_TO_DEFINE}")


def _prove(name: str, stated: Claim, premises: Premises) -> Account:
    """Prove a claim and return the account of its proof, or raise `ClaimError` with advice."""
    if isinstance(stated.method, Checked):
        return Account(stated.method.name, stated.method.idea())
    try:
        proofs = stated.prove()
    except Undecided as error:
        fail(f"{name}: {refusal(stated, error)}")
    return account(proofs, premises.results)
