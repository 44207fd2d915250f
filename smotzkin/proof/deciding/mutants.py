"""Mutation testing of claims, which the audit uses to test the prover and the evaluator.

A *mutant* is a claim with one small change, such as a flipped sign. Nearly all mutants are false,
so the prover must refuse them.
"""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum

import sympy

from smotzkin.algebra.band import Band
from smotzkin.errors import Undecided
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.evaluator.compare import BOUND, evaluating, points
from smotzkin.proof.prover.methods.identity import Checked
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.nodes import Column, Dots, Leading, Limit
from smotzkin.proof.syntax.statements import Equal

WIDER = BOUND + 4


class Fate(Enum):
    """What the prover and the evaluator made of a mutant. The last two fates fail the audit."""

    REFUTED = "not proved, and refuted by evaluation"
    MEANINGLESS = "meaningless, such as one with a fractional index"
    UNPROVED = "not proved, though evaluation found nothing against it"
    EQUIVALENT = "equivalent to the original"
    SURVIVED = "survived"
    UNSOUND = "proved, yet refuted by evaluation"


def mutants(claim: Claim) -> Iterator[Claim]:
    """Yield each claim that differs from `claim` by one small change in one side."""
    statements = list(claim.statements)
    for number, statement in enumerate(statements):
        for sides in dict.fromkeys(_with_one_changed(statement.args[0], signs=True)):
            mutant = Equal(*sides, where=statement.where)
            yield replace(
                claim, statements=[*statements[:number], mutant, *statements[number + 1 :]]
            )


def _changes(expr: sympy.Basic) -> Iterator[sympy.Basic]:
    """Yield each expression that differs from `expr` by one small change.

    A change adds ±1 to an integer, an index or a bound of a sum, or flips the sign of a term.
    """
    if expr.is_Rational:
        yield from (sympy.Rational(expr.p + step, expr.q) for step in (1, -1))
        yield from (sympy.Rational(expr.p, expr.q + step) for step in (1, -1) if expr.q > 1)
        yield -expr
    elif expr.is_Symbol and expr.is_integer:
        yield from _shifts(expr)
    elif isinstance(expr, sympy.Sum):
        term, (index, low, high) = expr.args
        lows, highs = (
            [*_shifts(end), *_changes(end)] if end != sympy.oo else [] for end in (low, high)
        )
        yield from (trees.rebuild(expr, (new, expr.args[1])) for new in _signed(term))
        yield from (trees.rebuild(expr, (term, (index, new, high))) for new in lows)
        yield from (trees.rebuild(expr, (term, (index, low, new))) for new in highs)
    elif isinstance(expr, Limit):
        yield from (Limit(new, expr.args[1]) for new in _signed(expr.args[0]))
    elif isinstance(expr, Band):
        entries, below, first_row = expr.parts
        yield from (Band(new, below, first_row) for new in _with_one_changed(entries, signs=True))
        yield from (Band(entries, below, new) for new in _with_one_changed(first_row, signs=True))
        yield from (
            Band(entries, b, first_row) for b in (below - 1, below + 1) if 0 <= b < len(entries)
        )
    elif trees.bound_index(expr) is not None and not isinstance(expr, Column):
        raise Undecided(f"there is no rule for changing {type(expr).__name__}")
    else:
        yield from _with_one_changed(expr, signs=expr.is_Add or isinstance(expr, Leading))


def _with_one_changed(expr: sympy.Basic, signs: bool) -> Iterator[sympy.Basic]:
    """Yield `expr` with each small change of one argument; with `signs`, negating it is one."""
    for place, arg in enumerate(expr.args):
        for new in _signed(arg) if signs else _changes(arg):
            if new != arg:
                yield trees.rebuild(expr, (*expr.args[:place], new, *expr.args[place + 1 :]))


def _signed(expr: sympy.Basic) -> Iterator[sympy.Basic]:
    """Yield the negative of `expr`, if it has one, and then all its other small changes."""
    if isinstance(expr, sympy.Expr) and not expr.has(Band, Leading, Dots):
        yield -expr if expr.is_Rational else trees.times(-1, expr)
    yield from _changes(expr)


def _shifts(expr: sympy.Expr) -> list[sympy.Expr]:
    """`expr` + 1 and `expr` − 1."""
    return [expr + step if expr.is_Atom else trees.plus(expr, step) for step in (1, -1)]


def judge(mutant: Claim, original: Claim) -> Fate:
    """Try to prove `mutant` and, independently, to refute it by evaluation, and return its fate.

    A mutant that is accepted is harmless only if its sides have the same values as in the
    `original`.
    """
    try:
        mutant.prove()
    except (Undecided, ValueError):
        accepted = False
    else:
        accepted = True
    proved = accepted and not isinstance(mutant.method, Checked)
    try:
        refuted = mutant.refute() is not None
    except (Undecided, ValueError):
        return Fate.UNSOUND if proved else Fate.MEANINGLESS
    if refuted:
        return Fate.UNSOUND if proved else Fate.REFUTED
    if not accepted:
        return Fate.UNPROVED
    return Fate.EQUIVALENT if _same_values(mutant, original) else Fate.SURVIVED


def _same_values(mutant: Claim, original: Claim) -> bool:
    """Whether each side of `mutant` has the same values as in the `original`.

    They are compared on a wider range of indices than a build evaluates.
    """
    new, old = (
        [equation for s in a.statements for equation in s.equations()] for a in (mutant, original)
    )
    if len(new) != len(old):
        return False
    environment = mutant.check().environment
    for one, other in zip(new, old, strict=True):
        bound = WIDER if len(other.indices) < 4 else BOUND
        for side, was in zip(one[:2], other[:2], strict=True):
            for point in points(other, original.check().environment, bound) if side != was else ():
                with evaluating(other, point):
                    changed = point._replace(definitions=environment, memo={})
                    if changed.value(side) - point.value(was):
                        return False
    return True
