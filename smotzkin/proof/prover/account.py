"""The account of a proof: what it needed, read off the rules that ran.

An equation can be substituted without being needed, as in f + 1 = 1 + f. So each goal is proved
again without each thing that it used, and what it can do without is left out of the account.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import sympy

from smotzkin.algebra.letters import W, t, x, z
from smotzkin.proof.prover.rules.decide import Proof
from smotzkin.proof.prover.rules.facts import Fact
from smotzkin.proof.prover.rules.grounds import Ground, Note, Stage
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
    proof = proof.directly() or proof
    methods = sorted(note for note in _notes(proof.grounds(), []) if note.stage == Stage.METHOD)
    for lost in (*results, *([note] for note in methods)):
        used = frozenset().union(*(grounds for _, grounds in proof.cases))
        if not used.isdisjoint(lost):
            kept = [fact for fact in proof.facts if fact.grounds <= used.difference(lost)]
            # It does not count if another method steps in, as when D(2) is expanded instead.
            if (other := proof.retried(kept, lost)) and _methods(other) <= _methods(proof):
                proof = other
    return proof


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
    if any(W in p.grounds() and not p.retried([*p.facts, *_UNRELATED_W]) for p in proofs):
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
    return (
        letters if len(letters) > 1 and not proof.retried([*proof.facts, *_UNRELATED_Z]) else set()
    )
