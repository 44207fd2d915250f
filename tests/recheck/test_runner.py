"""The recheck accepts a proof of the generated statement, and nothing else."""

import sys
from dataclasses import replace
from unittest.mock import Mock

import pytest

from smotzkin.cli import main
from smotzkin.errors import GateError, RecheckError
from smotzkin.notation import Equal, a, k
from smotzkin.proof.deciding.claim import Claim
from smotzkin.recheck.installation import PACKAGES, SUPPORTED, coq_version
from smotzkin.site.read.pages import ROOT

ONE, TWO = Claim([Equal(a(3, 0), 1)]), Claim([Equal(a(3, 0), 2)])
PROOF = "Proof. by exists (monomial 1%R 0%R). Qed.\n"
THEOREM = "Theorem one : card_one.\n"


def test_without_coq_or_mathcomp_the_packages_are_named(stand_in, monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    assert main(["recheck"]) == 2
    stand_in(coqtop="exit 1")
    assert main(["recheck"]) == 2
    assert capsys.readouterr().err.count(PACKAGES) == 2


@pytest.mark.parametrize("file", [".ci/run", ".ci/with-new-coq", ".github/workflows/pages.yml"])
def test_ci_installs_the_packages_that_the_command_names(file):
    assert PACKAGES in (ROOT / file).read_text("utf-8")


def test_a_page_that_has_changed_stops_the_recheck(stand_in, monkeypatch):
    stand_in(make="exit 2")
    monkeypatch.setattr("smotzkin.site.commands.verify", Mock(side_effect=GateError("stale")))
    assert main(["recheck"]) == 1


def test_a_failure_on_an_untried_version_blames_no_claim(stand_in, verdict_file, capsys):
    verdict_file.write_text("an earlier verdict")
    error = """echo 'File "./Sums.v", line 9:'; echo Error: no such lemma; exit 2"""
    stand_in(coqc="echo 9.1.0 5.3.0", make=error, coqdep="echo Sums.v")
    assert main(["recheck", "--stored"]) == 2
    said = capsys.readouterr().err
    assert "no such lemma" in said
    assert "claims " not in said
    assert verdict_file.read_text() == "an earlier verdict"


@pytest.mark.parametrize(
    "end", ["kill -9 $$", "echo 'make: *** [Makefile:9: A.vo] Killed'; exit 2"]
)
def test_a_coq_that_is_killed_is_no_failed_proof(end, stand_in, recheck_of):
    stand_in(make=end)
    with pytest.raises(OSError, match="memory"):
        recheck_of({})


def test_an_interrupt_ends_the_children_of_make(stand_in, recheck_of, tmp_path):
    stand_in(make=f"(sleep 5; touch '{tmp_path}/survived') & echo COQC A.v; wait")
    with pytest.raises(SystemExit):
        recheck_of({}, log=sys.exit)
    assert not (tmp_path / "survived").exists()


@pytest.mark.coq
def test_a_card_counts_once_it_is_proved_and_its_misprint_refuted(recheck_of, verdict_file):
    assert coq_version() in SUPPORTED
    cards, lines = {"one": ONE, "new": ONE, "slip": replace(ONE, printed=TWO.statements)}, []
    recheck_of(cards, lines.append, A=THEOREM + PROOF + "Theorem slip : card_slip.\n" + PROOF)
    assert [line.partition(":")[0] for line in lines[-2:]] == ["claim new", "claim slip"]
    assert len(verdict_file.read_text().split()) == 1


@pytest.mark.coq
@pytest.mark.parametrize("end", ["done. Qed.", "Admitted.", ""])
def test_a_bad_lemma_concerns_only_the_claims_that_import_it(end, recheck_of):
    files = {"A": f"Lemma no : False. Proof. {end}", "B": "Require A."}
    files |= {"C": f"Require B.\n{THEOREM}{PROOF}", "D": f"Theorem two : card_two.\n{PROOF}"}
    with pytest.raises(RecheckError, match=r"(?s)^claim one: .*A\.v"):
        recheck_of({"one": ONE, "two": ONE}, **files)


CHEATS = {
    "a false card": (TWO, THEOREM + PROOF, "claim one: Coq refuses A.v, line 4\nError"),
    "admitted": (TWO, THEOREM + "Admitted.", "claim one: admitted, or an axiom"),
    "aborted": (TWO, THEOREM + "Abort.", "claim one: Coq refuses Checks.v"),
    "an unused axiom": (
        ONE,
        "Axiom unused : False.\n" + THEOREM + PROOF,
        "claim one: admitted, or an axiom: A.unused",
    ),
    "an axiom of the standard library": (
        ONE,
        "From Coq Require Classical_Prop.\n"
        + THEOREM
        + "Proof. by case: (Classical_Prop.classic True); exists (monomial 1%R 0%R). Qed.",
        "claim one: admitted, or an axiom: .*classic",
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
    verdict_file.write_text("an earlier verdict")
    with pytest.raises(RecheckError, match=message):
        recheck_of({"one": card}, A=text)
    assert not verdict_file.exists()
