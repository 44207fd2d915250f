"""The recheck accepts a proof of the generated statement, and nothing else."""

from dataclasses import replace

import pytest

from smotzkin.errors import GateError, RecheckError
from smotzkin.notation import Equal, a, k
from smotzkin.proof.deciding.claim import Claim
from smotzkin.site.read.pages import CONFIG

ONE, TWO = Claim([Equal(a(3, 0), 1)]), Claim([Equal(a(3, 0), 2)])
PROOF = "Proof. by exists (monomial 1%R 0%R). Qed.\n"
THEOREM = "Theorem one : card_one.\n"


def test_a_page_that_has_changed_stops_the_recheck(stand_in, command, monkeypatch, capsys):
    def verify(config):
        assert config == CONFIG
        raise GateError("claim roots: proved.json is out of date")

    stand_in("touch names.out")
    monkeypatch.setattr("smotzkin.site.commands.verify", verify)
    assert command() == 1
    said = capsys.readouterr().err
    assert "out of date" in said
    assert ".v" not in said


def test_a_failure_on_an_untried_version_blames_no_claim(stand_in, command, verdict_file, capsys):
    verdict_file.parent.mkdir()
    verdict_file.write_text("an earlier verdict")
    stand_in(
        'case "$*" in *Probe.v) touch names.out;; -print-version) echo 9.1.0 5.3.0;;\n'
        "*) echo Error: no such lemma; exit 1;; esac"
    )
    assert command("--stored") == 2
    first, *rest = capsys.readouterr().err.splitlines()
    assert first.startswith("Coq 9.1.0 with an unknown release of MathComp was never tried")
    assert "pages are not run" in rest[0]
    assert rest[1:3] == ["Coq refuses Definitions.v", "Error: no such lemma"]
    assert "nothing against any claim" in rest[3]
    assert verdict_file.read_text() == "an earlier verdict"


def test_a_coq_that_is_killed_is_no_failed_proof(stand_in, command, capsys):
    stand_in('case "$*" in *Definitions.v) kill -9 $$;; *) touch names.out;; esac')
    assert command("--stored") == 2
    assert "coqc was ended by signal 9" in capsys.readouterr().err.splitlines()[-1]


@pytest.mark.coq
def test_a_card_counts_once_it_is_proved_and_its_misprint_refuted(recheck_of, verdict_file):
    cards = {"one": ONE, "new": ONE, "slip": replace(ONE, printed=TWO.statements)}
    last, lines = recheck_of(cards, A=THEOREM + PROOF + "Theorem slip : card_slip.\n" + PROOF)
    assert last.startswith("Coq rechecked 1 of 3 claims")
    assert "[ 3/4] A.v" in lines
    assert lines[-2:] == [
        f"claim {id}: not rechecked: it has no proof in Coq" for id in ("new", "slip")
    ]
    assert len(verdict_file.read_text().split()) == 1


CHEATS = {
    "a false card": (TWO, THEOREM + PROOF, "claim one: Coq refuses A.v, line 4\nError"),
    "a broken lemma": (
        ONE,
        "Lemma no : False. Proof. done. Qed.\n" + THEOREM + PROOF,
        "claim one: Coq refuses A.v, line 3",
    ),
    "admitted": (TWO, THEOREM + "Admitted.", "claim one: admitted, or an axiom"),
    "aborted": (TWO, THEOREM + "Abort.", "claim one: Coq refuses Checks.v"),
    "an unused axiom": (
        ONE,
        "Axiom unused : False.\n" + THEOREM + PROOF,
        "claim one: admitted, or an axiom:\nA.unused",
    ),
    "an axiom of the standard library": (
        ONE,
        "From Coq Require Classical_Prop.\n"
        + THEOREM
        + "Proof. by case: (Classical_Prop.classic True); exists (monomial 1%R 0%R). Qed.",
        "claim one: admitted, or an axiom:\n.*\n.*classic",
    ),
    "a statement of its own": (
        TWO,
        "Module Smotzkin. Module Cards. Definition card_one := True. End Cards. End Smotzkin.\n"
        "Definition card_one := True.\n" + THEOREM + "Proof. done. Qed.",
        "claim one: Coq refuses Checks.v",
    ),
    "an endless recursion": (
        TWO,
        "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking.\n"
        + THEOREM
        + "Proof. case: (loop 0). Qed.",
        "loop",
    ),
    "a printed line that is true": (
        replace(ONE, printed=[*TWO.statements, *ONE.statements]),
        THEOREM + PROOF + "Theorem slip : misprint_one.\n"
        "Proof. split=> -[s [/(_ s)[_ one] /(_ s)[_ two]]].\n"
        "all: have := one (fun=> erefl) 0%R; rewrite -(two (fun=> erefl) 0%R) => /eqP.\n"
        "by vm_compute.\nby vm_compute. Qed.",
        "claim one: Coq refuses A.v, line 9",
    ),
    "an empty range": (
        Claim([Equal(a(3, k), 2, where=[k > 0, k < 0])]),
        THEOREM + "Proof. by case=> [[]|]. Qed.",
        "claim one: Coq refuses Checks.v",
    ),
}


@pytest.mark.coq
@pytest.mark.parametrize(("card", "text", "message"), CHEATS.values(), ids=CHEATS)
def test_a_failure_names_the_claim_and_withdraws_the_verdict(
    card, text, message, recheck_of, verdict_file
):
    verdict_file.parent.mkdir()
    verdict_file.write_text("an earlier verdict")
    with pytest.raises(RecheckError, match=message):
        recheck_of({"one": card}, A=text)
    assert not verdict_file.exists()
