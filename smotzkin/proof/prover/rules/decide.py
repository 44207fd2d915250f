"""Deciding that an expression is 0 for all indices in a range. Every method ends here.

`vanishes` splits the range into cases, and reduces the expression, called the *goal*, on each:

>>> from smotzkin.notation import k, n
>>> goal = k * sympy.binomial(n, k) - n * sympy.binomial(n - 1, k - 1)
>>> len(vanishes(goal, where=[k >= 1, n >= k], facts=[]).cases)
1

If the normal form is not 0, three more things are tried. Sums are compared term by term. The first
or last terms are taken out of the sums. And the case is split further, if a rule has said that this
might remove an unknown. If nothing helps, `Unproved` says what was left, and on which case.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple, TypeVar

import sympy

from smotzkin.algebra.cases import MAX_GUESSES, Case, Guess, explore, sure
from smotzkin.algebra.eager import eager
from smotzkin.algebra.field import Element
from smotzkin.algebra.forms import Form, Terms
from smotzkin.algebra.letters import PLAIN_INDICES, SPARE
from smotzkin.algebra.linear import number
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules import binomials, coefficients, limits, lowest_terms, sums
from smotzkin.proof.prover.rules.definitions import CONVENTIONS
from smotzkin.proof.prover.rules.facts import Fact
from smotzkin.proof.prover.rules.grounds import Grounds
from smotzkin.proof.prover.rules.indices import VARIABLES, holds
from smotzkin.proof.prover.rules.reducer import End, Reducer, Rule
from smotzkin.proof.syntax import names, nodes
from smotzkin.proof.syntax.size_limits import MAX_INDEX
from smotzkin.proof.syntax.statements import Equation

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
_WORDS = {
    **dict.fromkeys([sympy.Sum, nodes.Sum], "a sum"),
    **dict.fromkeys([sympy.binomial, sympy.factorial], "binomial terms"),
    **{nodes.Coefficient: "a coefficient", nodes.Iverson: "a condition"},
}
Result = TypeVar("Result")
CaseCheck = Callable[[Case, Sequence[Fact], int], Grounds]  # the int limits the nested guesses
FEW_GUESSES = 3  # where guessing mostly fails, and must do so quickly
_FEW_TERMS = 12


class Unproved(Undecided):
    """The error that a proof failed on one `case` of the range.

    `remainder` is the nonzero normal form of the goal on that case, or None if it has none.
    """

    equation: Equation | None = None  # which a method was proving
    is_difference = False  # Was the goal the left side of that equation minus the right side?

    def __init__(self, reason: str, case: Case, remainder: Form | None = None) -> None:
        super().__init__(reason, _place(case))
        self.case, self.remainder = case, remainder

    def unknowns(self) -> set[sympy.Basic]:
        """The sequences and operations that are left in the remainder, such as D or `Sum`."""
        return _heads(self.remainder.top) if self.remainder else set()

    def witness(self) -> tuple[dict[sympy.Symbol, int], Element | None]:
        """Values of the indices at which to look for a counterexample, and the goal's value there.

        The point lies in the case that failed. The value is None if no nonzero value was found.
        """
        if self.remainder and not self.unknowns():
            remainder = self.remainder.as_expr()
            for size in range(MAX_INDEX):
                at = {v: size * place for place, v in enumerate(self.case.variables, 1)}
                with suppress(Undecided, ZeroDivisionError):
                    form = reducer_with([]).form(remainder, {v: number(at[v]) for v in at})
                    if value := form.as_element():
                        return _point(self.case, at), value
        return _point(self.case, {}), None


class Proof(NamedTuple):
    """The record of a successful proof, from which the text of a card is written.

    - `cases` cover the range. Each comes with its grounds: the equations and rules that it used.
    - `check` proves one case from the `facts`. Both are kept so that the proof can be run again
      with fewer facts, to find out which of them it needs.
    - `own` has the grounds that belong to the whole proof, such as the note on its method.
    - `side_condition` is true if it only shows that a method applies, or that a formula has a
      value.
    - `difference` is the left side minus the right side, if the method proved another goal instead.
    """

    check: CaseCheck
    facts: Sequence[Fact]
    cases: list[tuple[Case, Grounds]]
    own: Grounds = frozenset()
    side_condition: bool = False
    difference: sympy.Expr | None = None  # of the sides, if a method made another goal from it

    def grounds(self) -> Grounds:
        """Everything that the proof relied on, in any of its cases."""
        return self.own.union(*(grounds for _, grounds in self.cases))


def vanishes(goal: sympy.Expr, where: Sequence[sympy.Basic], facts: Sequence[Fact]) -> Proof:
    """Prove that `goal` is 0 for all indices that meet the conditions `where`.

    Names in the goal are rewritten by the `facts`. If no proof is found, it raises `Undecided`.
    """
    check = partial(vanishes_on, goal)
    if not (cases := on_each_case(goal, where, lambda case: check(case, facts, MAX_GUESSES))):
        raise Undecided("the range is empty")
    return Proof(check, facts, cases)


def side_condition(
    check: Callable[[Reducer, Case], None],
    expr: sympy.Expr,
    where: Sequence[sympy.Basic],
    facts: Sequence[Fact],
) -> Proof:
    """Prove a condition other than an equation, such as that a divisor is not 0, on a whole range.

    `check` is called on each case of the range `where`, and must raise `Undecided` if the condition
    may fail there. `expr` only says which indices there are.
    """

    def on_case(case: Case, facts: Sequence[Fact], guesses: int) -> Grounds:
        check(reducer := reducer_with(facts), case)
        return frozenset(reducer.grounds)

    cases = on_each_case(expr, where, lambda case: on_case(case, facts, MAX_GUESSES))
    return Proof(on_case, facts, cases, side_condition=True)


def on_each_case(
    expr: sympy.Expr, where: Sequence[sympy.Basic], attempt: Callable[[Case], Result]
) -> list[tuple[Case, Result]]:
    """Split the range `where` into cases, call `attempt` on each, and list the cases and results.

    The indices are those of `expr` and `where`. `attempt` may raise a `Split` to get smaller cases.
    If it fails on a case, this function raises `Unproved`.
    """

    def inside(case: Case) -> tuple[Case, Result] | None:
        if not sure(holds(tuple(where), case.values)):
            return None
        try:
            return case, attempt(case)
        except Unproved:
            raise
        except ZeroDivisionError:
            reason = "division by zero"
        except RecursionError:
            reason = "rewriting with the equations that are used does not end"
        except Undecided as error:
            reason = error.reason
        raise Unproved(reason, case)

    return explore(Equation(expr, sympy.S.Zero, tuple(where)).indices, inside)


def reducer_with(facts: Sequence[Fact], split_off: End = None) -> Reducer:
    """A new `Reducer` with all rules, the conventions for the built-in names, and the `facts`."""
    return Reducer(RULES, [*CONVENTIONS, *facts], split_off)


def spare_index(taken: Sequence[sympy.Symbol]) -> sympy.Symbol:
    """An index for the proof's own use, which no claim contains and which is not yet `taken`."""
    for index in SPARE:
        if index not in taken:
            return index
    raise Undecided("too many nested sums")


