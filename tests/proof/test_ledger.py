"""Claims of different pages make one sound argument, and `proved.json` keeps up with them."""

import pytest

from smotzkin.errors import GateError
from smotzkin.notation import Equal, a, c, n, r1, t, z
from smotzkin.proof import Checked, Reversal, claim, recall, step
from smotzkin.proof.ledger import proved
from smotzkin.proof.ledger.linking import link, stale_recalls

from .samples import cube


def both_ways(start=0):
    return Equal(c(n, 0), a(n, 0), where=n >= start)


def test_checked_spreads_to_all_that_rests_on_it(records, store):
    claim("weak", "", both_ways, by=Reversal())
    store()  # so the file says "proved", and this run must know better
    records.clear()
    weak = claim("weak", "", both_ways, by=Checked(30))
    assert claim("same-page", "", cube, uses=[weak]).status == "checked"
    claim("other-page", "", cube, uses=[recall("weak")])
    claim("third-page", "", cube, uses=["other-page"])
    claim("apart", "", cube)
    assert [verdict["status"] for verdict in link(records)] == ["checked"] * 4 + ["proved"]
    store()
    assert step("In a script.", cube, uses=[recall("third-page")]).status == "checked"


def test_what_is_recalled_must_be_what_this_run_proved(records, store):
    claim("same", "", both_ways, by=Reversal())
    store()
    claim("later", "", cube, uses=[step("Why.", cube, uses=[recall("same")])])
    assert not stale_recalls(records) and not proved.outdated(records[:1])
    claim("same", "", lambda: both_ways(start=1), by=Reversal())
    assert len(stale_recalls(records[1:])) == 2
    assert proved.outdated(records[-1:])


def test_so_must_a_definition_that_comes_with_it(records, store):
    root = claim("root", "", lambda: [Equal(r1, t), cube()], defines=[r1])
    claim("twice", "", lambda: Equal(2 * r1, 2 * t), uses=[root])
    store()
    records.clear()
    claim("root", "", lambda: [Equal(r1, z), cube()], defines=[r1])
    step("Why.", cube, uses=[recall("twice")])
    assert any("recalls root" in fault for fault in stale_recalls(records))


def test_a_claim_cannot_rest_on_its_stored_self(records, store):
    claim("same", "", both_ways, by=Reversal())
    store()
    records.clear()
    early = step("By the result.", both_ways, uses=[recall("same")])
    claim("same", "", both_ways, uses=[early])
    with pytest.raises(GateError, match="proves only afterwards"):
        link(records)
    with pytest.raises(GateError, match="circular uses: same -> same"):
        link(records[1:])


def test_a_name_is_defined_once_on_the_whole_site(records):
    for name, value in [("one", t), ("two", z)]:
        claim(name, "", lambda value=value: [Equal(r1, value), cube()], defines=[r1])
    with pytest.raises(GateError, match="defined more than once"):
        link(records)


def test_the_misprints_keep_their_numbers():
    corrected = [id for id, card in proved.load().items() if card.printed]
    assert proved.in_order(["new", *sorted(corrected)]) == [
        *("kernel-factors", "f-recurrence", "roots-expansion", "psi-matrix", "phi0-value"),
        *("tau-difference-gf", "a-formula", "term-formula", "new"),
    ]
