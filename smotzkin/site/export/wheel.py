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
    """Return the content of each file of the package, by its name in the wheel."""
    for name in (left_out := strays()):
        log.info(f"smotzkin/{name} is not in git or not of the package, so the site leaves it out")
    kept = (name for name in _files(*_OWN) if name not in left_out)
    return {f"smotzkin/{name}": (PACKAGE / name).read_bytes() for name in kept}


def strays() -> list[str]:
    """Return the files in the package's folder that are not part of the package.

    Those are files of a foreign kind, and those that git does not track and no other file uses.
    """
    own = {name: (PACKAGE / name).read_text("utf-8", "replace") for name in _files(*_OWN)}

    def is_used(name: str) -> bool:
        others = "\n".join(text for other, text in own.items() if other != name)
        if not name.endswith(".py"):
            return any(before + Path(name).name in others for before in "/'\"")
        parts = set(name.removesuffix(".py").removesuffix("/__init__").split("/"))
        return any(parts <= set(re.findall(r"\w+", line)) for line in _IMPORT.findall(others))

    unused = [name for name in _untracked() if name in own and not is_used(name)]
    return [name for name in _files("**/*") if name not in own or name in unused]


def _files(*patterns: str) -> list[str]:
    """Return the files in the package's folder that match a pattern, except litter and pages."""
    paths = (path for pattern in patterns for path in PACKAGE.glob(pattern) if path.is_file())
    names = (path.relative_to(PACKAGE).as_posix() for path in paths)
    return [name for name in names if not name.startswith("book/") and not is_ignored(name)]


def _untracked() -> list[str]:
    """Return the files of the package that git does not track, or none if it is not in git."""
    if not (PACKAGE.with_name(".git").exists() and shutil.which("git")):
        return []
    command = ["git", "ls-files", "-z", "--others"]
    listing = subprocess.run(command, cwd=PACKAGE, capture_output=True, check=False)
    names = os.fsdecode(listing.stdout).split("\0")
    return [] if "__init__.py" in names else names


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
