"""Reading the Coq files."""

import pytest

from smotzkin.errors import RecheckError
from smotzkin.recheck import sources
from smotzkin.recheck.sources import CoqFile


def test_a_theorem_in_a_comment_is_none():
    text = "(* Theorem old : card_old. *)\nTheorem slip :\n  misprint_slip.\n"
    assert CoqFile("A.v", text).theorems() == {"misprint_slip": "slip"}


def test_a_file_as_windows_saves_it_reads_like_a_clean_one(tmp_path):
    (tmp_path / "A.v").write_bytes(b"\xef\xbb\xbfRequire B.\r\nCheck I.\r\n")
    (tmp_path / ".#A.v").write_text("an editor's lock")
    assert sources.read(tmp_path) == {"A": CoqFile("A.v", "Require B.\nCheck I.\n")}


@pytest.mark.parametrize("name", ["Definitions", "Cards", "Checks"])
def test_a_proof_cannot_take_the_place_of_a_trusted_or_generated_file(name, tmp_path):
    (tmp_path / "paper").mkdir()
    for path in ("Definitions.v", f"paper/{name}.v"):
        (tmp_path / path).write_text("")
    with pytest.raises(RecheckError, match=f"paper/{name}.v: the name {name} is taken"):
        sources.read(tmp_path)


def test_files_that_require_each_other_are_named():
    files = {"A": CoqFile("A.v", "Require Import B."), "B": CoqFile("B.v", "Require A.")}
    with pytest.raises(RecheckError, match="require each other: A, B, A"):
        sources.imports(files)
