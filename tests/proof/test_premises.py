"""Steps and recalls: what they hand on, and what they cannot smuggle in."""

from dataclasses import replace

import pytest
from sympy import binomial

from smotzkin.notation import D, Dots, Equal, Member, P, U, a, c, f, k, n, t, tau, z
from smotzkin.proof import Checked, Claim, ClaimError, Expansion, claim, recall, show, step
from smotzkin.proof.ledger import proved
from smotzkin.proof.printing.serialization import deserialize, serialize
from smotzkin.proof.printing.tex import tex
from smotzkin.proof.stating.claims import written

from .samples import cube


def first_level():
    return Equal(z * f(1), t / (1 - t))


def late():
    """True on the range of evaluation, and false at n = 14."""
    return Equal(a(n, 7), 0, where=n >= 0)


def from_late():
    return Equal(2 * a(n, 7), 0, where=n >= 0)


def test_a_recall_brings_the_definitions_of_its_names():
    step("Binet", lambda: Equal(tau(2) - t * tau(1), U(2), 2 - t), uses=[recall("tau-binet")])


def test_an_unknown_id_gets_the_nearest():
    with pytest.raises(ClaimError, match="did you mean f-limit"):
        recall("f-limits")


def test_only_what_was_decided_can_be_used():
    altered = replace(recall("a-formula"), statements=[late()])
    for premise in (altered, Claim([late()], id="a-formula"), Claim([late()])):
        with pytest.raises(TypeError, match="uses"):
            step("Double it.", from_late, uses=[premise])


def test_an_expansion_is_not_called_exact(capsys):
    claim("start", "", lambda: Equal(1 / (1 - t), 1 + t + Dots()))
    assert capsys.readouterr().out.startswith("start: proved, up to terms of higher order")


def test_a_step_needs_a_proof_and_a_reason():
    with pytest.raises(ClaimError, match="undecided"):
        step("Obviously.", first_level)
    with pytest.raises(TypeError, match="reason"):
        step(" ", cube)


def test_a_claim_lists_what_its_steps_list_and_assumes_what_they_assume(records):
    first = step("Level 1.", first_level, uses=[recall("f-limit")])
    second = step("Size 2.", lambda: Equal(D(2), 1 - 2 * z**3), by=Expansion(), uses=[first])
    claim("last", "", lambda: Equal(2 * D(2), 2 - 4 * z**3), uses=[second])
    assert (records[-1]["uses"], records[-1]["premises"]) == (["f-limit"], [])
    assert records[-1]["theorems"] == records[1]["theorems"] == ["laplace-expansion"]


def test_a_checked_step_makes_a_checked_claim():
    weak = step("So far.", late, by=Checked(12))
    assert claim("none", "", from_late, uses=[weak]).status == "checked"


def test_a_name_from_a_step_serves_later_steps_but_no_card():
    def pascal():
        return Equal(P(n + 1) - P(n), n, where=n >= 0)

    named = step("A name.", lambda: Equal(P(n), binomial(n, 2)), defines=[P])
    difference = step("Pascal.", pascal, uses=[named])
    step("At 3.", lambda: Equal(P(4), P(3) + 3), uses=[difference])
    with pytest.raises(ClaimError, match="a step defines P"):
        claim("pascal", "", pascal, uses=[named])


@pytest.mark.parametrize("mark", ["", "example", "definition"])
def test_a_mark_does_not_excuse_what_evaluation_contradicts(mark):
    with pytest.raises(ClaimError, match="is false"):
        show({D(2): 1 - 3 * z**3}, mark=mark)
    with pytest.raises(ClaimError, match="is false"):
        show(Equal(Member("hh", a(2, 0))), mark=mark)


def test_a_formula_reads_back_term_for_term():
    (statement,) = written(lambda: Equal(1 + 1 - c(n + 0, k) / 2, z**-1 * 2, where=[n > k, k < 3]))
    again = deserialize(serialize(statement))
    assert again == statement
    assert tex(again) == tex(statement)


def test_every_stored_card_reads_back():
    for name, card in proved.load().items():
        assert card.serialized().items() <= proved.stored()[name].items()
