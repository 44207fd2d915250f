"""`Identity`, the method that all others extend, and `Checked`, which proves nothing."""

from collections.abc import Sequence

import sympy

from smotzkin.arguments import integer, listed
from smotzkin.proof.prover.rules.coefficients import coefficient_facts
from smotzkin.proof.prover.rules.decide import Proof, Unproved, vanishes
from smotzkin.proof.prover.rules.facts import Fact, as_facts, solved
from smotzkin.proof.prover.rules.grounds import Note, Stage, letters_in
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.names import COEFFICIENTS_IN_Z
from smotzkin.proof.syntax.nodes import Det
from smotzkin.proof.syntax.statements import Equation


class Identity:
    """Rewrite both sides with the claims that are used, and compare the normal forms.

    This also takes limits, extracts coefficients, and divides binomial terms by each other. An
    equation rewrites its left side or its latest member, unless it has a member of `solve_for`.

    >>> from smotzkin.notation import Equal, k, t, z
    >>> from smotzkin.proof import claim
    >>> cube = claim("cube", "Powers", lambda: Equal(z ** (3 * k), t**k * (1 - t) ** (2 * k)))
    cube: proved...
    """

    name = "normal form"
    theorems: tuple[str, ...] = ()
    solve_for: Sequence[sympy.Expr] = ()

    def __init__(self, *, solve_for: Sequence[sympy.Expr] = ()) -> None:
        self.solve_for = listed(solve_for, "solve_for", "[g(k - 1)]", sympy.Expr)

    def idea(self) -> str:
        """The method in a sentence or two of Markdown."""
        return "The claim is reduced to an expression that must be zero."

    def note(self) -> Note:
        """What a card says of the method, if the proof did use it."""
        return Note(Stage.METHOD, self.idea(), self.name, self.theorems)

    def prove(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Proof]:
        """A proof of each of `equations` from the `known` equations, or `Undecided`."""
        facts, proofs = self.facts(equations, known), []
        for equation in equations:
            proof = proof_of(equation, goal := self.goal(equation), facts)
            if goal != equation.difference:
                own = proof.own.union(self._notes_on_goal(equation))
                proof = proof._replace(own=own, difference=equation.difference)
            proofs.append(proof)
        return proofs

    def facts(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Fact]:
        """The rules to rewrite with, the first taking precedence."""
        turned = {
            equation: solved(equation, member)
            for member in map(trees.evaluated, self.solve_for)
            for equation in known
            if trees.evaluated(equation.difference).has(member)
        }
        facts = [
            *as_facts(equation for equation in known if equation not in turned),
            *turned.values(),
        ]
        facts.sort(key=is_determinant)  # a recurrence is tried before the matrix
        closed = (fact for fact in facts if not fact.value.has(*COEFFICIENTS_IN_Z))
        return [*facts, *coefficient_facts(closed)]

    def goal(self, equation: Equation) -> sympy.Expr:
        """An expression that is zero on the range of `equation` only if `equation` holds."""
        return equation.difference

    def _notes_on_goal(self, equation: Equation) -> list[Note]:
        """Why `equation` follows from its goal, if that is not the difference of its sides."""
        return [self.note()]


def proof_of(equation: Equation, goal: sympy.Expr, facts: Sequence[Fact]) -> Proof:
    """The proof that `goal` vanishes on the range of `equation`."""
    try:
        return vanishes(goal, equation.where, facts)._replace(own=letters_in(goal))
    except Unproved as error:
        error.equation, error.is_difference = equation, goal == equation.difference
        raise


def is_determinant(fact: Fact) -> bool:
    """Does the fact only say which determinant a name stands for?"""
    return isinstance(fact.value, Det)


class Checked:
    """No proof: evaluate both sides exactly for all indices up to a bound, at most 60.

    >>> from smotzkin.notation import Equal, a, c, n
    >>> from smotzkin.proof import claim
    >>> same = claim("same", "Both ways", lambda: Equal(a(n, 0), c(n, 0)), by=Checked(20))
    same: checked, 23 points with −2 ≤ n ≤ 20
    ...
    """

    name = "evaluation"

    def __init__(self, up_to: int) -> None:
        self.up_to = integer(up_to, "up_to")
        if not 0 <= self.up_to <= 60:
            raise ValueError(f"up_to must lie between 0 and 60, not {up_to}")

    def idea(self) -> str:
        """The method in a sentence or two of Markdown."""
        return "Both sides were computed from the definitions. This is evidence, not a proof."
