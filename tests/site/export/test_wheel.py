"""The wheel depends on the sources alone."""

import io
import shutil
import subprocess
from zipfile import ZipFile

from mkdocs.config import load_config
from mkdocs.structure.files import File, Files

from smotzkin.site import commands, files
from smotzkin.site.export import wheel


def test_dates_folders_and_strays_leave_no_trace(mini, tmp_path, monkeypatch):
    config = load_config(str(mini.save()))
    clean = wheel.packed(config)
    package = shutil.copytree(wheel.PACKAGE, tmp_path / "smotzkin", copy_function=shutil.copy)
    for litter in (".DS_Store", "index.md~", "#index.md#", ".ipynb_checkpoints/a.md", "a.ipynb"):
        mini.write(litter, "litter")
    for stray in ("todo.txt", "proof/keys.json", "site/theme/notes.txt"):
        (package / stray).write_text("stray")
    monkeypatch.setattr(wheel, "PACKAGE", package)
    monkeypatch.setattr(files, "PACKAGE", package)
    assert wheel.packed(config) == clean
    theme = Files(File(n, f"{package}/site/theme", "", False) for n in ("notes.txt", "404.html"))
    files.remove_unwanted(theme, [], [], config)
    assert list(theme.src_uris) == ["404.html"]
    if shutil.which("git"):  # only git can tell these strays from the others
        for command in (
            ["init", "--quiet"],
            ["add", "smotzkin", ":!*/wheel.py", ":!*/page.css"],
        ):
            subprocess.run(["git", *command], cwd=tmp_path, check=True)
        for stray in ("scratch.py", "proof/cli.py", "recheck/coq/try.v", "site/theme/mine.html"):
            (package / stray).write_text(f"This is smotzkin/{stray}")
        assert wheel.packed(config) == clean


def test_the_pages_of_the_wheel_build_without_those_that_were_left_out(mini, tmp_path):
    mini.write("wip.md", "# A draft")
    mini.write(
        "../overrides/main.html", '{% extends "base.html" %}{% block footer %}Mine{% endblock %}'
    )
    mini.config |= {"nav": ["index.md", "wip.md", "reference/trusted.md"], "draft_docs": "wip.md"}
    mini.config["theme"]["custom_dir"] = "overrides"
    ZipFile(io.BytesIO(wheel.packed(load_config(str(mini.save()))))).extractall(tmp_path / "out")
    commands.build(tmp_path / "out/smotzkin/book/mkdocs.yml", mini.folder)
    assert all(part in mini.files()["index.html"] for part in (b"Mine", b"smotzkin/page.css"))
