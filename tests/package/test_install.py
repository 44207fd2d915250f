"""The package, installed away from the checkout. Its dependencies are those of this environment."""

import os
import subprocess
import sys

import pytest

from smotzkin.site.running.pages import DOCS, ROOT

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def from_wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    (wheel,) = folder.glob("*.whl")
    return wheel


def from_git(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("this copy is not a git clone")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [from_wheel, from_git])
def test_the_installed_package_verifies_its_own_pages(source, tmp_path):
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
