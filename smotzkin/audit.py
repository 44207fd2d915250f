"""The audit: change each claim and step in every small way, and let no change through."""

import argparse
import io
import sys
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from itertools import chain
from pathlib import Path

from smotzkin.plaintext import legible
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.deciding.mutants import Fate, judge, mutants
from smotzkin.proof.ledger.verdict import name_of
from smotzkin.proof.stating.claims import decided
from smotzkin.proof.syntax import trees
from smotzkin.site.read.formats import code_cells
from smotzkin.site.read.selection import executable_pages

FAULTS = (Fate.SURVIVED, Fate.UNSOUND)
Report = tuple[str, Counter[Fate], list[str]]


def claims_on(page: Path) -> list[Claim]:
    """Run the code of `page`, and return its claims and steps.

    A step that only defines names is left out: changed, it is another definition, and not false.
    """
    decided.clear()
    with redirect_stdout(io.StringIO()):
        exec("\n".join(code_cells(page)), {})
    return [claim for claim in decided if claim.check().goals]


def audit(page: Path) -> list[Report]:
    """Judge all mutants of the claims and steps on `page`.

    For each claim or step, the result has its name, the number of mutants with each fate, and a
    message for each mutant that got through.
    """
    reports = []
    for claim in claims_on(page):
        name, fates, faults = name_of(claim.verdict), Counter[Fate](), []
        for mutant in mutants(claim):
            fate = judge(mutant, claim)
            fates[fate] += 1
            if fate in FAULTS:
                changed = next(s for s in mutant.statements if s not in claim.statements)
                faults.append(f"{name}: {fate.value}: {trees.evaluated(changed)}")
        reports.append((name, fates, faults))
    return reports


def run(pages: Sequence[Path]) -> tuple[Counter[Fate], list[str]]:
    """Audit the `pages` on all cores, and print a line of progress for each claim and step.

    The result is the number of mutants with each fate, and a message for each that got through.
    """
    total, faults = Counter[Fate](), []
    longest_first = sorted(pages, key=lambda page: -page.stat().st_size)
    with ProcessPoolExecutor() as pool:
        for name, fates, lines in chain.from_iterable(pool.map(audit, longest_first)):
            equivalent = fates[Fate.EQUIVALENT]
            counts = f"{fates.total():5} mutants,{equivalent:3} equivalent"
            print(legible(f"{name:58}{counts}"), flush=True)
            total += fates
            faults += lines
    return total, faults


def main(words: Sequence[str] | None = None) -> int:
    """Audit the pages named in `words`, or all. The status is 1 if a mutant got through."""
    parser = argparse.ArgumentParser(prog="python -m smotzkin.audit", description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, metavar="PAGE", help="a Markdown file")
    pages = parser.parse_args(words).pages or executable_pages()
    if missing := [page for page in pages if not page.is_file()]:
        parser.error(f"{missing[0]} is not a file")
    total, faults = run(pages)
    print(*map(legible, faults), f"{total.total():,} mutants:", sep="\n")
    print(*(f"{total[fate]:7,} {fate.value}" for fate in Fate), sep="\n")
    return 1 if faults or not total else 0


if __name__ == "__main__":
    sys.exit(main())
