"""The package, installed away from the checkout. Its dependencies are those of this environment."""

import io
import os
import subprocess
import sys
from zipfile import ZipFile

import pytest

from smotzkin.site.running.pages import DOCS, ROOT
from smotzkin.site.takeaway import wheel

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def from_wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    (built,) = folder.glob("*.whl")
    return built


def from_git(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("this copy is not a git clone")
    return f"git+{ROOT.as_uri()}"


def contents(file):
    with ZipFile(file) as archive:
        return {
            name: archive.read(name) for name in archive.namelist() if ".dist-info/" not in name
        }


@pytest.mark.parametrize("source", [from_wheel, from_git])
def test_the_installed_package_verifies_its_own_pages_and_packs_itself(source, tmp_path):
    target = tmp_path / "installed"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, source(tmp_path)], check=True)

    def run(*command):
        environment = os.environ | {"PYTHONPATH": str(target)}
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).strip()

    book = target / "smotzkin" / "book"
    assert run(
        sys.executable, "-c", "import smotzkin.site.running.pages as p; print(p.ROOT)"
    ) == str(book)
    assert {p.name for p in book.rglob("*.md")} == {p.name for p in DOCS.rglob("*.md")}
    assert (target / "smotzkin/site/theme/main.html").exists()
    assert (target / "smotzkin/oeis.json").exists()
    assert "proved" in run(target / "bin" / "smotzkin", "verify", "introduction/paths")

    pack = "import smotzkin.site.takeaway.wheel as w; open('again.whl', 'wb').write(w.packed())"
    run(sys.executable, "-B", "-c", pack)
    installed = {
        path.relative_to(target).as_posix(): path.read_bytes()
        for path in (target / "smotzkin").rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    assert contents(tmp_path / "again.whl") == installed
    assert source is from_git or contents(io.BytesIO(wheel.packed())) == installed
