"""Deciding that an expression is zero for all indices. Every method ends here."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import sympy

from smotzkin.algebra.cases import Case, Guess, explore, sure
from smotzkin.algebra.letters import PLAIN_INDICES, SPARE
from smotzkin.algebra.terms import Form, Terms
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules import binomials, coefficients, limits, lowest_terms, sums
from smotzkin.proof.prover.rules.definitions import conventions
from smotzkin.proof.prover.rules.facts import Fact, as_facts, holds
from smotzkin.proof.prover.rules.reducer import Reducer, Rule
from smotzkin.proof.prover.rules.units import SELF
from smotzkin.proof.syntax import names, nodes
from smotzkin.proof.syntax.statements import Link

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
Result = TypeVar("Result")


class Proof(NamedTuple):
    """For each of the `cases` that cover the range, the theorems that made the goal zero on it."""

    cases: list[set[str]]

    def theorems(self) -> set[str]:
        """The classical theorems that the rules called on."""
        return set().union(*self.cases)


def vanishes(goal: sympy.Expr, where: Sequence[sympy.Basic], facts: Sequence[Fact]) -> Proof:
    """Prove that `goal` is 0 for all integers that meet `where`, or raise `Undecided`.

    >>> from smotzkin.notation import k, n
    >>> symmetry = sympy.binomial(n, k) - sympy.binomial(n, n - k)
    >>> len(vanishes(symmetry, [n >= 0], []).cases)
    3
    >>> vanishes(symmetry, [], [])
    Traceback (most recent call last):
    smotzkin.errors.Undecided: the normal forms of the sides differ...
    """

    def settle(case: Case) -> set[str]:
        questions = []
        for peel in ("", "last", "first"):  # the ends of sums may cancel what stands beside them
            reducer = reducer_with(facts, peel)
            if not (left := reducer.form(goal, case.values).top):
                return reducer.theorems
            if all(map(sums.sums_in, left)) and (peel or not sums.differ_in_range(left)):
                summand = sums.termwise(reducer, left, spare_index(case.variables))
                termwise = vanishes(summand, [v >= 0 for v in case.variables], facts)
                return reducer.theorems | termwise.theorems()
            questions += reducer.questions_on(left)
            if not any(map(sums.sums_in, left)):
                break
        for variable in case.variables:
            for question in questions:
                if question.parts[0][0] == variable:
                    raise Guess(*question.parts)
        raise Undecided(f"the normal forms of the sides differ{_obstacles(left)}")

    if not (cases := on_each_case(goal, where, settle)):
        raise Undecided("the range is empty")
    return Proof(cases)


def on_each_case(
    expr: sympy.Expr, where: Sequence[sympy.Basic], attempt: Callable[[Case], Result]
) -> list[Result]:
    """What `attempt` makes of cases that cover the range `where` of the indices of `expr`."""

    def inside(case: Case) -> Result | None:
        if not sure(holds(tuple(where), case.values)):
            return None
        try:
            return attempt(case)
        except ZeroDivisionError:
            reason = "division by zero"
        except RecursionError:
            reason = "rewriting with the equations that are used does not end"
        except Undecided as error:
            reason = error.reason
        own = [(index, form) for index, form in case.values.items() if index in PLAIN_INDICES]
        place = ", ".join(f"{index} = {form.constant}" for index, form in own)
        raise Undecided(reason, place and f"at {place}{' or beyond' * bool(case.variables)}")

    return explore(Link(expr, sympy.S.Zero, tuple(where)).indices, inside)


def reducer_with(facts: Sequence[Fact], peel: str = "") -> Reducer:
    """A reducer that has all rules, the conventions and the `facts`."""
    return Reducer(RULES, [*CONVENTIONS, *facts], peel)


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
    return reducer_with(facts).form(expr, SELF)


def _obstacles(terms: Terms) -> str:
    """What the rules could not remove, by names that the reader knows."""
    heads = {names.head(unknown) for term in terms for unknown, _ in term.unknowns}
    words = sorted({getattr(name, "__name__", str(name)) for name in heads} - {"factorial"})
    return f", and nothing that is used removes {', '.join(words)}" if words else ""
