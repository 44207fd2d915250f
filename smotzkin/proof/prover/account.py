"""The account of a proof: the text on its card, and the results and theorems that it needed.

The rules record everything that they use, but not all of that is needed. To prove f(0) + 1 = 1 +
f(0), for instance, they substitute a formula for f(0) if they know one. So we run each proof again
without each thing that it used, and leave out whatever it can do without.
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
    """What a card says about a proof.

    It has the name of the `method`, a description in Markdown as `text`, the known `equations` that
    the proof needed, and the ids of the classical `theorems` that it relied on.
    """

    method: str
    text: str
    equations: frozenset[Equation] = frozenset()
    theorems: frozenset[str] = frozenset()


def account(proofs: Sequence[Proof], results: Sequence[Collection[Equation]]) -> Account:
    """Describe the `proofs` of a claim's equations, naming only what they needed.

    `results` has one collection of equations for each earlier claim or step that the claim uses.
    """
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
    """The same proof, without the earlier results and the facts of its method that it can spare."""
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
    """A proof that the two sides are equal as they stand, or None if the method's goal is needed.

    For example, a claim may ask for induction although its sides have the same normal form. The new
    proof may rely on nothing that the old one did not.
    """
    if proof.difference is None:
        return None
    check, used = partial(vanishes_on, proof.difference), proof.grounds()
    plain = Proof(check, proof.facts, proof.cases, letters_in(proof.difference))
    other = _retried(plain, [fact for fact in proof.facts if fact.grounds <= used])
    return other if other and other.grounds() <= used else None


def _retried(proof: Proof, facts: Sequence[Fact], lost: Collection[Ground] = ()) -> Proof | None:
    """Run a proof again on the same cases with other `facts`. Return None if it then fails.

    `lost` may name the grounds that were taken away. Then only the cases that used them are run.
    """
    cases = list(proof.cases)
    try:
        for place, (case, grounds) in enumerate(proof.cases):
            if not (lost and grounds.isdisjoint(lost)):
                cases[place] = case, proof.check(case, facts, FEW_GUESSES)
    except (Split, Undecided, ZeroDivisionError, RecursionError):
        return None
    return proof._replace(facts=facts, cases=cases)


def _methods(proof: Proof) -> set[str]:
    """The names of the methods that a proof used, such as "induction"."""
    return {note.method for note in _notes(proof.grounds(), [])} - {""}


def _notes(grounds: Iterable[Ground], results: Sequence[Collection[Equation]]) -> Iterable[Note]:
    """The sentences that describe these grounds. Letters get none.

    An equation counts as an earlier result if it is among the `results`, and else as a definition.
    """
    for ground in grounds:
        if isinstance(ground, Note):
            yield ground
        elif isinstance(ground, Equation):
            yield _RESULTS if any(ground in result for result in results) else _DEFINITIONS


def _conclusion(proofs: Sequence[Proof], follows_notes: bool) -> list[str]:
    """The closing sentences of an account, which say that the normal form is 0.

    They name the relations between z, t and W that this needed, and the number of cases.
    `follows_notes` says whether other sentences come before them.
    """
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
    """The letters to show when a card says "modulo x = z³ = t(1−t)²".

    These are the ones among x, z and t that occur in the proof. The set is empty if the proof does
    not need that relation, which we test by giving z and x arbitrary values and proving it again.
    """
    letters = {t if ground == W else ground for ground in proof.grounds()} & set(_CUBE)
    is_needed = len(letters) > 1 and not _retried(proof, [*proof.facts, *_UNRELATED_Z])
    return letters if is_needed else set()
