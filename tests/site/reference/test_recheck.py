"""What the reference pages say of the recheck."""

import re
from pathlib import Path

import turbohtml

from smotzkin.recheck import propositions, translate
from smotzkin.site.reference import recheck


def ledger(**marks):
    return {id: {"rechecked": mark, "url": f"page.html#{id}"} for id, mark in marks.items()}


def test_a_build_without_the_recheck_claims_nothing():
    assert "without the recheck" in recheck.extent(ledger(one=False), "index.md")


def test_the_claims_that_were_not_rechecked_are_named():
    said = recheck.extent(ledger(one=True, two=False), "index.md")
    assert "1 of 2 claims" in said
    assert re.findall(r"#(\w+)", said) == ["two"]


def test_the_trusted_files_are_folded_and_shown_letter_for_letter():
    folds = turbohtml.parse(recheck.trusted_files({}, "index.md")).select("details pre")
    files = (translate.DEFINITIONS, Path(translate.__file__), Path(propositions.__file__))
    assert [fold.text for fold in folds] == [file.read_text("utf-8").rstrip() for file in files]
