import builtins

import pytest

from smotzkin.proof.reporting.formats import MIME_TYPE, STEP_MIME_TYPE


@pytest.fixture
def records(monkeypatch):
    """What a notebook would receive of claims and steps, each with a place on a site."""
    found = []

    def display(bundle, raw):
        if record := bundle.get(MIME_TYPE) or bundle.get(STEP_MIME_TYPE):
            found.append(record | {"page": "page.md", "section": "1", "url": "page.html"})

    monkeypatch.setattr(builtins, "display", display, raising=False)
    return found
