"""The paper's notation, as symbols that SymPy does not evaluate. Claims are made of these.

`D(h)` here is the symbol D_h; `smotzkin.symbols.D(5)` is the polynomial.
"""

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import M, W, X, h, i, j, k, l, m, n, t, u, w, x, z
from smotzkin.combinatorics.definition import classify
from smotzkin.combinatorics.machine import FORWARD, REVERSE, RISE
from smotzkin.proof.printing.tex import tex
from smotzkin.proof.syntax.names import (
    BAND,
    STAR_BAND,
    A,
    Azu,
    B,
    Bzu,
    C,
    Czu,
    D,
    D_replaced,
    D_star,
    Dzu,
    P,
    T,
    U,
    a,
    b,
    c,
    chi,
    d,
    f,
    f_below,
    f_counted,
    f_truncated,
    g,
    g_below,
    g_counted,
    mu2,
    mu3,
    named,
    phi,
    psi,
    r1,
    r2,
    r3,
    tau,
)
from smotzkin.proof.syntax.nodes import (
    Bijection,
    Coefficient,
    Column,
    Congruent,
    Contour,
    DenominatorDegree,
    Det,
    Dots,
    Incongruent,
    Iverson,
    Leading,
    Limit,
    Member,
    Product,
    Sum,
    Transpose,
)
from smotzkin.proof.syntax.statements import Equal

# fmt: off
__all__ = [
    "z", "t", "W", "x", "w", "u", "X", "n", "k", "h", "i", "j", "l", "m", "M",
    "FORWARD", "REVERSE", "RISE", "classify",
    "a", "b", "c", "d", "f", "g", "phi", "psi", "Azu", "Bzu", "Czu", "Dzu",
    "BAND", "STAR_BAND", "D", "D_star", "D_replaced", "chi", "tau",
    "f_truncated", "f_below", "g_below", "f_counted", "g_counted",
    "r1", "r2", "r3", "A", "B", "C", "mu2", "mu3", "U", "P", "T", "named",
    "Equal", "Congruent", "Incongruent", "Iverson", "Sum", "Limit", "Dots",
    "Coefficient", "Contour", "DenominatorDegree", "Member", "Bijection",
    "Band", "Det", "Transpose", "Product", "Column", "Leading", "tex",
]
# fmt: on