@eager
def normal_form(expr: sympy.Expr) -> sympy.Expr:
    """The normal form of a rational expression in z, t and W.

    It is reduced by z³ = t(1−t)² and W² = 4t − 3t². Two such expressions are equal exactly if their
    normal forms are.

    >>> from smotzkin.notation import W, t, z
    >>> normal_form((2 - t + W) * (2 - t - W) / z**3)
    4/t
    """
    expr = sympy.sympify(expr, strict=True)
    try:
        if indices := Equation(expr, sympy.S.Zero).indices:
            raise Undecided(f"{expr} depends on {indices[0]}")
        return reducer_with([]).form(expr, VARIABLES).as_expr()
    except Undecided as error:
        raise ValueError(f"no normal form: {error}") from None


def vanishes_on(goal: sympy.Expr, case: Case, facts: Sequence[Fact], guesses: int) -> Grounds:
    """Show that `goal` is 0 on one case, and return the equations and rules that this used.

    If unknown terms are left, it may help to divide the case, for example into n = 0 and n > 0. It
    then raises a `Split` on speculation. `guesses` is the largest number of such splits that may
    lead to one case. When none is left to try, it raises `Unproved`.
    """
    splits = []
    for end in (None, "last", "first"):  # the terms at one end of a sum may cancel others
        reducer = reducer_with(facts, end)
        remainder = reducer.form(goal, case.values)
        if not (terms := remainder.top):
            return frozenset(reducer.grounds)
        if all(map(sums.sums_in, terms)) and (end or not sums.differ_in_range(terms)):
            return _vanishes_termwise(reducer, terms, case, facts, guesses)
        splits += reducer.splits_for(terms)
        if not any(map(sums.sums_in, terms)):
            break
    else:  # a sum is left, and each guess would only make more of its terms to write out
        if reducer.written_out > _FEW_TERMS:
            guesses = FEW_GUESSES
    for variable in case.variables if case.guesses < guesses else ():
        for split in splits:
            if split.parts[0][0] == variable:
                raise Guess(*split.parts)
    raise Unproved(_reason(terms), case, remainder)


