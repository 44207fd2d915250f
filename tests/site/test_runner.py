"""What a second build does: under `serve` as little as is sound, otherwise the very same."""

import json
import logging
import re

import pytest

from smotzkin.errors import GateError
from smotzkin.proof.ledger import proved
from smotzkin.site import runner
from smotzkin.site.commands import verify


def test_serving_runs_only_what_a_change_can_reach(mini, monkeypatch, caplog):
    library = mini.root / "library"
    library.mkdir()
    (library / "power.py").write_text("POWER = 2\n")
    monkeypatch.syspath_prepend(library)
    monkeypatch.setattr(runner, "PACKAGE", library)
    caplog.set_level(logging.INFO, "mkdocs.plugins.smotzkin")

    def executed(command="serve"):
        caplog.clear()
        mini.build(command)
        return re.findall(r"\] (\S+):", caplog.text)

    mini.page(mini.cell("from power import POWER\nprint('power', POWER)"), name="a.md")
    mini.page(mini.cell("1"), name="b.md")
    assert executed() == ["a.md", "b.md"]
    assert executed() == []
    mini.page(mini.cell("2"), name="b.md")
    assert executed() == ["b.md"]
    (library / "power.py").write_text("POWER = 30\n")
    assert executed() == ["a.md", "b.md"]
    assert "power 30" in (mini.folder / "a.html").read_text(encoding="utf-8")
    assert executed("build") == ["a.md", "b.md"]


@pytest.fixture(scope="module")
def twice(shared_mini):
    """The files of a build in this process, those of `mkdocs build`, and what that printed."""
    mini = shared_mini
    again = mini.claim("again", uses=["cube"]).replace("uses=", "beyond=True, uses=")
    mini.page(mini.claim("cube"), again)
    mini.page(mini.cell("print(set('abcdefghij'))"), name="beyond/b.md")
    placeholders = ("summary", "claims", "graph")
    mini.write(
        "index.md", "# Home\n\n" + "\n\n".join(f"<!-- smotzkin: {p} -->" for p in placeholders)
    )
    mini.write("api.md", "# Figures\n\n::: smotzkin.figures")
    mini.build()
    first = mini.files()
    result = mini.run("mkdocs", "build", PYTHONHASHSEED="random")
    assert result.returncode == 0, result.stdout
    return first, mini.files(), result.stdout


def test_two_builds_are_the_same_byte_for_byte(twice):
    first, second, _ = twice
    assert [name for name in first | second if first.get(name) != second.get(name)] == []


def test_a_good_build_shows_progress_and_ends_with_the_counts(twice):
    *_, printed = twice
    assert "[ 2/2] first-pair/a.md: 2 claims," in printed
    assert printed.endswith("2 claims: 2 proved, 0 checked; 0 corrected\n")


def test_a_claim_may_say_that_it_is_beyond_the_paper(twice):
    claims = json.loads(twice[0]["claims.json"])["claims"]
    assert [claim["section"] for claim in claims] == ["2", "beyond"]


def test_one_command_adds_a_claim_and_then_it_may_not_vanish(mini, monkeypatch, request):
    request.addfinalizer(proved.reload)
    monkeypatch.setattr(runner, "DOCS", (mini.root / "docs").resolve())
    monkeypatch.setattr(proved, "FILE", mini.root / "proved.json")
    proved.FILE.write_text("{}")
    mini.page(mini.claim("cube"))
    with pytest.raises(GateError, match="verify --update docs/first-pair/a.md"):
        verify(mini.save())
    verify(mini.save(), ["first-pair/a.md"], update=True)
    assert proved.pages() == {"cube": "first-pair/a.md"}
    mini.config["exclude_docs"] = "first-pair/a.md"
    with pytest.raises(GateError, match="claim cube: missing"):
        verify(mini.save(), update=True)


def test_a_copy_of_the_pages_may_not_lose_or_misquote_a_claim(mini):
    mini.write("first-pair/limit.md", "# The claims are gone")
    assert "claim f-limit: missing" in mini.refusal()
    (mini.root / "docs/first-pair/limit.md").unlink()
    recalling = mini.claim("later").replace("uses=[]", "uses=[recall('g-closed')]")
    mini.page(
        mini.claim("g-closed"), recalling.replace("Identity, claim", "Identity, claim, recall")
    )
    with pytest.raises(GateError, match="claim later: recalls g-closed"):
        verify(mini.save())
