"""A card is marked only for the statement, the definitions and the proofs that Coq accepted."""

import html
import json
from dataclasses import replace

import pytest
import sympy

from smotzkin.notation import Equal, r1, t
from smotzkin.proof import Claim
from smotzkin.proof.ledger import proved
from smotzkin.recheck import verdict
from smotzkin.recheck.project import read_sources
from smotzkin.recheck.translate import translate_all
from smotzkin.recheck.verdict import file as real_file

IDS = ["roots", "constants-abc", "det-binet", "a-formula", "g-closed"]
CARDS = {id: proved.card(id) for id in IDS}


def accept(cards, but=()):
    fingerprints = verdict.fingerprints(translate_all(cards)[0], read_sources())
    verdict.record(fingerprints[id] for id in cards if id not in but)


def marks(cards=CARDS):
    entries = [{"id": id, **card.serialized()} for id, card in cards.items()]
    return [entry["id"] for entry in verdict.marked(entries) if entry["rechecked"]]


def test_a_verdict_marks_the_cards_that_were_accepted():
    assert marks() == []
    accept(CARDS, but=["roots"])
    assert marks() == IDS[1:]


@pytest.mark.parametrize("part", ["statements", "printed"])
def test_a_changed_card_loses_its_mark(part):
    accept(CARDS)
    changed = replace(CARDS["a-formula"], **{part: CARDS["g-closed"].statements})
    assert marks(CARDS | {"a-formula": changed}) == [id for id in IDS if id != "a-formula"]


def test_a_changed_name_unmarks_the_cards_that_use_it():
    accept(CARDS)
    lines = [Equal(r1, t**2), *CARDS["roots"].statements[1:]]
    assert marks(CARDS | {"roots": replace(CARDS["roots"], statements=lines)}) == IDS[3:]


@pytest.mark.parametrize("module", ["Definitions", "Beyond"])
def test_a_changed_coq_file_unmarks_everything(module, monkeypatch):
    accept(CARDS)
    files = read_sources()
    files[module] = files[module]._replace(text=files[module].text + "Axiom no : False.\n")
    monkeypatch.setattr(verdict, "read_sources", lambda: files)
    assert marks() == []


def test_a_changed_translator_unmarks_everything(tmp_path, monkeypatch):
    monkeypatch.setattr(verdict, "_HERE", tmp_path)
    (tmp_path / "translate.py").write_text("before")
    accept(CARDS)
    assert marks() == IDS
    (tmp_path / "translate.py").write_text("after")
    assert marks() == []


def test_a_damaged_verdict_marks_only_what_is_left_of_it(verdict_file):
    accept(CARDS)
    verdict_file.write_bytes(verdict_file.read_bytes()[:100] + b"\xff")
    assert marks() == IDS[:1]


def test_a_card_that_coq_cannot_state_has_no_statement_and_no_mark():
    card = Claim([Equal(sympy.Symbol("y"), 1)])
    [entry] = verdict.marked([{"id": "odd", **card.serialized()}])
    assert (entry["coq"], entry["rechecked"]) == ("", False)


def test_an_installed_package_keeps_its_verdict_in_the_users_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    places = []
    for environment in ("one", "other"):
        monkeypatch.setattr(verdict, "_HERE", tmp_path / environment / "smotzkin" / "recheck")
        places.append(real_file())
    assert {place.parent for place in places} == {tmp_path / "cache" / "smotzkin"}
    assert places[0] != places[1]


def test_the_site_marks_the_accepted_card_and_offers_both_statements(mini):
    with sympy.evaluate(False):
        cube = Claim([Equal(sympy.Symbol("z") ** 3, t * (1 - t) ** 2)])
    accept({"cube": cube, "other": cube})
    mini.page(mini.claim("cube"), mini.claim("other", right="t * (t - 1)**2"))
    built = mini.build()
    ledger = json.loads(built.read("claims.json"))["claims"]
    assert [claim["rechecked"] for claim in ledger] == [True, False]
    before, after = html.unescape(built.read("first-pair/a.html")).split('id="other"')
    assert 'class="rechecked"' in before
    assert "z ^ 3 === t * (num 1 - t) ^ 2" in before
    assert 'class="rechecked"' not in after
    assert "z ^ 3 === t * (t - num 1) ^ 2" in after
