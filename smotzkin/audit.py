"""The audit: change every claim in every small way, and require that no change gets through."""

import argparse
import io
import sys
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any
from unittest.mock import patch

from smotzkin import proof
from smotzkin.proof.argument import Argument
from smotzkin.proof.language import trees
from smotzkin.proof.mutate import Verdict, judge, mutants
from smotzkin.site.running.pages import code_cells, executable_pages

FAULTS = (Verdict.SURVIVED, Verdict.UNSOUND)
Report = tuple[str, Counter[Verdict], list[str]]


def arguments(page: Path) -> dict[str, Argument]:
    """Run the code of `page`, and collect what its claims argue."""
    found: dict[str, Argument] = {}
    claim = proof.claim

    def collecting(*args: Any, **options: Any) -> proof.Claim:
        stated = claim(*args, **options)
        if stated.argument:
            found[stated.id] = stated.argument
        return stated

    with patch.object(proof, "claim", collecting), redirect_stdout(io.StringIO()):
        exec("\n".join(code_cells(page)), {})
    return found


def audit(page: Path) -> list[Report]:
    """For each claim of `page`: its id, the verdicts on its mutants, and a line for each fault."""
    reports = []
    for name, argument in arguments(page).items():
        verdicts, faults = Counter[Verdict](), []
        for mutant in mutants(argument):
            verdict = judge(mutant, argument)
            verdicts[verdict] += 1
            if verdict in FAULTS:
                changed = next(s for s in mutant.statements if s not in argument.statements)
                faults.append(f"claim {name}: {verdict.value}: {trees.evaluated(changed)}")
        reports.append((name, verdicts, faults))
    return reports


def main(words: Sequence[str] | None = None) -> int:
    """Audit the pages named in `words`, or all. The status is 1 if a mutant got through."""
    parser = argparse.ArgumentParser(prog="python -m smotzkin.audit", description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, metavar="PAGE", help="a Markdown file")
    pages = parser.parse_args(words).pages or executable_pages()
    if missing := [page for page in pages if not page.is_file()]:
        parser.error(f"{missing[0]} is not a file")
    total, faults = Counter[Verdict](), []
    with ProcessPoolExecutor() as pool:
        for reports in pool.map(audit, pages):
            for name, verdicts, lines in reports:
                equivalent = verdicts[Verdict.EQUIVALENT]
                print(
                    f"{name:26}{verdicts.total():5} mutants,{equivalent:3} equivalent", flush=True
                )
                total += verdicts
                faults += lines
    print(*faults, f"{total.total():,} mutants:", sep="\n")
    print(*(f"{total[verdict]:7,} {verdict.value}" for verdict in Verdict), sep="\n")
    return 1 if faults or not total else 0


if __name__ == "__main__":
    sys.exit(main())
