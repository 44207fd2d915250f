"""Rechecks in miniature, whose verdicts are kept apart from the real one."""

import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from smotzkin.cli import main
from smotzkin.proof.ledger import proved
from smotzkin.recheck import sources, verdict
from smotzkin.recheck.installation import Coq
from smotzkin.recheck.runner import recheck
from smotzkin.recheck.sources import CoqFile

IMPORTS = """From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat.
Require Import Definitions Cards.
"""
SUPPORTED = Coq("8.20.1", "2.3")


def pytest_runtest_setup(item):
    if item.get_closest_marker("coq") and not shutil.which("coqc"):
        pytest.skip("no coqc on the PATH")


@pytest.fixture(autouse=True)
def verdict_file(tmp_path, monkeypatch):
    monkeypatch.setattr(verdict, "file", lambda: tmp_path / "cache" / "verdict")
    return verdict.file()


@pytest.fixture
def rechecked():
    """The cards that have a proof in Coq, and must keep it. A new card need not be among them."""
    return set(Path(__file__).with_name("rechecked.txt").read_text("utf-8").split())


@pytest.fixture
def stand_in(monkeypatch, tmp_path):
    """Puts a shell script in the place of `coqc` and `coqchk`."""
    if sys.platform == "win32":
        pytest.skip("the stand-ins are shell scripts")

    def install(script):
        for tool in ("coqc", "coqchk"):
            (tmp_path / tool).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / tool).chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    return install


@pytest.fixture
def command():
    """Runs `smotzkin recheck` in a thread: the browser tests leave an event loop in this one."""
    with ThreadPoolExecutor() as pool:
        yield lambda *arguments: pool.submit(main, ["recheck", *arguments]).result()


@pytest.fixture
def recheck_of(monkeypatch):
    """Rechecks some cards with the real definitions and the given files of proofs."""
    definitions = sources.read()["Definitions"]

    def run(cards, coq=SUPPORTED, **texts):
        files = {name: CoqFile(f"{name}.v", IMPORTS + text) for name, text in texts.items()}
        monkeypatch.setattr(proved, "load", lambda: cards)
        monkeypatch.setattr(sources, "read", lambda: {"Definitions": definitions, **files})
        lines = []
        return recheck(coq, lines.append), lines

    return run
