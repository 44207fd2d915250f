"""Everything that a proof may assume about the built-in names, such as a(n, k), D(h) and τ(i).

The `CONVENTIONS` and the values from `instance` are available in every proof. The other equations
are used only by the methods and rules that ask for them. The evaluator computes the same names in
its own way, and the tests check these equations against its values.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import sympy

from smotzkin.algebra import polynomials
from smotzkin.algebra.letters import h, i, k, n, w, z
from smotzkin.algebra.linear import Linear
from smotzkin.combinatorics.machine import FORWARD, MACHINES, RISE
from smotzkin.proof.prover.rules.facts import Fact, as_facts, by_definition
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.syntax import names
from smotzkin.proof.syntax.names import D, D_replaced, f_truncated, tau
from smotzkin.proof.syntax.nodes import Column, Incongruent, Iverson, Leading, Product
from smotzkin.proof.syntax.size_limits import MAX_INDEX, MAX_SIZE
from smotzkin.proof.syntax.statements import Equation, rows

ZERO = sympy.S.Zero
TAU_FUNCTION = w / (1 - 2 * w + w**2 - z**3 * w**3)

TRANSPOSITION = Note(
    Stage.SUBSTITUTION, "Transposing does not change a determinant.", "", ("transposition",)
)
_OUTSIDE = Note(Stage.SUBSTITUTION, "A sequence is $0$ outside its range.")
_TAU = Note(Stage.SUBSTITUTION, r"$\tau$ obeys the recurrence that its generating function gives.")
_COUNTED = Note(
    Stage.SUBSTITUTION, "Paths of a fixed length are counted by their last steps.", "step by step"
)
_EXPANDED = Note(
    Stage.SUBSTITUTION,
    "Determinants of a fixed size are expanded.",
    "expansion by minors",
    ("laplace-expansion",),
)


def zeros() -> Iterator[Equation]:
    """Yield the equations that make each sequence 0 outside its range, as f(k) = 0 for k < 0."""
    bounded = (f_truncated, *names.BOUNDED.values(), *names.COUNTED.values())
    outside = {
        **{count(n, k): (n < 0, k < 0) for count in names.COUNTS},
        **{name(k): (k < 0,) for name in (*names.COEFFICIENTS_IN_Z, *names.DETERMINANTS, tau)},
        **{name(h, k): (k < 0, k >= h) for name in bounded},
        D_replaced(n, i): (i < 1, i > n),
    }
    for name, conditions in outside.items():
        yield from (Equation(name, ZERO, (condition,)) for condition in conditions)


def tau_recurrence() -> Iterator[Equation]:
    """Yield the first values of τ and its recurrence, read off its generating function."""
    top, bottom = (sympy.Poly(part, w).all_coeffs()[::-1] for part in sympy.fraction(TAU_FUNCTION))
    for index, term in [*enumerate(top), (i, ZERO)]:
        lags = range(1, len(bottom) if index == i else index + 1)
        earlier = sum(bottom[lag] * tau(index - lag) for lag in lags)
        yield Equation(
            tau(index), (term - earlier) / bottom[0], (i >= len(top),) if index == i else ()
        )


CONVENTIONS = [
    *by_definition(as_facts(zeros()), _OUTSIDE),
    *by_definition(as_facts(tau_recurrence()), _TAU),
]


def last_steps() -> Iterator[Equation]:
    """Yield the recurrences for the counts a, b, c and d, and their values for the length 0.

    They say that a path is either empty, or a shorter path followed by one move of its machine.
    """
    for family, machine in MACHINES.items():
        count = names.FAMILIES[family]
        moves = (move for move in machine.moves if move.target == family)
        shorter = sum(names.FAMILIES[m.source](n - 1, k - RISE[m.letter]) for m in moves)
        yield Equation(count(n, k), shorter, (n >= 1, k >= 0))
        empty = Iverson(sympy.Eq(k, 0)) if family == machine.start else ZERO
        yield Equation(count(0, k), empty)


def residue_classes() -> Iterator[Equation]:
    """Yield the equations that make a count 0 unless its length has the right residue modulo 3.

    For example, a(n, k) = 0 unless n ≡ 2k (mod 3).
    """
    for count, length in zip(names.COUNTS, (2 * k, 2 * k + 1, k, k + 2), strict=True):
        yield Equation(count(n, k), ZERO, (Incongruent(n, length, 3),))


def finite_systems() -> Iterator[Equation]:
    """Yield the rows of the finite linear systems that define some of the built-in names.

    These are `f_truncated`, Cramer's numerators `D_replaced`, and the series of bounded height.
    """
    truncated = Product(names.STAR_BAND, Column(f_truncated(h, k)))
    for row, equation in rows(truncated, Leading(1)):
        yield equation._replace(where=(*equation.where, row < h))
    replaced = Product(names.BAND.transposed(), Column(D_replaced(n, k + 1)))
    for row, equation in rows(replaced, Leading(D(n))):
        yield equation._replace(where=(*equation.where, row < n))
    yield from bounded_steps()


def bounded_steps() -> Iterator[Equation]:
    """Yield the equations for the series of the paths that stay below level h.

    Each sorts the paths by their last move. For `f_counted` and `g_counted`, the highest level has
    an equation of its own, since no flat step is allowed there.
    """
    for series, levels, letters in [
        (names.BOUNDED, k < h, "hud"),
        (names.COUNTED, k < h - 1, "hud"),
        (names.COUNTED, sympy.Eq(k, h - 1), "ud"),
    ]:
        for family, name in series.items():
            moves = (m for m in FORWARD.moves if m.target == family and m.letter in letters)
            shorter = sum(z * series[m.source](h, k - RISE[m.letter]) for m in moves)
            empty = Iverson(sympy.Eq(k, 0)) if family == FORWARD.start else ZERO
            yield Equation(name(h, k), shorter + empty, (k >= 0, levels))


def instance(name: Any, arguments: Sequence[Linear]) -> Iterator[Fact]:
    """Yield the rule that gives the value of a count or a determinant with numbers as indices.

    An example is a(6, 0) → 3. For other names, and for indices that vary or are too large, it
    yields nothing.
    """
    if any(argument.slopes for argument in arguments):
        return
    numbers = [int(argument.constant) for argument in arguments]
    if max(numbers, default=0) > (MAX_INDEX if name in names.COUNTS else MAX_SIZE):
        return
    if name in names.COUNTS and min(numbers) >= 0:
        count = sympy.Integer(_count(name.__name__, *numbers))
        yield Fact(name(*numbers), count, (), frozenset([_COUNTED]))
    elif band := getattr(name, "band", None):
        value = next(islice(band.determinants(), numbers[0], None)) if numbers[0] >= 0 else None
        polynomial = polynomials.as_expr(value) if value else ZERO
        yield Fact(name(*numbers), polynomial, (), frozenset([_EXPANDED]))


def _count(family: str, length: int, level: int) -> int:
    """The number of paths of a family that have this length and end on this level.

    It runs the machine backwards from the end of the path. The evaluator counts forwards, with
    other code, so that each count checks the other.
    """
    machine, ends = MACHINES[family], Counter({(family, level): 1})
    for _ in range(length):
        longer, ends = ends, Counter()
        for (state, height), ways in longer.items():
            for source, letter, target in machine.moves:
                if target == state and height >= RISE[letter]:
                    ends[source, height - RISE[letter]] += ways
    return ends[machine.start, 0]
