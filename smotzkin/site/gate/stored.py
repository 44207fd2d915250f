"""The statements stored in `proved.json` must be those that the pages prove."""

from collections.abc import Iterator, Sequence

from smotzkin.proof import proved
from smotzkin.proof.ledger import Entry


def faults_of_file(entries: Sequence[Entry], expected: Sequence[str]) -> Iterator[str]:
    """A line for each claim whose stored statement is out of date, with the remedy."""
    pages = {entry["id"]: entry["page"] for entry in entries if entry["id"]}
    for name in proved.stale([entry for entry in entries if entry["id"]], expected):
        command = f"smotzkin verify --update {pages.get(name, '')}".strip()
        yield f"claim {name}: {proved.FILE.name} is out of date; run `{command}`"
