"""What many tests share: a browser, one build of the whole site, and miniature sites."""

import gc
import os
import pickle
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest
import yaml
from hypothesis import settings

from smotzkin.site.read.pages import CONFIG

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")

HEADER = """\
---
description: A page "in miniature"
jupyter:
  kernelspec: {name: python3, language: python, display_name: Python 3}
---
"""
IMPORTS = """\
from smotzkin.notation import Equal, t, z
from smotzkin.proof import Identity, claim
"""
# Chromium's own address bar costs a second for each new tab, and software graphics cost more. A
# list of disabled features replaces Playwright's, so it repeats those that ask other hosts.
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    # No script runs long enough to repay the optimising compilers, or a small heap.
    "--js-flags=--no-maglev --no-turbofan --no-flush-bytecode --min-semi-space-size=64",
    "--disable-features=InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxAimPopup,WebUIOmniboxPopup,"
    "WebUIOmniboxFullPopup,WebUIReloadButton,SpareRendererForSitePerProcess,BackForwardCache,"
    "RenderDocument,PaintHolding,DestroyProfileOnBrowserClose,AimEnabled,HttpsUpgrades,LensOverlay,"
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,Translate",
]

# Workers take files in this order. The first builds the site while the next ones keep the other
# workers busy. Then come the long files, so that the short ones can fill the end evenly.
FIRST = [
    "site/export/test_downloads.py",
    "site/gate/test_gate.py",
    "test_cli.py",
    "package/test_install.py",
    "browser/test_floor.py",
    "site/test_whole_site.py",
    "browser/",
    "figures/",
    "site/",
    "test_console.py",
    "proof/",
]


def pytest_configure():
    """A job in the background starts with Ctrl-C ignored, but some tests send it."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_xdist_auto_num_workers():
    """One for each core, but at most six, since each may need 1 GB."""
    return min(os.cpu_count() or 1, 6)


def pytest_collection_modifyitems(items):
    def rank(item):
        return [*(item.nodeid.startswith(f"tests/{name}") for name in FIRST), True].index(True)

    items.sort(key=rank)


def pytest_collection_finish():
    """Spare the collector the imported modules: algebra makes many objects and few cycles."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def browser():
    """The Chromium on the PATH."""
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("no chromium on the PATH, so the browser tests did not run")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)  # a busy machine may take seconds to load a page
    with sync_playwright() as playwright:
        yield (
            launched := playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)
        )
        launched.close()


@pytest.fixture(scope="session")
def new_tab(browser):
    """Gives a tab that notes in `faults` each script error, failed request and foreign request.

    Opening one costs more than most tests, so those with the same `options` are one, reset.
    """

    @cache
    def opened(protocol, **options):
        tab = browser.new_context(**options).new_page()

        def note_foreign(request):
            if not request.url.startswith((tab.base, "data:", "blob:")):
                tab.faults.append(f"request to {request.url}")

        tab.on("pageerror", lambda error: tab.faults.append(str(error)))
        tab.on("console", lambda line: line.type == "error" and tab.faults.append(line.text))
        tab.on("request", note_foreign)
        return tab

    def reset(base, width=1280, color_scheme="light", **options):
        tab = opened(base.partition(":")[0], **options)
        if tab.url != "about:blank":
            tab.evaluate("localStorage.clear()")
        tab.set_viewport_size({"width": width, "height": 800})
        tab.emulate_media(media="null", color_scheme=color_scheme)
        tab.base, tab.faults = base, []
        return tab

    return reset


@dataclass
class Built:
    """A green build: its folder, and the executed notebook of each page with code."""

    folder: Path
    notebooks: dict

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")


def build(config_file, folder, command="build"):
    """What `mkdocs build` does, in this process. A refusal raises MkDocs' `Abort`."""
    from mkdocs.commands.build import build as mkdocs_build
    from mkdocs.config import load_config

    config = load_config(str(config_file), site_dir=str(folder))
    config.plugins.on_startup(command=command, dirty=False)
    try:
        mkdocs_build(config)
    finally:
        config.plugins.on_shutdown()
    return Built(folder, config.plugins["smotzkin"].runner.notebooks)


@pytest.fixture(scope="session")
def whole_site(tmp_path_factory):
    """The real site. The first worker to ask builds it, and the others wait for that build."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    folder, notebooks = shared / "host" / "sub-path", shared / "notebooks.pickle"
    with closing(sqlite3.connect(shared / "lock", timeout=3600)) as lock:
        lock.execute("BEGIN EXCLUSIVE")  # a file lock that every platform has
        if not notebooks.exists():
            notebooks.write_bytes(pickle.dumps(build(CONFIG, folder).notebooks))
    return Built(folder, pickle.loads(notebooks.read_bytes()))


class Miniature:
    """A site with the real configuration, and only the pages and claims that a test gives it."""

    def __init__(self, root):
        self.root, self.config_file, self.folder = root, root / "mkdocs.yml", root / "site"
        self.config = yaml.safe_load(CONFIG.read_text(encoding="utf-8"))
        del self.config["nav"]
        options = {
            k: v for p in self.config["plugins"] if isinstance(p, dict) for k, v in p.items()
        }
        self.jupyter, self.settings = options["mkdocs-jupyter"], options["smotzkin"]
        self.write("index.md", "# Home")
        self.write("reference/trusted.md", "# Trusted\n\n<!-- smotzkin: theorems -->")

    def write(self, name, text):
        path = self.root / "docs" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text + "\n", encoding="utf-8")

    def page(self, *blocks, name="first-pair/a.md"):
        """An executable page. Its first block starts on line 8."""
        self.write(name, HEADER + "\n\n".join(["# A page", *blocks]))

    @staticmethod
    def cell(code, options=""):
        return f"```python{options}\n{code}\n```"

    def claim(self, name, right="t * (1 - t)**2", uses=(), wrap="{}"):
        """A cell that claims z³ = `right`."""
        call = (
            f'claim("{name}", "The cube", lambda: Equal(z**3, {right}), '
            f"by=Identity(), uses={list(uses)})"
        )
        return self.cell(IMPORTS + wrap.format(call))

    def save(self):
        self.config_file.write_text(yaml.safe_dump(self.config), encoding="utf-8")
        return self.config_file

    def build(self, command="build"):
        return build(self.save(), self.folder, command)

    def files(self):
        """What the output folder holds."""
        paths = (path for path in self.folder.rglob("*") if path.is_file())
        return {path.relative_to(self.folder).as_posix(): path.read_bytes() for path in paths}

    def refusal(self):
        """The last lines of a build that must fail."""
        from mkdocs.exceptions import Abort

        with pytest.raises(Abort) as refused:
            self.build()
        return refused.value.message

    def run(self, module, *arguments, **environment):
        """`python -m module` in the site's folder, with both of its outputs as one."""
        self.save()
        return subprocess.run(
            [sys.executable, "-m", module, *arguments],
            cwd=self.root,
            env=os.environ | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )


@pytest.fixture
def mini(tmp_path):
    """An empty miniature site."""
    return Miniature(tmp_path)


@pytest.fixture(scope="module")
def shared_mini(tmp_path_factory):
    """An empty miniature site for a whole module."""
    return Miniature(tmp_path_factory.mktemp("mini"))