def _vanishes_termwise(
    reducer: Reducer, terms: Terms, case: Case, facts: Sequence[Fact], guesses: int
) -> Grounds:
    """Show that `terms`, each of which contains a sum, add up to 0, and return what this used.

    The sums are merged into one sum over a new index, whose summand must be 0 for every index.
    """
    summand = sums.termwise(reducer, terms, spare_index(case.variables))
    natural = [variable >= 0 for variable in case.variables]
    try:
        cases = on_each_case(summand, natural, lambda c: vanishes_on(summand, c, facts, guesses))
    except Undecided:  # sums can be equal although their terms are not
        raise Undecided("the sums do not cancel term by term") from None
    return frozenset(reducer.grounds).union(*(grounds for _, grounds in cases))


def _reason(terms: Terms) -> str:
    """The message for a goal whose normal form is not 0. It names the unknowns that are left."""
    words = sorted({_WORDS.get(name) or _name(name) for name in _heads(terms)})
    if not words:
        return "what must be 0 has another normal form"
    return f"no rule removes {', '.join(words)}"


def _heads(terms: Terms) -> set[sympy.Basic]:
    """The sequences and operations that occur as unknowns in `terms`: D for D(h + 1), and so on."""
    return {names.head(unknown) for term in terms for unknown, _ in term.unknowns}


def _name(name: object) -> str:
    """How a message refers to a sequence: by its name, or as "a determinant" if it has none."""
    is_anonymous_determinant = getattr(name, "band", None) and name not in names.DETERMINANTS
    return "a determinant" if is_anonymous_determinant else str(name)


def _point(case: Case, variables: Mapping[sympy.Symbol, int]) -> dict[sympy.Symbol, int]:
    """The values of the claim's indices when the case's variables have the given values.

    A variable that is not given counts as 0.
    """
    return {
        index: int(form.constant + sum(form.slope(v) * value for v, value in variables.items()))
        for index, form in case.values.items()
        if index in PLAIN_INDICES
    }


def _place(case: Case) -> str:
    """Words that locate a case in a message by its first point, such as "at n = 3 or beyond"."""
    if not (point := ", ".join(f"{index} = {value}" for index, value in _point(case, {}).items())):
        return ""
    return f"at {point} or beyond" if case.variables else f"at {point}"
