"""The default method `Identity`, which all other methods extend, and `Checked`.

`Identity` subtracts the right side of an equation from the left, rewrites the names in it by the
known equations, and requires the normal form 0. `Checked` skips the proof altogether.
"""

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
    """Prove an equation by rewriting it with the claims that it uses, and comparing normal forms.

    This also takes limits, extracts coefficients, and divides binomial terms by each other.

    An equation that is used rewrites the name on its left side. A recurrence rewrites its member
    with the highest index. To rewrite another member, such as `g(k - 1)`, list it in `solve_for`.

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
        """A description of the method for a card, in a sentence or two of Markdown."""
        return "The claim is reduced to an expression that must be zero."

    def note(self) -> Note:
        """The description, name and theorems that a card shows if its proof needed the method."""
        return Note(Stage.METHOD, self.idea(), self.name, self.theorems)

    def prove(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Proof]:
        """Prove each of the `equations` from the `known` ones, or raise `Undecided`."""
        facts, proofs = self.facts(equations, known), []
        for equation in equations:
            proof = proof_of(equation, goal := self.goal(equation), facts)
            if goal != equation.difference:
                own = proof.own.union(self._notes_on_goal(equation))
                proof = proof._replace(own=own, difference=equation.difference)
            proofs.append(proof)
        return proofs

    def facts(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Fact]:
        """The rewriting rules with which to prove the `equations`, made from the `known` ones.

        Where several rules apply to a name, the first in the list is used.
        """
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
        """The expression to reduce to 0. If it is 0 on the whole range, then `equation` holds."""
        return equation.difference

    def _notes_on_goal(self, equation: Equation) -> list[Note]:
        """The sentences that tell a reader why the goal implies `equation`.

        They are used only if the goal is not simply the left side minus the right side.
        """
        return [self.note()]


def proof_of(equation: Equation, goal: sympy.Expr, facts: Sequence[Fact]) -> Proof:
    """Prove that `goal` is 0 on the range of `equation`. An error says which equation failed."""
    try:
        return vanishes(goal, equation.where, facts)._replace(own=letters_in(goal))
    except Unproved as error:
        error.equation, error.is_difference = equation, goal == equation.difference
        raise


def is_determinant(fact: Fact) -> bool:
    """Whether the fact rewrites a name to a determinant, as in E(h) = Det(band, h)."""
    return isinstance(fact.value, Det)


class Checked:
    """Instead of a proof, evaluate both sides exactly for all indices up to a bound of at most 60.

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
        """A description of the check for a card, in Markdown."""
        return "Both sides were computed from the definitions. This is evidence, not a proof."
