"""The output folder holds the old site or the new one, whole, and the next build works."""

import os
import shutil
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest

from smotzkin.errors import UsageError
from smotzkin.site.publish import folder

OLD = {"index.html": "old", "assets/old.css": "old", "gone/page.html": "old"}
NEW = {"index.html": "new", "assets/new.css": "new"}


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


def contents(root):
    files = (path for path in root.rglob("*") if path.is_file() and path.name != folder.MANIFEST)
    return {path.relative_to(root).as_posix(): path.read_text() for path in files}


@pytest.fixture
def site(tmp_path):
    """An earlier build, with the manifest of version 0.3."""
    return write(tmp_path / "site", OLD | {folder.MANIFEST: "\n".join(OLD) + "\n"})


@pytest.fixture
def built(tmp_path):
    return write(tmp_path / "built", NEW)


@pytest.fixture
def at_rename(monkeypatch):
    """Calls `action` before the rename with this number, from 0. A swap has seven."""

    def arrange(number, action):
        rename, calls = os.rename, count()
        monkeypatch.setattr(
            os, "rename", lambda *a: (next(calls) == number and action(), rename(*a))
        )

    return arrange


def refuse():
    raise PermissionError("in use")


@pytest.mark.parametrize("name", [".DS_Store", "assets/Thumbs.db", "._index.html", "desktop.ini"])
def test_litter_is_no_obstacle(site, built, name):
    folder.replace(write(site, {name: ""}), built)
    assert contents(site) == NEW | {name: ""}


@pytest.mark.parametrize("name", ["index.html", ".ipynb_checkpoints/a.ipynb", ".git/HEAD"])
@pytest.mark.parametrize("has_digests", [False, True])
def test_a_readers_edit_is_never_lost(site, built, name, has_digests):
    if has_digests:
        folder.replace(site, shutil.copytree(built, built.with_name("first")))
    else:
        for path in site.rglob("*"):
            os.utime(path, (0, 0))
    before = contents(write(site, {name: "mine"}))
    with pytest.raises(UsageError, match=f"holds {name},"):
        folder.replace(site, built)
    assert contents(site) == before


@pytest.mark.parametrize("number", range(7))
def test_a_move_that_fails_leaves_the_old_site(site, built, at_rename, number):
    at_rename(number, refuse)
    with pytest.raises(UsageError, match="is left as it was: in use"):
        folder.replace(site, built)
    assert contents(site) == OLD
    folder.replace(site, built)
    assert contents(site) == NEW


def test_a_full_disk_leaves_the_old_site(site, built, monkeypatch):
    monkeypatch.setattr(shutil, "copyfile", lambda *_: refuse())
    with pytest.raises(UsageError, match="is left as it was: in use"):
        folder.replace(site, built)
    assert contents(site) == OLD


def test_ctrl_c_waits_for_the_swap(site, built, at_rename):
    at_rename(3, lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        folder.replace(site, built)
    assert contents(site) == NEW


@pytest.mark.parametrize("number", range(7))
def test_the_next_build_mends_a_swap_that_was_killed(site, built, at_rename, number):
    at_rename(number, lambda: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        folder.replace(site, built)
    folder.replace(site, built)
    assert contents(site) == NEW


def test_what_cannot_be_deleted_is_set_aside_until_it_can(site, built, monkeypatch):
    with monkeypatch.context() as undeletable:
        undeletable.setattr(shutil, "rmtree", lambda *_, **__: None)
        folder.replace(site, built)
        folder.replace(site, built)
    assert {name: text for name, text in contents(site).items() if name[0] != "."} == NEW
    folder.replace(site, built)
    assert contents(site) == NEW


@pytest.mark.skipif(sys.platform == "win32", reason="cannot lock a folder")
def test_builds_that_end_together_take_turns(site, tmp_path):
    builds = [write(tmp_path / str(number), NEW) for number in range(8)]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(folder.replace, [site] * 8, builds))
    assert contents(site) == NEW


@pytest.mark.skipif(os.name != "posix", reason="makes symbolic links")
def test_a_link_to_the_folder_stays_a_link(site, built, tmp_path):
    (tmp_path / "link").symlink_to(site)
    folder.replace(tmp_path / "link", built)
    assert (tmp_path / "link").is_symlink() and contents(site) == NEW
