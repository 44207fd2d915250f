"""The whole audit, as the table of "The language of claims"."""

import sys
from collections.abc import Iterator
from time import monotonic

from report import PAGE, machine, publish

from smotzkin import audit
from smotzkin.proof.deciding.mutants import Fate
from smotzkin.site.read.selection import executable_pages


def table() -> Iterator[str]:
    """How many mutants met each fate. A fault ends the run, and nothing is written."""
    start = monotonic()
    total, faults = audit.run(executable_pages())
    if faults:
        sys.exit("\n".join(faults))
    yield from ("| fate of a mutant | number |", "|---|--:|")
    yield from (f"| {v.value} | {total[v]:,} |" for v in Fate if v not in audit.FAULTS)
    yield f"| **got through** | **{sum(total[verdict] for verdict in audit.FAULTS)}** |"
    yield ""
    yield f"These {total.total():,} mutants took {(monotonic() - start) / 60:.0f} minutes."
    yield machine()


if __name__ == "__main__":
    publish("audit", table(), PAGE.with_name("language.md"))
