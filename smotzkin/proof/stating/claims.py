"""Stating a claim or a step: it is evaluated, proved, compared with its derivation, and shown."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import sympy

from smotzkin.arguments import listed
from smotzkin.errors import Undecided
from smotzkin.proof.comparing.derived import Derived
from smotzkin.proof.deciding.obligation import Obligation
from smotzkin.proof.deciding.refusal import refusal
from smotzkin.proof.evaluator.compare import Counterexample
from smotzkin.proof.ledger.linking import checks_of, name_of
from smotzkin.proof.ledger.proved import Card
from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.prover.account import Account, account
from smotzkin.proof.prover.methods.identity import Checked, Identity
from smotzkin.proof.reporting.output import fail
from smotzkin.proof.stating import record
from smotzkin.proof.stating.premises import (
    Claim,
    Premises,
    as_statements,
    definitions_in,
    needed,
    valid_id,
)
from smotzkin.proof.syntax.statements import Equal
from smotzkin.proof.syntax.unevaluated import as_written

Formula = Callable[[], Equal | Sequence[Equal]]

_collectors: list[list[tuple[str, Obligation]]] = []


@dataclass(frozen=True)
class Misprint:
    """The `printed` form of a claim, a `note` on its effect, and if wanted where it fails.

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
) -> Claim:
    """Decide a formula and show it, or raise `ClaimError`.

    `formula` returns an `Equal` or a list of them; it is a function so that SymPy can be kept from
    rearranging them. They are evaluated from the definitions at small indices, then proved `by` a
    method (`Identity` by default) from the claims in `uses`. The card names those that the
    proof needed; an id in `uses` gives no equation, and is only recorded. `defines` lists new
    names: the first statement about each is its definition.
    `derived` has what the page computed: each must be one of the sides, or one of the equations.

    >>> from smotzkin.notation import t, z
    >>> cube = claim("cube", "The substitution", lambda: Equal(z**3, t * (1 - t) ** 2))
    cube: proved, an exact identity
      z**3 = t*(1 - t)**2
    """
    name = name_of(valid_id(id), title)
    with _deciding(name):
        obligation, report, result = _decide(name, id, title, formula, by, uses, defines, derived)
        if local := [d for d in needed(obligation.statements, result._definitions) if not d.id]:
            raise Undecided(
                f"a step defines {local[0].equation.left}. Put the definition into the first claim "
                "that uses it: as a line of its formula, with the name in its `defines`"
            )
        printed = written(misprint.printed) if misprint else []
        if misprint:
            wrong = obligation._replace(statements=printed, defines=())
            if not (found := wrong.refute(misprint.at)):
                fail(f"{name}: the printed form holds wherever it was tried, so it is no misprint")
            report["misprint"] = record.misprint(printed, found, misprint.note, misprint.words)
    report["serialized"] = Card(obligation.statements, defines, printed).serialized()
    record.display(report, result.statements)
    return result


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
    name = name_of("", reason)
    with _deciding(name):
        _, report, result = _decide(name, "", reason, formula, by, uses, defines, derived)
    report["anchor"] = anchor and valid_id(anchor)
    record.display(report, result.statements)
    return result


@contextmanager
def collecting() -> Iterator[list[tuple[str, Obligation]]]:
    """The name and the obligation of each claim and step that holds within the block."""
    _collectors.append([])
    try:
        yield _collectors[-1]
    finally:
        _collectors.pop()


@contextmanager
def _deciding(name: str) -> Iterator[None]:
    try:
        yield
    except Undecided as error:
        fail(f"{name}: undecided: {error}")


def _decide(
    name: str,
    id: str,
    title: str,
    formula: Formula,
    by: Identity | Checked | None,
    uses: Sequence[Claim | str],
    defines: Sequence[Any],
    derived: Derived,
) -> tuple[Obligation, Verdict, Claim]:
    """What claims and steps share: evaluate, prove, and compare with what was derived."""
    method = Identity() if by is None else by
    if not isinstance(method, Identity | Checked):
        raise TypeError(f"{name}: `by` must be a method such as Identity(), not {by!r}")
    premises, defines = Premises(uses), listed(defines, "defines", "[U]")
    obligation = Obligation(written(formula), method, premises.known, defines)
    if id and not obligation.check().goals:
        raise Undecided(
            "it states nothing but definitions. Put the definition into the first claim "
            "that uses it: as a line of its formula, with the name in its `defines`"
        )
    if isinstance(evaluation := obligation.evaluate(), Counterexample):
        fail(f"{name}: {evaluation}")
    proof = _account(name, obligation, premises)
    report = record.record(id, title, obligation, premises, evaluation, proof, derived)
    for collected in _collectors:
        collected.append((name, obligation))
    definitions = [*premises.definitions, *definitions_in(id, obligation.statements, defines)]
    basis = report["theorems"], report["premises"], checks_of(report)
    result = Claim(
        id, obligation.statements, report["status"], obligation, definitions, premises.used, *basis
    )
    return obligation, report, result


def _account(name: str, obligation: Obligation, premises: Premises) -> Account:
    """Prove the `obligation` and say how, or fail with the reason."""
    if isinstance(obligation.method, Checked):
        return Account(obligation.method.name, obligation.method.idea())
    try:
        proofs = obligation.prove()
    except Undecided as error:
        fail(f"{name}: {refusal(obligation, error)}")
    return account(proofs, premises.results)


def written(formula: Formula) -> list[Equal]:
    """The statements of `formula`, with every term where its author put it."""
    if not callable(formula):
        raise TypeError("a formula must be a function, as in `lambda: Equal(...)`")
    with as_written():
        result = formula()
    return as_statements(result if isinstance(result, list | tuple) else [result])
