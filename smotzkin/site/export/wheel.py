"""The wheel that a site offers: the package that is running now, with the site's own pages.

We choose the files, so that nothing private gets in, and hatchling packs them. The pages go into
`smotzkin/book`, with all that an installed package needs in order to build the site again.
"""

import logging
import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml
from hatchling.builders.wheel import WheelBuilder
from mkdocs.config.defaults import MkDocsConfig

from smotzkin.site.export.outputs import published
from smotzkin.site.read import selection
from smotzkin.site.read.pages import PACKAGE, ROOT, is_ignored

log = logging.getLogger("mkdocs.plugins.smotzkin")

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
NAME = f"smotzkin-{PROJECT['version']}-py3-none-any.whl"
# The kinds of file that the package is made of. Any other file in its folder is a stray.
_OWN = [
    *("**/*.py", "py.typed", "oeis.json", "proof/ledger/proved.json", "recheck/coq/**/*.v"),
    *(f"site/theme/**/*.{suffix}" for suffix in ("html", "css", "js", "svg")),
]
_IMPORT = re.compile(r"(?m)^ *(?:from|import) smotzkin[^(\n]*(?:\([^)]*)?")


def packed(config: MkDocsConfig) -> bytes:
    """Return the wheel with the site of `config` in it. The same sources give the same bytes."""
    files = _package() | _book(config)
    for name in ("pyproject.toml", "README.md", "LICENSE"):  # hatchling reads them at the top
        files[name] = files[f"smotzkin/book/{name}"] = (ROOT / name).read_bytes()
    settings = {"project": PROJECT, "tool": {"hatch": {"build": {"ignore-vcs": True}}}}
    with TemporaryDirectory(prefix="smotzkin-") as folder:
        for name, content in files.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_bytes(content)
        (built,) = WheelBuilder(folder, config=settings).build(directory=folder)
        return Path(built).read_bytes()


def _package() -> dict[str, bytes]:
    """Return the content of each file of the package, by its name in the wheel.

    A module that git does not track is taken for a stray script, unless the package imports it.
    """
    names = (path.relative_to(PACKAGE).as_posix() for kind in _OWN for path in PACKAGE.glob(kind))
    files = {
        name: (PACKAGE / name).read_bytes()
        for name in names
        if not is_ignored(name) and not name.startswith("book/")
    }
    imports = " ".join(_IMPORT.findall(b"\n".join(files.values()).decode(errors="replace")))
    for name in filter(files.__contains__, _untracked_modules()):
        module = Path(name.removesuffix("/__init__.py")).stem
        if module not in re.findall(r"\w+", imports):
            log.info(f"smotzkin/{name} is not in git and not imported, so the wheel leaves it out")
            del files[name]
    return {f"smotzkin/{name}": content for name, content in files.items()}


def _untracked_modules() -> list[str]:
    """Return the modules of the package that git does not track, or none outside a clone."""
    if not (PACKAGE.with_name(".git").exists() and shutil.which("git")):
        return []
    command = ["git", "ls-files", "-z", "--others", "*.py"]
    listing = subprocess.run(command, cwd=PACKAGE, capture_output=True, check=False)
    return os.fsdecode(listing.stdout).split("\0")


def _book(config: MkDocsConfig) -> dict[str, bytes]:
    """Return the site's published sources, templates, hooks and settings, by name in the wheel."""
    root, docs = Path(config.config_file_path).parent, Path(config.docs_dir)
    files = {f"docs/{f.src_uri}": published(docs / f.src_uri) for f in selection.sources(config)}
    templates = Path(config.theme.custom_dir).rglob("*") if config.theme.custom_dir else ()
    for path in [*templates, *(root / hook for hook in config.hooks)]:
        name = Path(os.path.relpath(path, root)).as_posix()
        if path.is_file() and not is_ignored(name):
            files[name] = path.read_bytes()
    files["mkdocs.yml"] = _settings(config)
    return {f"smotzkin/book/{name}": content for name, content in files.items()}


def _settings(config: MkDocsConfig) -> bytes:
    """Return the `mkdocs.yml` for the wheel, without any page or folder that the wheel lacks."""
    path = Path(config.config_file_path)
    changes = {"nav": selection.navigation(config), "docs_dir": "docs"}
    if changes["nav"] == config.nav and Path(config.docs_dir) == path.with_name("docs"):
        return path.read_bytes()
    tree = yaml.compose(path.read_bytes())  # unlike loading, this keeps tags such as !ENV
    tree.value = [(key, value) for key, value in tree.value if key.value not in changes]
    tree.value += yaml.compose(yaml.safe_dump(changes)).value
    return bytes(yaml.serialize(tree, encoding="utf-8", allow_unicode=True))
