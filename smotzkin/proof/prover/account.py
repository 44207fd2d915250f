"""The account of a proof: what it needed, read off the rules that ran.

An equation can be substituted without being needed, as in f + 1 = 1 + f. So each goal is proved
again without each thing that it used, and what it can do without is left out of the account.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import partial
from typing import NamedTuple

import sympy

from smotzkin.algebra.cases import Split
from smotzkin.algebra.letters import W, t, x, z
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.decide import FEW_GUESSES, Proof, vanishes_on
from smotzkin.proof.prover.rules.facts import Fact
from smotzkin.proof.prover.rules.grounds import Ground, Note, Stage, letters_in
from smotzkin.proof.syntax.statements import Equation

_DEFINITIONS = Note(Stage.SUBSTITUTION, "Names are replaced by their definitions.")
_RESULTS = Note(Stage.SUBSTITUTION, "Earlier results are substituted.")
_CUBE = {x: "x", z: "z^3", t: "t(1-t)^2"}
# Values that obey none of the relations between the letters. W keeps its order.
_UNRELATED_Z = [Fact(z, sympy.Rational(1009, 613)), Fact(x, sympy.Rational(-811, 457))]
_UNRELATED_W = [Fact(W, sympy.Rational(1201, 389) * sympy.sqrt(t))]


class Account(NamedTuple):
    """The name of the `method`, a `text` in Markdown, and the `equations` and `theorems` needed."""

    method: str
    text: str
    equations: frozenset[Equation] = frozenset()
    theorems: frozenset[str] = frozenset()


def account(proofs: Sequence[Proof], results: Sequence[Collection[Equation]]) -> Account:
    """Describe the `proofs`. `results` has the equations of each claim or step that is used."""
    proofs = [_pruned(proof, results) for proof in proofs]
    grounds = frozenset().union(*(proof.grounds() for proof in proofs))
    main = [proof for proof in proofs if not proof.side_condition]
    notes = sorted({note for proof in main for note in _notes(proof.grounds(), results)})
    sentences = [note.text for note in notes] + _conclusion(main, bool(notes))
    return Account(
        next((note.method for note in notes if note.method), "normal form"),
        " ".join(dict.fromkeys(sentences)),
        frozenset(ground for ground in grounds if isinstance(ground, Equation)),
        frozenset(theorem for note in _notes(grounds, results) for theorem in note.theorems),
    )


def _pruned(proof: Proof, results: Sequence[Collection[Equation]]) -> Proof:
    """The proof, retried without each result and each fact of its method that it does not need."""
    proof = _without_method(proof) or proof
    methods = sorted(note for note in _notes(proof.grounds(), []) if note.stage == Stage.METHOD)
    for lost in (*results, *([note] for note in methods)):
        used = frozenset().union(*(grounds for _, grounds in proof.cases))
        if not used.isdisjoint(lost):
            kept = [fact for fact in proof.facts if fact.grounds <= used.difference(lost)]
            # It does not count if another method steps in, as when D(2) is expanded instead.
            if (other := _retried(proof, kept, lost)) and _methods(other) <= _methods(proof):
                proof = other
    return proof


def _without_method(proof: Proof) -> Proof | None:
    if proof.difference is None:
        return None
    check, used = partial(vanishes_on, proof.difference), proof.grounds()
    plain = Proof(check, proof.facts, proof.cases, letters_in(proof.difference))
    other = _retried(plain, [fact for fact in proof.facts if fact.grounds <= used])
    return other if other and other.grounds() <= used else None


def _retried(proof: Proof, facts: Sequence[Fact], lost: Collection[Ground] = ()) -> Proof | None:
    cases = list(proof.cases)
    try:
        for place, (case, grounds) in enumerate(proof.cases):
            if not (lost and grounds.isdisjoint(lost)):
                cases[place] = case, proof.check(case, facts, FEW_GUESSES)
    except (Split, Undecided, ZeroDivisionError, RecursionError):
        return None
    return proof._replace(facts=facts, cases=cases)


def _methods(proof: Proof) -> set[str]:
    return {note.method for note in _notes(proof.grounds(), [])} - {""}


def _notes(grounds: Iterable[Ground], results: Sequence[Collection[Equation]]) -> Iterable[Note]:
    for ground in grounds:
        if isinstance(ground, Note):
            yield ground
        elif isinstance(ground, Equation):
            yield _RESULTS if any(ground in result for result in results) else _DEFINITIONS


def _conclusion(proofs: Sequence[Proof], follows_notes: bool) -> list[str]:
    """The last sentences: the normal form with the relations that it needed, and the cases."""
    if not proofs:
        return ["It only defines names."]
    relations = []
    if letters := set().union(*map(_letters_of_cube, proofs)):
        relations.append(" = ".join(_CUBE[letter] for letter in _CUBE if letter in letters))
    if any(W in p.grounds() and not _retried(p, [*p.facts, *_UNRELATED_W]) for p in proofs):
        relations.append("W^2 = 4t-3t^2")
    subject = "What remains" if follows_notes else "The difference of the sides"
    modulo = f", modulo ${'$ and $'.join(relations)}$" if relations else ""
    sentences = [f"{subject} has the normal form $0${modulo}."]
    if (cases := sum(len(proof.cases) for proof in proofs)) > len(proofs):
        sentences.append(f"In all, that took {cases} cases, each decided exactly.")
    return sentences


def _letters_of_cube(proof: Proof) -> set[sympy.Symbol]:
    """Those of x, z and t that occur in the proof, if it needed that x = z³ = t(1−t)²."""
    letters = {t if ground == W else ground for ground in proof.grounds()} & set(_CUBE)
    is_needed = len(letters) > 1 and not _retried(proof, [*proof.facts, *_UNRELATED_Z])
    return letters if is_needed else set()
