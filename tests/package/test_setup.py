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
    *_base_executable*) echo "{path}" ;;
    "-m venv "*)
        mkdir -p $3/bin && cp "$0" $3/bin/python && touch $3/pyvenv.cfg $3/bin/smotzkin
        echo "#!/bin/sh
            # $(pwd -P)/$3/
            {pip} && echo {version} >> installed" > $3/bin/pip
        chmod +x $3/bin/* ;;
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
        path.write_text(PYTHON.format(version=version, path=path, has_venv=has_venv, pip=pip))
        path.chmod(0o755)
        return f"PYTHON={name}"

    def make(self, *arguments):
        """Its complaint, if it fails."""
        environment = {"PATH": f"{self.pythons}{os.pathsep}{os.environ['PATH']}"}
        command = ["make", "site", *arguments]
        run = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True)
        return run.stderr.decode() if run.returncode else None

    def users_venv(self, name=".venv"):
        """An environment with a package but no pip, as uv makes it."""
        (self.folder / name / "bin").mkdir(parents=True)
        self.python("users", "users")
        shutil.copy(self.pythons / "users", self.folder / name / "bin/python")
        (self.folder / name / "pyvenv.cfg").touch()
        (self.folder / name / "six.py").touch()

    def listing(self, name):
        return {path: path.stat().st_mtime_ns for path in (self.folder / name).rglob("*")}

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


@pytest.mark.parametrize("kind", ["uv", "conda", "link"])
def test_an_environment_of_the_users_is_left_as_it_is(clone, kind):
    name = "elsewhere" if kind == "link" else ".venv"
    clone.users_venv(name)
    if kind == "link":
        (clone.folder / ".venv").symlink_to(name)
    if kind == "conda":
        (clone.folder / ".venv/pyvenv.cfg").rename(clone.folder / ".venv/conda-meta")
    before = clone.listing(name)
    assert [clone.make(), clone.make("PYTHON=.venv/bin/python"), clone.make()] == [None] * 3
    assert clone.installed() == ["default", "users"]
    assert clone.listing(name) == before and (clone.folder / ".venv/six.py").exists()


def test_with_both_names_taken_make_says_what_to_do(clone):
    clone.users_venv()
    clone.users_venv(".venv-make")
    assert "make did not create .venv-make. Move it away" in clone.make()


def test_what_a_user_added_to_the_environment_of_make_is_not_deleted(clone):
    clone.make()
    (clone.folder / ".venv/six.py").touch()
    assert (
        clone.make(clone.python("a python (new)", "new").replace("=", f"={clone.pythons}/")) is None
    )
    assert clone.installed() == ["default", "new"]
    assert len(list(clone.folder.glob(".venv-old-*/.venv/six.py"))) == 1


def test_the_environment_of_an_earlier_release_is_kept(clone):
    clone.make()
    (clone.folder / ".venv/has-begun").unlink()
    assert [clone.make(), clone.make("PYTHON=.venv/bin/python")] == [None] * 2
    assert clone.installed() == ["default"]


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
