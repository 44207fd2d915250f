"""What the named objects are, as far as proofs may assume it. Tests hold it against counts."""

from collections.abc import Iterator

import sympy

from smotzkin.algebra.letters import h, i, k, n, w, z
from smotzkin.combinatorics.machine import FORWARD, MACHINES, RISE
from smotzkin.proof.language import names
from smotzkin.proof.language.names import D, D_replaced, f_truncated, tau
from smotzkin.proof.language.nodes import Column, Iverson, Leading, Product
from smotzkin.proof.language.statements import Link, rows

ZERO = sympy.S.Zero
TAU_FUNCTION = w / (1 - 2 * w + w**2 - z**3 * w**3)


def conventions() -> Iterator[Link]:
    """Everything is 0 outside its range, and τ is the sequence of its generating function."""
    outside = {
        **{count(n, k): (n < 0, k < 0) for count in names.COUNTS},
        **{name(k): (k < 0,) for name in (*names.COEFFICIENTS_IN_Z, *names.DETERMINANTS, tau)},
        **{name(h, k): (k < 0, k >= h) for name in (f_truncated, *names.BOUNDED.values())},
        D_replaced(n, i): (i < 1, i > n),
    }
    for name, conditions in outside.items():
        yield from (Link(name, ZERO, (condition,)) for condition in conditions)

    top, bottom = (sympy.Poly(part, w).all_coeffs()[::-1] for part in sympy.fraction(TAU_FUNCTION))
    for index, term in [*enumerate(top), (i, ZERO)]:
        lags = range(1, len(bottom) if index == i else index + 1)
        earlier = sum(bottom[lag] * tau(index - lag) for lag in lags)
        yield Link(tau(index), (term - earlier) / bottom[0], (i >= len(top),) if index == i else ())


def last_steps() -> Iterator[Link]:
    """A path is empty, or a shorter one and a move of its machine."""
    for family, machine in MACHINES.items():
        count = names.FAMILIES[family]
        moves = (move for move in machine.moves if move.target == family)
        shorter = sum(names.FAMILIES[m.source](n - 1, k - RISE[m.letter]) for m in moves)
        yield Link(count(n, k), shorter, (n >= 1, k >= 0), "the machine")
        empty = Iverson(sympy.Eq(k, 0)) if family == machine.start else ZERO
        yield Link(count(0, k), empty, (), "the machine")


def finite_systems() -> Iterator[Link]:
    """The systems of size h or n that define the truncated and bounded series and the minors."""
    truncated = Product(names.STAR_BAND, Column(f_truncated(h, k)))
    for row, link in rows(truncated, Leading(1)):
        yield link._replace(where=(*link.where, row < h), source="the truncated system")
    replaced = Product(names.BAND.transposed(), Column(D_replaced(n, k + 1)))
    for row, link in rows(replaced, Leading(D(n))):
        yield link._replace(where=(*link.where, row < n), source="Cramer's rule")
    for family, name in names.BOUNDED.items():
        moves = (move for move in FORWARD.moves if move.target == family)
        shorter = sum(z * names.BOUNDED[m.source](h, k - RISE[m.letter]) for m in moves)
        empty = Iverson(sympy.Eq(k, 0)) if family == FORWARD.start else ZERO
        yield Link(name(h, k), shorter + empty, (k >= 0, k < h), "the machine")
