"""The package as a wheel, packed from the files that are running now.

A build backend would need `pyproject.toml`, which an installed package lacks.
"""

import base64
import csv
import hashlib
import io
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from smotzkin.site.read.pages import CONFIG, DOCS, PACKAGE, all_pages, is_ignored

_INSTALLED = distribution("smotzkin")
_STEM = f"smotzkin-{_INSTALLED.version}"
_TAG = "py3-none-any"
NAME = f"{_STEM}-{_TAG}.whl"


def packed() -> bytes:
    """The wheel, with the pages in it. The same sources give the same bytes."""
    files = {
        **dict(_sources(PACKAGE, "smotzkin")),
        **dict(_sources(DOCS, "smotzkin/book/docs")),
        "smotzkin/book/mkdocs.yml": CONFIG.read_bytes(),
    }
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


def _sources(folder: Path, prefix: str) -> Iterator[tuple[str, bytes]]:
    """The files of `folder` by their names after `prefix`, without backups or stray notebooks."""
    for path in folder.iterdir():
        if is_ignored(path.name) or (path.suffix == ".ipynb" and path not in all_pages(DOCS)):
            continue
        if path.is_dir():
            yield from _sources(path, f"{prefix}/{path.name}")
        elif path.is_file():
            yield f"{prefix}/{path.name}", path.read_bytes()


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
