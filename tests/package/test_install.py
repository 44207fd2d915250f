"""The package, installed away from the checkout. Its dependencies are those of this environment."""

import io
import os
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
    subprocess.run(
        [*PIP, "install", *OFFLINE, "--no-compile", "--target", target, source], check=True
    )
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
    assert {p.name for p in book.rglob("*.md")} >= {p.name for p in DOCS.rglob("*.md")}
    (command,) = [*target.glob("bin/smotzkin*"), *target.glob("Scripts/smotzkin*")]
    assert "proved" in run(command, "verify", "introduction/paths")

    pack = (
        "import sys, mkdocs.config as c, smotzkin.site.export.wheel as w; "
        "open('again.whl', 'wb').write(w.packed(c.load_config(sys.argv[1])))"
    )
    run(sys.executable, "-B", "-c", pack, book / "mkdocs.yml")
    packed = io.BytesIO(wheel.packed(load_config(str(ROOT / "mkdocs.yml"))))
    installed = files(target)
    again = contents(tmp_path / "again.whl")
    assert again == contents(packed) and again.keys() == installed.keys()
    assert all(again[name] == installed[name] for name in again if not name.endswith(".ipynb"))
