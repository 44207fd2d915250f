"""The recheck accepts a proof of the generated statement, and nothing else."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from smotzkin.cli import main
from smotzkin.errors import RecheckError
from smotzkin.notation import Equal, a, k
from smotzkin.proof.proved import Card
from smotzkin.recheck import runner

ONE, TWO = Card([Equal(a(3, 0), 1)]), Card([Equal(a(3, 0), 2)])
PROOF = "Proof. by exists (monomial 1%R 0%R). Qed.\n"
THEOREM = "Theorem one : card_one.\n"


def command():
    """It needs a thread without an event loop, and the browser tests leave one in this thread."""
    with ThreadPoolExecutor() as pool:
        return pool.submit(main, ["recheck"]).result()


def test_without_coq_the_command_names_the_packages(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert command() == 2
    message = capsys.readouterr().err
    assert "coqc was not found" in message
    assert f"apt install {runner.PACKAGES}" in message


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins are shell scripts")
def test_without_mathcomp_the_command_names_the_packages(monkeypatch, tmp_path, capsys):
    for tool in ("coqc", "coqchk"):
        (tmp_path / tool).write_text("#!/bin/sh\nexit 1\n")
        (tmp_path / tool).chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    assert command() == 2
    assert "could not load MathComp. On Debian 12" in capsys.readouterr().err


@pytest.mark.coq
def test_a_card_counts_once_it_is_proved_and_its_misprint_refuted(recheck_of, verdict_file):
    cards = {"one": ONE, "new": ONE, "slip": ONE._replace(printed=TWO.statements)}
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
    "an empty range": (
        Card([Equal(a(3, k), 2, where=[k > 0, k < 0])]),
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
