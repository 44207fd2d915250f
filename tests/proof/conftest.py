import builtins

import pytest

from smotzkin.proof.ledger import linking, proved
from smotzkin.proof.reporting.formats import MIME_TYPE, STEP_MIME_TYPE


@pytest.fixture
def records(monkeypatch):
    """What a notebook would receive of claims and steps, each with a place on a site."""
    found = []

    def display(bundle, raw):
        if record := bundle.get(MIME_TYPE) or bundle.get(STEP_MIME_TYPE):
            found.append(record | {"page": "docs/page.md", "section": "1", "url": "page.html"})

    monkeypatch.setattr(builtins, "display", display, raising=False)
    return found


@pytest.fixture
def store(records, tmp_path, monkeypatch):
    """A function that stores the claims so far in a new `proved.json`, for `recall` to fetch."""
    monkeypatch.setattr(proved, "FILE", tmp_path / "proved.json")
    proved.FILE.write_text("{}")
    proved.reload()
    yield lambda: proved.update(linking.link(records))
    proved.reload()
