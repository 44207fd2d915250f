"""The package, installed away from the checkout. Its dependencies are those of this environment."""

import io
import os
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest
from mkdocs.config import load_config

from smotzkin.site.export import wheel
from smotzkin.site.read.pages import DOCS, ROOT

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def install(source, target):
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, source], check=True)
    return target


def files(target):
    """What was installed of the package."""
    return {
        path.relative_to(target).as_posix(): path.read_bytes()
        for path in (target / "smotzkin").rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }


def contents(file):
    with ZipFile(file) as archive:
        return {
            name: archive.read(name) for name in archive.namelist() if ".dist-info/" not in name
        }


@pytest.fixture(scope="module")
def target(tmp_path_factory):
    """Where the wheel that pip builds from this folder is installed."""
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    (built,) = folder.glob("*.whl")
    return install(built, folder / "installed")


def test_the_installed_package_verifies_its_own_pages_and_packs_itself(target, tmp_path):
    def run(*command):
        environment = os.environ | {"PYTHONPATH": str(target)}
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).strip()

    book = target / "smotzkin" / "book"
    assert run(sys.executable, "-c", "import smotzkin.site.read.pages as p; print(p.ROOT)") == str(
        book
    )
    assert {p.name for p in book.rglob("*.md")} == {p.name for p in DOCS.rglob("*.md")}
    assert (target / "smotzkin/site/theme/base.html").exists()
    assert (target / "smotzkin/oeis.json").exists()
    (command,) = [*target.glob("bin/smotzkin*"), *target.glob("Scripts/smotzkin*")]
    assert "proved" in run(command, "verify", "introduction/paths")

    pack = (
        "import sys, mkdocs.config as c, smotzkin.site.export.wheel as w; "
        "open('again.whl', 'wb').write(w.packed(c.load_config(sys.argv[1])))"
    )
    run(sys.executable, "-B", "-c", pack, book / "mkdocs.yml")
    packed = io.BytesIO(wheel.packed(load_config(str(ROOT / "mkdocs.yml"))))
    installed = files(target)
    assert contents(tmp_path / "again.whl") == contents(packed) == installed


@pytest.mark.skipif(not shutil.which("git"), reason="no git on the PATH")
def test_git_installs_the_very_same_files(target, tmp_path):
    """The repository is a new one, with what git would take of today's files."""
    repository = tmp_path / "repository"
    git = ["git", f"--git-dir={repository}", "-c", "user.name=Test", "-c", "user.email="]
    environment = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    for arguments in [
        ["init", "--quiet", "--bare"],
        ["--work-tree=.", "add", "smotzkin", "docs", ":(glob)*"],
        ["--work-tree=.", "commit", "--quiet", "--message=Today"],
    ]:
        subprocess.run([*git, *arguments], cwd=ROOT, env=environment, check=True)
    assert files(install(f"git+{repository.as_uri()}", tmp_path / "installed")) == files(target)
