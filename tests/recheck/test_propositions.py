"""The generated statements: every misprinted line is negated, and all are laid out to be read."""

import pytest

from smotzkin.proof.ledger import proved
from smotzkin.recheck import layout, propositions
from smotzkin.recheck.translate import translate_all

CARDS = translate_all(proved.load())[0]


@pytest.mark.parametrize("id", ["kernel-factors", "roots-expansion"])
def test_each_line_of_a_misprint_is_negated_on_its_own(id):
    first, second = CARDS[id].printed
    misprint = propositions.propositions(id, CARDS[id])[f"misprint_{id.replace('-', '_')}"]
    assert misprint == f"~ {first} /\\\n~ {second}"


def test_no_line_of_a_statement_is_too_long():
    assert max(map(len, propositions.cards_text(CARDS).splitlines())) <= layout.WIDTH


def test_each_side_of_a_chain_starts_a_line_of_its_own():
    lines = propositions.cards_text({"a-extraction": CARDS["a-extraction"]}).splitlines()
    starts = [line for line in lines if len(line) - len(line.lstrip()) == 4]
    assert len(starts) == len(proved.card("a-extraction").statements[0].sides)


def test_a_layout_that_changes_a_statement_is_refused(monkeypatch):
    monkeypatch.setattr(propositions, "wrapped", lambda text: text.replace(">=", ">"))
    with pytest.raises(AssertionError, match="more than white space"):
        propositions.cards_text(CARDS)
