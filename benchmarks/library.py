"""The library beside gmpy2 and Sage. Exits 1 if a target is missed."""

import sys

from report import exit_on_missed, machine, publish
from timing import exhaust, median_seconds, timed_call

from smotzkin import Paths, a, c

try:
    import gmpy2
    import sage.all__sagemath_combinat  # noqa: F401  (it sets Sage up)
    from sage.combinat.dyck_word import DyckWords
except ImportError as error:
    sys.exit(f'{error}. Install the peers with: pip install ".[bench]"')

NAMES = {"a": a, "c": c, "Paths": Paths, "gmpy2": gmpy2, "DyckWords": DyckWords, "exhaust": exhaust}
BINOMIAL = "gmpy2.comb(3*10**6, 10**6)"
# Our call, the peer's, how many times as many objects ours gives, the rounds, and the target.
PAIRS = [
    ("a(3*10**6, 999)", BINOMIAL, 1, 15, 1.5),
    ("c(3*10**6, 999)", BINOMIAL, 1, 15, 3),
    ("exhaust(Paths(30))", "exhaust(DyckWords(12))", len(Paths(30)) / len(DyckWords(12)), 3, 0.05),
    ("Paths(300000).random_element()", "DyckWords(150000).random_element()", 1, 15, 0.33),
]


def main() -> None:
    rows, results = ["| call | time | peer | time | ratio |", "|---|--:|---|--:|--:|"], {}
    for ours, theirs, objects, rounds, target in PAIRS:
        times = median_seconds(timed_call(ours, NAMES), timed_call(theirs, NAMES), rounds)
        ratio = times[0] / objects / times[1]
        first, second = (f"{time * 1000:,.0f} ms" for time in times)
        rows.append(f"| `{ours}` | {first} | `{theirs}` | {second} | {ratio:.2f} |")
        results[ours] = ratio, target
    publish("library", [*rows, "", machine("python-flint", "gmpy2", "passagemath-combinat")])
    exit_on_missed(results)


if __name__ == "__main__":
    main()
