"""What a larger size costs in time and memory. With `--limits`, what the largest jobs cost."""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor

from flint import fmpz
from report import publish
from timing import exhaust, median_seconds, peak_bytes, seconds, timed_call

from smotzkin import Path, Paths, a, c

NAMES = {"a": a, "c": c, "Path": Path, "Paths": Paths, "fmpz": fmpz, "exhaust": exhaust}
# A call, a small and a large n, and how its result grows between them.
GROWTH = [
    ("int(fmpz.bin_uiui(n, n // 3))", 3 * 10**6, 3 * 10**7, "10× the digits"),
    ("a(n, 999)", 3 * 10**6, 3 * 10**7, "10× the digits"),
    ("c(n, 999)", 3 * 10**6, 3 * 10**7, "10× the digits"),
    ("exhaust(Paths(n))", 27, 30, f"{len(Paths(30)) / len(Paths(27)):.1f}× the paths"),
    ("Paths(n).random_element()", 3 * 10**5, 3 * 10**6, "10× the steps"),
    ('Path("hu"*n + "d"*n)', 10**4, 10**5, "10× the steps"),
    ('Path("hu"*n + "d"*n).to_tree()', 10**4, 10**5, "10× the nodes"),
    ("Paths(n).unrank(a(n, 0) // 3)", 480, 4800, "10× the steps"),
]
LIMITS = [
    "a(10**8 - 1, 0)",
    "c(10**8, 10**6)",
    "Paths(10**7 - 1).random_element(0)",
    "next(iter(Paths(10**7 - 1)))",
    'Path("hu"*3333333 + "d"*3333333).to_tree()',
    'Paths(4998, 3000, "c").unrank(c(4998, 3000) // 3)',
]


def growth() -> Iterator[str]:
    yield "| call | n | result | time | memory |\n|---|---|---|---|---|"
    for call, small, large, result in GROWTH:
        jobs = [timed_call(call, NAMES | {"n": n}) for n in (small, large)]
        times = [time * 1000 for time in median_seconds(*jobs, rounds=3)]
        memory = [peak_bytes(job) / 1e6 for job in jobs]
        yield (
            f"| `{call}` | {small:,} → {large:,} | {result} "
            f"| {times[0]:,.0f} → {times[1]:,.0f} ms ({times[1] / times[0]:.1f}×) "
            f"| {memory[0]:.2f} → {memory[1]:.2f} MB |"
        )


def limit_row(call: str) -> str:
    import resource  # Windows lacks it

    time = seconds(timed_call(call, NAMES))
    unit = 1 if sys.platform == "darwin" else 1024
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
    return f"| `{call}` | {time:.1f} s | {peak / 1e6:,.0f} MB |"


def limits() -> Iterator[str]:
    yield "| call | time | peak memory of the process |\n|---|--:|--:|"
    with ProcessPoolExecutor(max_workers=1, max_tasks_per_child=1) as pool:
        yield from pool.map(limit_row, LIMITS)


if __name__ == "__main__":
    if "--limits" in sys.argv:
        publish("limits", limits())
    else:
        publish("scaling", growth())
