"""The paper's letters, as SymPy symbols."""

from sympy import symbols

z, t, W, x = symbols("z t W x")
w, u, X = FREE = symbols("w u X")  # bound by no relation
n, k, h, i, j, l, m, M = symbols("n k h i j l m M", integer=True)

SPARE = symbols("p q r", integer=True)  # for indices that a proof brings in
LARGE = symbols("N", integer=True)  # the index that a limit sends to infinity
INDICES = (n, k, h, i, j, l, m, M, *SPARE, LARGE)
