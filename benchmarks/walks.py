"""Nine equations beside `import sympy`; exits 1 if slower. With `--limits`, the largest jobs."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from statistics import median

from report import publish
from sympy.core.cache import clear_cache
from timing import Job, seconds

from smotzkin import Walk

IMPORT = "from time import process_time as now; start = now(); import sympy; print(now() - start)"
ANY_RISE = [("q", -1, "q"), ("q", 0, "r"), ("r", (0, 1), "r"), ("r", -1, "q"), ("r", 0, "r")]
SKEW = [(p, 1 if q == "U" else -1, q) for p, q in ["UU", "DU", "UD", "DD", "LD", "DL", "LL"]]

WIDE = Walk(range(-4, 5))
COLOURED = Walk(([*range(-4, 5)] * 112)[:1000])
RISING = Walk(([*range(9)] * 112)[:1000])
STATES = [(p, rise, q) for p in range(5) for rise in (-2, -1, 1, 2) for q in range(5)]
FIVE = Walk.from_moves(STATES, 0, [0])


def nine_equations() -> None:
    clear_cache()
    for walk in [
        *map(Walk, [[1, -1], [1, 0, -1], [3, -1], [2, -3], [2, 1, -1, -2], [1, -1, (2, 0)]]),
        Walk.from_moves(ANY_RISE, "q", ["q", "r"]),
        Walk.from_moves(SKEW, "D", ["U", "D", "L"]),
        Walk({"u": 1, "d": -1}, avoid=["uuu"]),
    ]:
        walk.equation()


def importing() -> float:
    return float(subprocess.check_output([sys.executable, "-c", IMPORT]))


def two_states(rise: int) -> Walk:
    return Walk({"u": rise, "e": 1, "h": 0, "d": -3}, avoid=["hh"])


def refusal() -> None:
    with suppress(ValueError):
        two_states(4).equation()
        sys.exit("that equation is no longer refused")


LIMITS: dict[str, Job] = {
    "steps −4…4: `count(2000)`": lambda: WIDE.count(2000),
    "1,000 steps 0…8: `count(2000, 8000)`": lambda: RISING.count(2000, 8000),
    "five states, all 100 moves ±1, ±2: `count(1550)`": lambda: FIVE.count(1550),
    "1,000 steps −4…4: `generating_function(300)`": lambda: COLOURED.generating_function(300),
    "steps −4…4: `equation()`": WIDE.equation,
    "1,000 steps −4…4: `equation()`": COLOURED.equation,
    "1,000 steps −4…4: `equation(4)`": lambda: COLOURED.equation(4),
    "steps 3, 1, 0, −3 without 0 twice running: `equation()`": lambda: two_states(3).equation(),
    "the same with 4 for 3, which is refused": refusal,
}


def beside_import() -> bool:
    rounds = [(seconds(nine_equations), importing()) for _ in range(7)]
    ours, theirs = (median(times) for times in zip(*rounds, strict=True))
    row = f"| {ours * 1000:.0f} ms | {theirs * 1000:.0f} ms | {ours / theirs:.2f} | below 1 |"
    publish(
        "walks", ["| nine equations | `import sympy` | ratio | target |\n|---|---|---|---|", row]
    )
    return ours < theirs


def limits() -> Iterator[str]:
    yield "| work | time |\n|---|--:|"
    yield from (f"| {work} | {seconds(job):.1f} s |" for work, job in LIMITS.items())


if __name__ == "__main__":
    if "--limits" in sys.argv:
        publish("walk-limits", limits())
    else:
        sys.exit(0 if beside_import() else 1)
