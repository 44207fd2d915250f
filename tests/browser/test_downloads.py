"""The trip of a reader who has only the site: read the line, install, paste a block, run it."""

import json
import os
import re
import shutil
import subprocess
import sysconfig
import venv
from importlib.metadata import distribution
from pathlib import Path
from urllib.request import urlopen

import pytest

PAGE = "first-pair/constants.html"


@pytest.fixture(scope="module")
def in_an_awkward_folder(browser, whole_site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("disk") / "Zoë's site (2) & 100% [$HOME]; #1"
    shutil.copytree(whole_site.folder, folder)
    return f"{folder.as_uri()}/"


@pytest.fixture(params=["served", "in_an_awkward_folder"])
def site(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def shell(tmp_path):
    """Runs a line in a new environment without smotzkin, on a console without UTF-8.

    There is no package index, so pip and the library's dependencies are linked in beforehand.
    """
    home = tmp_path / "environment"
    venv.create(home, symlinks=True)
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    for package in map(distribution, ["pip", "sympy", "mpmath", "python-flint"]):
        for name in {file.parts[0] for file in package.files} - {"..", "__pycache__"}:
            Path(paths["purelib"], name).symlink_to(package.locate_file(name))
    environment = {name: value for name, value in os.environ.items() if "PYTHON" not in name}
    environment |= {"PATH": paths["scripts"], "PIP_NO_INDEX": "1", "PYTHONIOENCODING": "cp1252"}
    environment["PIP_CONFIG_FILE"] = os.devnull

    def run(line):
        options = {"cwd": tmp_path, "env": environment, "encoding": "cp1252"}
        return subprocess.run(line, shell=True, capture_output=True, **options)

    return run


def copied(tab, button):
    tab.evaluate(
        """() => document.addEventListener("copy", ({ target }) => window.copied = target.value)"""
    )
    button.dispatch_event("click")
    return tab.evaluate("window.copied")


def saved(tab, name, folder):
    with tab.expect_download() as download:
        tab.get_by_role("link", name=name, exact=True).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


@pytest.mark.skipif(os.name != "posix", reason="makes symbolic links")
def test_a_reader_installs_the_library_and_runs_a_block_and_a_download(
    site, new_tab, shell, tmp_path
):
    tab = new_tab("file:" if site.startswith("file:") else site)
    tab.goto(site + PAGE)
    tab.get_by_text("Installing the library").click()
    line = tab.locator(".install code").inner_text()
    assert copied(tab, tab.locator(".install button")) == line
    assert "No module named 'smotzkin'" in shell('python -c "import smotzkin"').stderr
    installed = shell(f"python -m {line} --no-compile")
    assert installed.returncode == 0, installed.stderr

    tab.locator("#det-binet summary").click()
    pasted = copied(tab, tab.locator("#det-binet .script button[data-clipboard-target]"))
    assert 'recall("det-recurrence"' in re.sub(r"\s", "", pasted)
    (tmp_path / "pasted.py").write_text(pasted, encoding="utf-8")
    assert "det-binet: proved" in shell("python pasted.py").stdout

    script = saved(tab, "script", tmp_path)
    assert line in script.read_text(encoding="utf-8")
    assert "constants-abc: proved" in shell(f"python {script.name}").stdout
    assert tab.faults == []


def test_a_saved_notebook_leads_back_to_the_site(site, new_tab, tmp_path):
    tab = new_tab(site)
    tab.goto(site + PAGE)
    notebook = saved(tab, "notebook", tmp_path)
    assert notebook.name == "smotzkin-first-pair_constants.ipynb" and tab.url.endswith(PAGE)
    cells = json.loads(notebook.read_bytes())["cells"]
    text = "".join(line for cell in cells for line in cell["source"])
    assert tab.locator(".install code").text_content() in text
    links = set(re.findall(rf"\]\(({site[:5]}[^)#]+)", text))
    assert len(links) > 1
    for link in links:
        with urlopen(link) as page:
            assert b"<article" in page.read()


def test_without_javascript_the_reader_saves_the_wheel_first(served, new_tab, tmp_path):
    tab = new_tab(served, java_script_enabled=False)
    tab.goto(served + PAGE)
    tab.get_by_text("Installing the library").click()
    wheel = saved(tab, "the library", tmp_path)
    assert tab.locator(".install code").inner_text() == f"pip install {wheel.name}"
    assert not tab.locator(".install button").is_visible()
