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
    *version_info*) echo {version} ;;
    *ensurepip*) {has_venv} ;;
    "-m venv .venv")
        mkdir -p .venv/bin && cp "$0" .venv/bin/python && touch .venv/pyvenv.cfg
        echo "#!/bin/sh
            # $(pwd -P)/.venv/
            {pip} && echo {version} >> installed" > .venv/bin/pip
        chmod +x .venv/bin/pip ;;
esac
"""


class Clone:
    def __init__(self, folder):
        self.folder, self.pythons = folder / "a clone", folder
        self.folder.mkdir()
        for name in "Makefile", "pyproject.toml", "constraints.txt":
            shutil.copy(ROOT / name, self.folder)
        self.python("python3", "default")

    def python(self, name, version, has_venv="true", pip="true"):
        path = self.pythons / name
        path.write_text(PYTHON.format(version=version, has_venv=has_venv, pip=pip))
        path.chmod(0o755)
        return f"PYTHON={name}"

    def make(self, *arguments):
        """Its complaint, if it fails."""
        environment = {"PATH": f"{self.pythons}{os.pathsep}{os.environ['PATH']}"}
        command = ["make", ".venv/has-docs", *arguments]
        run = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True)
        return run.stderr.decode() if run.returncode else None

    def installed(self):
        return (self.folder / "installed").read_text().split()


@pytest.fixture
def clone(tmp_path):
    if os.name != "posix" or not shutil.which("make"):
        pytest.skip("needs make and a POSIX shell")
    return Clone(tmp_path)


def test_another_python_starts_afresh_and_is_then_kept(clone):
    other = clone.python("other", "other")
    assert [clone.make(), clone.make(), clone.make(other), clone.make(other)] == [None] * 4
    assert clone.make() is None and clone.installed() == ["default", "other"]


def test_a_failed_installation_says_so_and_can_be_retried(clone):
    clone.python("python3", "default", pip="test -e online")
    assert "Set-up failed: pip" in clone.make()
    (clone.folder / "online").touch()
    assert clone.make() is None and clone.installed() == ["default"]


def test_after_a_failure_a_new_default_python_is_used(clone):
    clone.python("python3", "default", pip="false")
    assert clone.make()
    clone.python("python3", "upgraded")
    assert clone.make() is None and clone.installed() == ["upgraded"]


def test_a_python_that_cannot_serve_says_why_and_spares_the_environment(clone):
    clone.make()
    assert "not Python 3.11 or later" in clone.make(clone.python("old", ""))
    assert "not Python 3.11 or later" in clone.make("PYTHON=absent")
    assert "apt install python3-venv" in clone.make(clone.python("bare", "bare", has_venv="false"))
    assert clone.make() is None and clone.installed() == ["default"]


def test_an_environment_that_was_moved_or_lost_its_python_is_made_again(clone):
    clone.make()
    clone.folder = clone.folder.rename(clone.folder.with_name("moved"))
    assert clone.make() is None
    (clone.folder / ".venv/bin/python").unlink()
    assert clone.make() is None and clone.installed() == ["default"] * 3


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
