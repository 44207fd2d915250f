"""Deciding that an expression is zero for all indices. Every method ends here."""

from collections.abc import Sequence
from typing import NamedTuple

import sympy

from smotzkin.algebra.cases import Case, Guess, explore, sure
from smotzkin.algebra.letters import SPARE
from smotzkin.algebra.linear import Undecided
from smotzkin.algebra.terms import Form
from smotzkin.proof.language import nodes
from smotzkin.proof.language.statements import Link
from smotzkin.proof.rules import binomials, coefficients, limits, lowest_terms, sums
from smotzkin.proof.rules.definitions import conventions
from smotzkin.proof.rules.facts import Fact, as_facts, holds
from smotzkin.proof.rules.reducer import Reducer, Rule
from smotzkin.proof.rules.units import SELF

RULES: dict[type, Rule] = {
    sympy.binomial: binomials.reduce_binomial,
    sympy.factorial: binomials.reduce_factorial,
    sympy.Sum: sums.reduce_sum,
    nodes.Sum: sums.reduce_sum,
    nodes.Coefficient: coefficients.reduce_coefficient,
    nodes.Contour: coefficients.reduce_contour,
    nodes.Limit: limits.reduce_limit,
    nodes.Truncated: limits.reduce_truncated,
    nodes.DenominatorDegree: lowest_terms.reduce_degree,
}
CONVENTIONS = as_facts(conventions())


class Settled(NamedTuple):
    """A case on which the goal is zero, what showed it, and the termwise proof if sums remained."""

    case: Case
    trace: Reducer
    termwise: "Proof | None" = None


class Proof(NamedTuple):
    """`goal` is zero on each of the `cases`, and they cover the range."""

    goal: sympy.Expr
    cases: list[Settled]

    def theorems(self) -> set[str]:
        """The classical theorems that the rules called on."""
        inner = (case.termwise.theorems() for case in self.cases if case.termwise)
        return set().union(*(case.trace.theorems for case in self.cases), *inner)


def vanishes(goal: sympy.Expr, where: Sequence[sympy.Basic], facts: Sequence[Fact]) -> Proof:
    """Prove that `goal` is 0 for all integers that meet `where`, or raise `Undecided`.

    >>> from smotzkin.notation import k, n
    >>> symmetry = sympy.binomial(n, k) - sympy.binomial(n, n - k)
    >>> len(vanishes(symmetry, [n >= 0], []).cases)
    3
    >>> vanishes(symmetry, [], [])
    Traceback (most recent call last):
    smotzkin.algebra.linear.Undecided: for n → -n - 1, k → k, what is left is ...
    """

    def attempt(case: Case) -> Settled | None:
        if not sure(holds(tuple(where), case.values)):
            return None
        trace = Reducer(RULES, [*CONVENTIONS, *facts])
        left = trace.form(goal, case.values).top
        if not left:
            return Settled(case, trace)
        if all(map(sums.sums_in, left)):
            index = spare_index(case.variables)
            summand = sums.termwise(trace, left, index)
            return Settled(case, trace, vanishes(summand, [v >= 0 for v in case.variables], facts))
        unknowns = sorted({name for term in left for name, _ in term.unknowns}, key=str)
        questions = [question for name in unknowns for question in trace.questions[name]]
        for variable in case.variables:
            for question in questions:
                if question.parts[0][0] == variable:
                    raise Guess(*question.parts)
        raise Undecided(
            f"{f'for {case}, ' if case.values else ''}what is left is {Form(left).as_expr()}"
        )

    try:
        cases = explore(Link(goal, sympy.S.Zero, tuple(where)).indices, attempt)
    except (ZeroDivisionError, RecursionError) as error:
        reason = "rewriting does not end" if isinstance(error, RecursionError) else str(error)
        raise Undecided(reason) from None
    if not cases:
        raise Undecided("the range is empty")
    return Proof(goal, cases)


def spare_index(taken: Sequence[sympy.Symbol]) -> sympy.Symbol:
    """An index that is not among the `taken`."""
    for index in SPARE:
        if index not in taken:
            return index
    raise Undecided("too many nested sums")


def form_of(expr: sympy.Expr, facts: Sequence[Fact] = ()) -> Form:
    """The normal form of an expression without indices."""
    if indices := Link(expr, sympy.S.Zero).indices:
        raise Undecided(f"{expr} depends on {indices[0]}")
    return Reducer(RULES, [*CONVENTIONS, *facts]).form(expr, SELF)
