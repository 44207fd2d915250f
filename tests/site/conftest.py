import pytest


@pytest.fixture
def shown(monkeypatch):
    """The bundles that a notebook would be sent."""
    bundles = []
    monkeypatch.setattr("builtins.display", lambda data, raw: bundles.append(data), raising=False)
    return bundles
