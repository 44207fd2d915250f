"""The paper's letters and indices, as SymPy symbols.

The letters z, t, W and x are related by x = z³ = t(1−t)² and W² = 4t − 3t². The *free letters* w, u
and X are indeterminates. The *indices* n, k, h, ... stand for integers.
"""

from sympy import Dummy, symbols

z, t, W, x = symbols("z t W x")
w, u, X = FREE = symbols("w u X")  # no equation relates these to the others
n, k, h, i, j, l, m, M = PAPER_INDICES = symbols("n k h i j l m M", integer=True)

PLAIN_INDICES = (*PAPER_INDICES, *symbols("p q r", integer=True))  # may be free in a claim

# A claim cannot contain these, so they never clash with its own indices.
SPARE = symbols("p q r", cls=Dummy, integer=True)  # for indices that a proof brings in
LARGE = Dummy("N", integer=True)  # the index that a limit sends to infinity
INDICES = (*PLAIN_INDICES, *SPARE, LARGE)
