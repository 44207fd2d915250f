"""The library beside gmpy2 and Sage. Exits 1 if a target is missed."""

import sys
from functools import partial

from report import machine, publish
from timing import exhaust, median_seconds

from smotzkin import Paths, a, c

try:
    import gmpy2
    import sage.all__sagemath_combinat  # noqa: F401  (it sets Sage up)
    from sage.combinat.dyck_word import DyckWords
except ImportError as error:
    sys.exit(f'{error}. Install the peers with: pip install ".[bench]"')


def row(work: str, ours: str, theirs: str, ratio: str, target: str, is_met: bool) -> str:
    return f"| {work} | {ours} | {theirs} | {ratio} | {target}{'' if is_met else ': MISSED'} |"


def counting(name: str, most: float) -> str:
    count = partial({"a": a, "c": c}[name], 3 * 10**6, 999)
    ours, theirs = median_seconds(count, partial(gmpy2.comb, 3 * 10**6, 10**6), rounds=15)
    return row(
        f"`{name}(3*10**6, 999)`",
        f"{ours * 1000:.0f} ms",
        f"`gmpy2.comb(3*10**6, 10**6)`: {theirs * 1000:.0f} ms",
        f"{ours / theirs:.2f}× its time",
        f"at most {most}×",
        ours / theirs <= most,
    )


def listing(least: float) -> str:
    paths, words = Paths(30), DyckWords(12)
    times = median_seconds(partial(exhaust, paths), partial(exhaust, words), rounds=3)
    ours, theirs = paths.cardinality() / times[0], int(words.cardinality()) / times[1]
    return row(
        "listing `Paths(30)`",
        f"{round(ours, -4):,.0f} a second",
        f"`DyckWords(12)`: {round(theirs, -3):,.0f} a second",
        f"{ours / theirs:.0f}× its speed",
        f"at least {least}×",
        ours / theirs >= least,
    )


def sampling(least: float) -> str:
    paths, words = Paths(300000), DyckWords(150000)
    ours, theirs = median_seconds(paths.random_element, words.random_element, rounds=15)
    return row(
        "`Paths(300000).random_element()`",
        f"{ours * 1000:.0f} ms",
        f"`DyckWords(150000).random_element()`: {theirs * 1000:.0f} ms",
        f"{theirs / ours:.1f}× its speed",
        f"at least {least}×",
        theirs / ours >= least,
    )


if __name__ == "__main__":
    rows = [counting("a", 1.5), counting("c", 3), listing(20), sampling(3)]
    head = ["| work | smotzkin | beside | ratio | target |", "|---|---|---|---|---|"]
    publish("library", [*head, *rows, "", machine("python-flint", "gmpy2", "passagemath-combinat")])
    sys.exit(any("MISSED" in line for line in rows))
