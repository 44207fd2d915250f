"""Finding Coq, and telling the versions that were tried from the others."""

import pytest

from smotzkin.recheck import installation
from smotzkin.recheck.installation import PACKAGES, Coq
from smotzkin.site.read.pages import ROOT


def test_without_coq_the_command_names_the_packages(command, monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert command() == 2
    message = capsys.readouterr().err
    assert "coqc was not found" in message
    assert f"apt install {PACKAGES}" in message


def test_without_mathcomp_the_command_names_the_packages(command, stand_in, capsys):
    stand_in("exit 1")
    assert command() == 2
    message = capsys.readouterr().err
    assert "could not load MathComp" in message
    assert f"apt install {PACKAGES}" in message


@pytest.mark.parametrize(
    "coq", [Coq("8.20.1", None), Coq("8.20.1", "1.15"), Coq("8.2", "2.3"), Coq("9.0.0", "2.3")]
)
def test_another_pair_of_versions_is_announced_as_untried(coq):
    assert "never tried" in coq.announcement()


@pytest.mark.parametrize("file", [".ci/run", ".ci/with-new-coq", ".github/workflows/pages.yml"])
def test_ci_installs_the_packages_that_the_command_names(file):
    assert PACKAGES in (ROOT / file).read_text("utf-8")


@pytest.mark.coq
def test_the_installed_coq_is_a_supported_one():
    assert installation.find().supported
