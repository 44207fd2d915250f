"""The Coq project loses no theorem, reads its files safely, and can be written out."""

import re

import pytest

from smotzkin.cli import main
from smotzkin.errors import RecheckError
from smotzkin.proof.ledger import proved
from smotzkin.recheck.project import CoqFile, Project, read_sources
from smotzkin.recheck.translate import translate_all

CARDS = translate_all(proved.load())[0]


def test_no_card_has_lost_its_proof():
    """A new claim leaves this number alone. Raise it when you add a proof in Coq."""
    found = Project(CARDS, read_sources()).proved
    assert len(found) == 61, f"without a proof in Coq: {proved.load().keys() - found.keys()}"


def test_a_lemma_or_a_theorem_in_a_comment_does_not_count():
    text = "(* Theorem a : card_roots. *) Lemma b : card_f_limit. Theorem c :\n card_g_closed."
    assert list(Project(CARDS, {"A": CoqFile("A.v", text)}).proved) == ["g-closed"]


def test_a_file_as_windows_saves_it_reads_like_a_clean_one(tmp_path):
    (tmp_path / "A.v").write_bytes(b"\xef\xbb\xbfRequire B.\r\nCheck I.\r\n")
    (tmp_path / ".#A.v").write_text("an editor's lock")
    assert read_sources(tmp_path) == {"A": CoqFile("A.v", "Require B.\nCheck I.\n")}


@pytest.mark.parametrize("name", ["Definitions", "Cards", "Checks", "Sums copy"])
def test_a_file_with_a_reserved_or_impossible_name_is_refused(name, tmp_path):
    (tmp_path / "paper").mkdir()
    for path in ("Definitions.v", f"paper/{name}.v"):
        (tmp_path / path).write_text("")
    with pytest.raises(RecheckError, match=f"paper/{name}.v"):
        read_sources(tmp_path)


def test_the_export_needs_no_coq_and_lists_every_file(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    folder = tmp_path / "mes thèses" / "coq"
    assert main(["recheck", "--export", str(folder)]) == 0
    listed = re.findall(r"^\w+\.v$", (folder / "_CoqProject").read_text("utf-8"), re.MULTILINE)
    assert sorted(listed) == sorted(file.name for file in folder.glob("*.v"))
    assert {*listed} == {f"{module}.v" for module in [*read_sources(), "Cards", "Checks"]}
    assert "Definition card_g_closed" in (folder / "Cards.v").read_text("utf-8")


def test_the_export_overwrites_nothing(tmp_path):
    mine = tmp_path / "Series.v"
    mine.write_text("my work")
    assert [main(["recheck", "--export", str(target)]) for target in (tmp_path, mine)] == [2, 2]
    assert mine.read_text() == "my work"
