"""Equations beside `import sympy`; exits 1 if one is slower. With `--limits`, large calls."""

import subprocess
import sys
from collections.abc import Iterator
from statistics import median

from report import publish
from sympy import Symbol
from sympy.core.cache import clear_cache
from timing import Job, seconds, timed_call

from smotzkin import Walk

IMPORT = "from time import process_time as now; start = now(); import sympy; print(now() - start)"
ANY_RISE = [("q", -1, "q"), ("q", 0, "r"), ("r", (0, 1), "r"), ("r", -1, "q"), ("r", 0, "r")]
SKEW = [(p, 1 if q == "U" else -1, q) for p, q in ["UU", "DU", "UD", "DD", "LD", "DL", "LL"]]
NAMES = {"Walk": Walk, "y": Symbol("y")}

EQUATIONS = [
    'Walk({"u": 1, "h": 0, "d": -1}, mark={"ud": y}).equation()',
    'Walk({"u": 1, "h": 0, "d": -1}, mark={"ud": y}).equation(None)',
    "Walk([2, -3]).equation(None)",
]
LIMITS = [
    "Walk([*range(-4, 5)] * 111).count(2000, None)",
    'Walk({"u": 1, "d": -1}, mark={"ud": y}).count(500)',
    "Walk(range(-4, 5)).generating_function(300)",
    'Walk({"u": 1, "d": -1}, avoid=["ud" * 7]).generating_function(28)',
    "Walk(range(-4, 5)).equation(None)",
    'Walk({"u": 2, "e": 1, "h": 0, "d": -4}, avoid=["hh"]).equation()',
]


def nine_equations() -> None:
    for walk in [
        *map(Walk, [[1, -1], [1, 0, -1], [3, -1], [2, -3], [2, 1, -1, -2], [1, -1, (2, 0)]]),
        Walk.from_moves(ANY_RISE, "q", ["q", "r"]),
        Walk.from_moves(SKEW, "D", ["U", "D", "L"]),
        Walk({"u": 1, "d": -1}, avoid=["uuu"]),
    ]:
        walk.equation()


def uncached(job: Job) -> float:
    clear_cache()
    return seconds(job)


def importing() -> float:
    return float(subprocess.check_output([sys.executable, "-c", IMPORT]))


def beside_import() -> list[str]:
    """Publish the table, and return the calls that are slower than the import."""
    jobs: dict[str, Job] = {"`equation()` of nine well-known families": nine_equations}
    jobs |= {f"`{call}`": timed_call(call, NAMES) for call in EQUATIONS}
    rounds = [(importing(), *map(uncached, jobs.values())) for _ in range(7)]
    sympy, *times = map(median, zip(*rounds, strict=True))
    timed = {"`import sympy`": sympy, **dict(zip(jobs, times, strict=True))}
    rows = (
        f"| {call} | {time * 1e3:.0f} ms | {time / sympy:.3f} |" for call, time in timed.items()
    )
    publish("walks", ["| call | time | ratio |\n|---|--:|--:|", *rows])
    return [call for call, time in timed.items() if time > sympy]


def limits() -> Iterator[str]:
    yield "| call | time |\n|---|--:|"
    yield from (f"| `{call}` | {uncached(timed_call(call, NAMES)):.1f} s |" for call in LIMITS)


if __name__ == "__main__":
    if "--limits" in sys.argv:
        publish("walk-limits", limits())
    elif slower := beside_import():
        sys.exit(f"slower than importing SymPy: {', '.join(slower)}")
