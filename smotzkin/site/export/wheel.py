"""The package as a wheel, packed from the files that are running now.

A build backend would need `pyproject.toml`, which an installed package lacks.
"""

import base64
import csv
import hashlib
import io
import logging
import os
import re
import shutil
import subprocess
from importlib.metadata import distribution
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import yaml
from mkdocs.config.defaults import MkDocsConfig

from smotzkin.site.export.outputs import published
from smotzkin.site.read import selection
from smotzkin.site.read.pages import PACKAGE, is_ignored

log = logging.getLogger("mkdocs.plugins.smotzkin")

_INSTALLED = distribution("smotzkin")
_STEM = f"smotzkin-{_INSTALLED.version}"
_TAG = "py3-none-any"
NAME = f"{_STEM}-{_TAG}.whl"
# The kinds of file that the package is made of. Any other file in its folder is a stray.
_OWN = [
    *("**/*.py", "py.typed", "oeis.json", "proof/ledger/proved.json", "recheck/coq/**/*.v"),
    *(f"site/theme/**/*.{suffix}" for suffix in ("html", "css", "js", "svg")),
]
_IMPORT = re.compile(r"(?m)^ *(?:from|import) smotzkin[^(\n]*(?:\([^)]*)?")


def packed(config: MkDocsConfig) -> bytes:
    """The wheel, with the site of `config` in it. The same sources give the same bytes."""
    files = _package() | _book(config)
    info = f"{_STEM}.dist-info"
    files = dict(sorted(files.items()))
    files |= {f"{info}/{name}": text.encode() for name, text in _metadata().items()}
    files[f"{info}/RECORD"] = _record(files, f"{info}/RECORD")
    with ZipFile(archive := io.BytesIO(), "w") as wheel:
        for name, content in files.items():
            member = ZipInfo(name)  # its date is always 1 January 1980
            member.create_system, member.external_attr = 3, 0o100644 << 16  # Unix, rw-r--r--
            wheel.writestr(member, content, ZIP_DEFLATED)
    return archive.getvalue()


def _package() -> dict[str, bytes]:
    """The package's own files: those of its kinds, except modules that are new and unused."""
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
    """The modules that git does not know, if the package lies in a clone."""
    if not (PACKAGE.with_name(".git").exists() and shutil.which("git")):
        return []
    command = ["git", "ls-files", "-z", "--others", "*.py"]
    listing = subprocess.run(command, cwd=PACKAGE, capture_output=True, check=False)
    return os.fsdecode(listing.stdout).split("\0")


def _book(config: MkDocsConfig) -> dict[str, bytes]:
    """The published pages with the files beside them, and what else it takes to build them."""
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
    """mkdocs.yml, changed only if it names pages or a folder that the wheel does not have."""
    path = Path(config.config_file_path)
    changes = {"nav": selection.navigation(config), "docs_dir": "docs"}
    if changes["nav"] == config.nav and Path(config.docs_dir) == path.with_name("docs"):
        return path.read_bytes()
    tree = yaml.compose(path.read_bytes())  # unlike loading, this keeps tags such as !ENV
    tree.value = [(key, value) for key, value in tree.value if key.value not in changes]
    tree.value += yaml.compose(yaml.safe_dump(changes)).value
    return bytes(yaml.serialize(tree, encoding="utf-8", allow_unicode=True))


def _metadata() -> dict[str, str]:
    names = "METADATA", "entry_points.txt", "licenses/LICENSE"
    files = {name: text for name in names if (text := _INSTALLED.read_text(name))}
    # The rest is the README as it was on the day of the installation.
    files["METADATA"] = files["METADATA"].partition("\n\n")[0].rstrip() + "\n"
    files["WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: smotzkin\nRoot-Is-Purelib: true\nTag: {_TAG}\n"
    )
    return files


def _record(files: dict[str, bytes], own_name: str) -> bytes:
    rows = csv.writer(text := io.StringIO(), lineterminator="\n")
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
        rows.writerow([name, f"sha256={digest.decode()}", len(content)])
    rows.writerow([own_name, "", ""])
    return text.getvalue().encode()
