"""What ten times the size costs in time and memory. With `--limits`, what the largest jobs cost."""

import resource
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from flint import fmpz
from report import publish
from timing import Job, exhaust, median_seconds, peak_bytes, seconds

from smotzkin import Path, Paths, a, c


def mountain(n: int) -> str:
    """The highest path of length `n`, which has the deepest tree."""
    return "hu" * (n // 3) + "d" * (n // 3)


def unranking(paths: Paths) -> Job:
    return partial(paths.unrank, paths.cardinality() // 3)


# What is done, a small and a large size, the job of each size, and how the job itself grows.
GROWTH: list[tuple[str, int, int, Callable[[int], Job], str]] = [
    (
        "FLINT's C(n, n/3) alone",
        3 * 10**6,
        3 * 10**7,
        lambda n: lambda: int(fmpz.bin_uiui(n, n // 3)),
        "10× the digits",
    ),
    ("`a(n, 999)`", 3 * 10**6, 3 * 10**7, lambda n: partial(a, n, 999), "as the binomial"),
    ("`c(n, 999)`", 3 * 10**6, 3 * 10**7, lambda n: partial(c, n, 999), "as the binomial"),
    (
        "listing `Paths(n)`",
        27,
        30,
        lambda n: partial(exhaust, Paths(n)),
        f"{len(Paths(30)) / len(Paths(27)):.1f}× the paths",
    ),
    (
        "listing `Paths(n)`",
        27,
        33,
        lambda n: partial(exhaust, Paths(n)),
        f"{len(Paths(33)) / len(Paths(27)):.0f}× the paths",
    ),
    (
        "`Paths(n).random_element()`",
        3 * 10**5,
        3 * 10**6,
        lambda n: Paths(n).random_element,
        "10× the steps",
    ),
    ("`Path(word)`", 30000, 300000, lambda n: partial(Path, mountain(n)), "10× the steps"),
    ("`path.to_tree()`", 30000, 300000, lambda n: Path(mountain(n)).to_tree, "10× the steps"),
    (
        "`Paths(n).unrank(r)`",
        480,
        4800,
        lambda n: unranking(Paths(n)),
        "10× the counts, of 10× the digits",
    ),
]

LIMITS: dict[str, Callable[[], Job]] = {
    "`a(10**8 - 1, 0)`": lambda: partial(a, 10**8 - 1, 0),
    "`c(10**8, 10**6)`": lambda: partial(c, 10**8, 10**6),
    "`Paths(10**7 - 1).random_element(0)`": lambda: partial(Paths(10**7 - 1).random_element, 0),
    "the first of `Paths(10**7 - 1)`": lambda: partial(next, iter(Paths(10**7 - 1))),
    "`to_tree()` of the highest path of 10⁷ − 1 steps": lambda: Path(mountain(10**7)).to_tree,
    '`Paths(4998, 3000, "c").unrank(r)`': lambda: unranking(Paths(4998, 3000, "c")),
}


def growth() -> Iterator[str]:
    yield ("| work | n | time | memory | the job |\n|---|---|---|---|---|")
    for work, small, large, job, need in GROWTH:
        jobs = job(small), job(large)
        times = [time * 1000 for time in median_seconds(*jobs, rounds=5)]
        memory = [peak_bytes(job) / 1e6 for job in jobs]
        yield (
            f"| {work} | {small:,} → {large:,} "
            f"| {times[0]:,.0f} → {times[1]:,.0f} ms ({times[1] / times[0]:.1f}×) "
            f"| {memory[0]:.2f} → {memory[1]:.2f} MB ({memory[1] / memory[0]:.1f}×) | {need} |"
        )


def limit_row(work: str) -> str:
    time = seconds(LIMITS[work]())
    unit = 1 if sys.platform == "darwin" else 1024
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
    return f"| {work} | {time:.1f} s | {peak / 1e6:,.0f} MB |"


def limits() -> Iterator[str]:
    yield ("| work | time | peak memory of the process |\n|---|---|---|")
    with ProcessPoolExecutor(max_workers=1, max_tasks_per_child=1) as pool:
        yield from pool.map(limit_row, LIMITS)


if __name__ == "__main__":
    if "--limits" in sys.argv:
        publish("limits", limits())
    else:
        publish("scaling", growth())
