"""Rechecks in miniature, whose verdicts are kept apart from the real one."""

import shutil

import pytest

from smotzkin.proof import proved
from smotzkin.recheck import sources, verdict
from smotzkin.recheck.runner import recheck
from smotzkin.recheck.sources import Source

IMPORTS = """From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat.
Require Import Definitions Cards.
"""


def pytest_runtest_setup(item):
    if item.get_closest_marker("coq") and not shutil.which("coqc"):
        pytest.skip("no coqc on the PATH")


@pytest.fixture(autouse=True)
def verdict_file(tmp_path, monkeypatch):
    monkeypatch.setattr(verdict, "file", lambda: tmp_path / "cache" / "verdict")
    return verdict.file()


@pytest.fixture
def recheck_of(monkeypatch):
    """Rechecks some cards with the real definitions and the given files of proofs."""
    definitions = sources.read()["Definitions"]

    def run(cards, **texts):
        files = {name: Source(f"{name}.v", IMPORTS + text) for name, text in texts.items()}
        monkeypatch.setattr(proved, "load", lambda: cards)
        monkeypatch.setattr(sources, "read", lambda: {"Definitions": definitions, **files})
        lines = []
        return recheck(lines.append), lines

    return run
