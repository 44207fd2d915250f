"""What a second build does: under `serve` as little as is sound, otherwise the very same."""

import logging
import re

import pytest

from smotzkin.site import runner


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
    mini.page(mini.claim("cube"), mini.cell("print(set('abcdefghij'))"))
    mini.page(mini.claim("again", uses=["cube"]), name="beyond/b.md")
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
    assert "[ 2/2] first-pair/a.md: 1 claim," in printed
    assert printed.endswith("2 claims: 2 proved, 0 checked; 0 corrected\n")
