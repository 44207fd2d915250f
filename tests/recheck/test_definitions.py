"""The Coq definitions give the numbers of the library, which shares no code with them."""

from itertools import product

import pytest
import sympy

import smotzkin
from smotzkin.combinatorics.definition import classify

RISES = {"u": 1, "h": 0, "d": -1}


def restricted(family, n, k, h, flat_on_top):
    """The paths below level h, by listing words."""
    count = 0
    for word in map("".join, product(RISES, repeat=n)):
        levels = [sum(map(RISES.get, word[:end])) for end in range(n + 1)]
        on_top = ("h", h - 1) in zip(word, levels, strict=False)
        count += classify(word) == (family, k) and max(levels) < h and (flat_on_top or not on_top)
    return count


def values():
    for family, n, k in product("abcd", range(7), range(4)):
        yield f"{family} {n} {k}", getattr(smotzkin, family)(n, k)
    for n, m in product(range(-4, 5), repeat=2):
        yield f"binomial ({n}) ({m})", sympy.ff(n, m) / sympy.factorial(m) if m >= 0 else 0
    for n in range(6):
        yield f"Definitions.factorial {n}", sympy.factorial(n)
    for n, k, h in [(6, 0, 2), (6, 0, 3), (5, 1, 2), (5, 1, 3), (4, 2, 2), (3, 0, 1), (0, 0, 0)]:
        below = f"is_a w && below {h} w"
        yield f"count_of (fun w => {below}) {n} {k}", restricted("a", n, k, h, True)
        counted = f"{below} && no_flat_on ({h} - 1) w"
        yield f"count_of (fun w => {counted}) {n} {k}", restricted("a", n, k, h, False)


@pytest.mark.coq
def test_counts_binomials_and_factorials_have_their_values(recheck_of):
    goals = (f"Goal {term} = {value}. Proof. by vm_compute. Qed." for term, value in values())
    last = recheck_of({}, Values="\n".join(["Local Open Scope ring_scope.", *goals]))
    assert last.startswith("Coq rechecked 0 of 0")
