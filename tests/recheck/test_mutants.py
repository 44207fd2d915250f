"""False mutants of every card fail the recheck. No Python prover takes part.

Evaluation picks mutants that are false. In the file that proves a card, each is stated in a module
of its own, and the card's proof is loaded there: it must fail. It must pass for the card itself.
"""

import random
import re
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import pytest

from smotzkin.errors import Undecided
from smotzkin.proof import Checked
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.deciding.mutants import mutants
from smotzkin.proof.ledger import proved
from smotzkin.proof.stating.premises import definitions_in, needed
from smotzkin.recheck.project import Project, read_sources
from smotzkin.recheck.propositions import cards_text
from smotzkin.recheck.runner import Run
from smotzkin.recheck.translate import translate, translate_all

pytestmark = pytest.mark.coq

CARDS = proved.load()
SAMPLE = 3


def false_mutants(id):
    """Translations of the card with one false line, in a seeded order."""
    card = CARDS[id]
    elsewhere = [d for other in CARDS if other != id for d in definitions_in(CARDS[other])]
    known = [definition.equation for definition in needed(card.statements, elsewhere)]
    changed = list(mutants(Claim(card.statements, Checked(6), known, card.defines)))
    for mutant in random.Random(id).sample(changed, len(changed)):
        with suppress(Undecided, NotImplementedError):
            if mutant.refute():
                yield translate(id, CARDS | {id: replace(card, statements=mutant.statements)})


def test_the_proof_of_a_card_fails_for_its_false_mutants(tmp_path):
    translations, proofs, tried = translate_all(CARDS)[0], read_sources(), []

    def trials(theorem):
        id = theorem[1].replace("_", "-")
        (tmp_path / f"proof_of_{theorem[1]}.v").write_text(theorem[0])
        card, sample = translations[id], list(islice(false_mutants(id), SAMPLE))
        tried.extend([id] * len(sample))
        modules = []
        for number, variant in enumerate([card, *sample]):
            load = "Load" if variant is card else "Fail Timeout 20 Load"
            # Names that did not change stay the ones that the library knows.
            names = {} if variant.names == card.names else variant.names
            modules.append(
                f"Module {theorem[1]}_{number}. Local Open Scope int_scope. "
                f"Local Open Scope ring_scope.\n{cards_text({id: variant._replace(names=names)})}\n"
                f"{load} proof_of_{theorem[1]}.\n"
                f"End {theorem[1]}_{number}.\n"
            )
        return "".join(modules)

    pattern = re.compile(r"^Theorem \w+ : card_(\w+)\..*?Qed\.$", re.MULTILINE | re.DOTALL)
    changed = {name: s._replace(text=pattern.sub(trials, s.text)) for name, s in proofs.items()}
    Run(Project(translations, changed), tmp_path, print).compile_proofs()
    rechecked = Project(translations, proofs).proved
    assert {id: tried.count(id) for id in rechecked} == dict.fromkeys(rechecked, SAMPLE)


@pytest.mark.parametrize("id", translate_all(CARDS)[0])
def test_no_small_change_of_a_card_is_lost_in_translation(id):
    for line in CARDS[id].statements:
        original = translate("line", CARDS | {"line": Claim([line])}).lines
        for mutant in mutants(Claim([line], None)):
            with suppress(NotImplementedError):
                assert (
                    translate("line", CARDS | {"line": Claim(mutant.statements)}).lines != original
                )
