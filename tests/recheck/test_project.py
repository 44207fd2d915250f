"""The Coq project has a theorem for every card that ever had one, and can be written out."""

import re

from smotzkin.proof.ledger import proved
from smotzkin.recheck import sources
from smotzkin.recheck.project import Project
from smotzkin.recheck.translate import translate_all

CARDS = translate_all(proved.load())[0]


def test_no_card_has_lost_its_proof(rechecked):
    found = set(Project(CARDS, sources.read()).proved)
    assert not rechecked - found, "these cards have lost their theorem in Coq"
    assert not found - rechecked, "add these cards to tests/recheck/rechecked.txt"


def test_a_card_whose_theorem_became_a_lemma_counts_as_unproved():
    proofs = {
        module: source._replace(text=source.text.replace("Theorem g_closed ", "Lemma g_closed "))
        for module, source in sources.read().items()
    }
    lost = Project(CARDS, sources.read()).proved.keys() - Project(CARDS, proofs).proved.keys()
    assert lost == {"g-closed"}


def test_the_export_needs_no_coq_and_lists_every_file(command, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    folder = tmp_path / "mes thèses" / "coq"
    assert command("--export", str(folder)) == 0
    listed = re.findall(r"^\w+\.v$", (folder / "_CoqProject").read_text("utf-8"), re.MULTILINE)
    assert sorted(listed) == sorted(file.name for file in folder.glob("*.v"))
    assert {*listed} == {f"{module}.v" for module in [*sources.read(), "Cards", "Checks"]}
    assert "Definition card_g_closed" in (folder / "Cards.v").read_text("utf-8")


def test_the_export_overwrites_nothing(command, tmp_path, capsys):
    mine = tmp_path / "Series.v"
    mine.write_text("my work")
    assert [command("--export", str(target)) for target in (tmp_path, mine)] == [2, 2]
    assert capsys.readouterr().err.count("name a new or empty folder") == 2
    assert mine.read_text() == "my work"
