"""Rechecks in miniature, whose verdicts are kept apart from the real one."""

import os
import shutil
import sys

import pytest

from smotzkin.proof.ledger import proved
from smotzkin.recheck import runner, verdict
from smotzkin.recheck.project import CoqFile, read_sources

IMPORTS = """From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat.
Require Import Definitions Cards.
"""


def pytest_runtest_setup(item):
    if item.get_closest_marker("coq") and not shutil.which("coqc"):
        pytest.skip("no coqc on the PATH")


@pytest.fixture(autouse=True)
def verdict_file(tmp_path, monkeypatch):
    monkeypatch.setattr(verdict, "file", lambda: tmp_path / "verdict")
    return verdict.file()


@pytest.fixture
def stand_in(monkeypatch, tmp_path):
    """Puts shell scripts in the place of make and Coq's programs. By default they do nothing."""
    if sys.platform == "win32":
        pytest.skip("the stand-ins are shell scripts")

    def install(**scripts):
        for tool in ("coqc", "coqchk", "coqdep", "coqtop", "coq_makefile", "make"):
            (tmp_path / tool).write_text(f"#!/bin/sh\n{scripts.get(tool, '')}\n")
            (tmp_path / tool).chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    return install


@pytest.fixture
def recheck_of(monkeypatch):
    """Rechecks some cards with the real definitions and the given files of proofs."""

    def run(cards, log=print, **texts):
        files = {name: CoqFile(f"{name}.v", IMPORTS + text) for name, text in texts.items()}
        files["Definitions"] = read_sources()["Definitions"]
        monkeypatch.setattr(proved, "load", lambda: cards)
        monkeypatch.setattr(runner, "read_sources", lambda: files)
        return runner.recheck("8.20", log)

    return run
