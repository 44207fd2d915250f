"""How `make` sets `.venv` up. The Pythons here are stand-ins, so nothing is installed."""

import os
import shutil
import subprocess

import pytest
from packaging.requirements import Requirement

from smotzkin.site.read.pages import ROOT

# It answers the Makefile's questions, and its pip notes each installation.
PYTHON = r"""#!/bin/sh
case "$*" in
    *version_info*) {is_recent} ;;
    *ensurepip*) {has_venv} ;;
    "-m venv "*)
        mkdir -p $3/bin && touch $3/pyvenv.cfg $3/bin/smotzkin
        printf '#!/bin/sh\n{pip} && echo %s >> installed' $3 > $3/bin/pip
        chmod +x $3/bin/* ;;
esac
"""


@pytest.fixture
def make(tmp_path):
    """Runs `make site` in a new clone, and returns its complaint if it fails."""
    if os.name != "posix" or not shutil.which("make"):
        pytest.skip("needs make and a POSIX shell")
    for name in "Makefile", "pyproject.toml", "constraints.txt":
        shutil.copy(ROOT / name, tmp_path)

    def run(**answers):
        answers = dict.fromkeys(["is_recent", "has_venv", "pip"], "true") | answers
        (tmp_path / "python").write_text(PYTHON.format(**answers))
        (tmp_path / "python").chmod(0o755)
        command, environment = ["make", "site", "PYTHON=./python"], {"PATH": os.environ["PATH"]}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)
        return done.stderr.decode() if done.returncode else None

    return run


def test_a_failed_set_up_says_why_and_a_good_one_is_kept(make, tmp_path):
    assert "not Python 3.11 or later" in make(is_recent="false")
    assert "apt install python3-venv" in make(has_venv="false")
    assert "Set-up failed: pip" in make(pip="test -e online")
    (tmp_path / "online").touch()
    assert [make(), make()] == [None, None]
    assert (tmp_path / "installed").read_text() == ".venv\n"


@pytest.mark.parametrize("name", [".venv", "linked"])
def test_an_environment_of_the_users_is_left_as_it_is(make, tmp_path, name):
    (own := tmp_path / name).mkdir()
    (own / "six.py").touch()
    if name == "linked":
        (tmp_path / ".venv").symlink_to(name)
    assert [make(), make()] == [None, None]
    assert (tmp_path / "installed").read_text() == ".venv-make\n"
    assert list(own.iterdir()) == [own / "six.py"]


@pytest.mark.parametrize("python", ["3.11.0", "3.11.2", "3.11.5", "3.12.0", "3.15.0"])
@pytest.mark.parametrize(
    "machine", ["linux x86_64", "darwin x86_64", "darwin arm64", "win32 AMD64"]
)
def test_each_package_has_one_pin_on_every_platform(python, machine):
    platform = dict(zip(["sys_platform", "platform_machine"], machine.split(), strict=True))
    platform |= {"python_full_version": python, "python_version": python.rpartition(".")[0]}
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    chosen = [pin.name for pin in pins if not pin.marker or pin.marker.evaluate(platform)]
    assert sorted(chosen) == sorted({pin.name for pin in pins})
