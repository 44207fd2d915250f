"""The wheel depends on the sources alone."""

import base64
import csv
import hashlib
import io
import shutil
from zipfile import ZipFile

from smotzkin.site.export import wheel


def test_dates_folders_and_litter_leave_no_trace(tmp_path, monkeypatch):
    clean = wheel.packed()
    docs = shutil.copytree(wheel.DOCS, tmp_path / "docs", copy_function=shutil.copy)
    for litter in (
        ".DS_Store",
        "index.md~",
        "#index.md#",
        ".ipynb_checkpoints/a.md",
        "__pycache__/a",
    ):
        (docs / litter).parent.mkdir(exist_ok=True)
        (docs / litter).write_text("litter")
    monkeypatch.setattr(wheel, "DOCS", docs)
    assert wheel.packed() == clean


def test_the_record_vouches_for_every_file():
    archive = ZipFile(io.BytesIO(wheel.packed()))
    *names, record = archive.namelist()
    *rows, own = csv.reader(archive.read(record).decode().splitlines())
    assert [row[0] for row in rows] == names and own == [record, "", ""]
    for name, digest, size in rows:
        content = archive.read(name)
        stated = base64.urlsafe_b64decode(f"{digest.removeprefix('sha256=')}=")
        assert (stated, int(size)) == (hashlib.sha256(content).digest(), len(content))
    assert {"smotzkin/proof/proved.json", "smotzkin/book/docs/index.md"} < {*names}
    assert record.replace("RECORD", "licenses/LICENSE") in names
