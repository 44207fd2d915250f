"""The plainest method, of which all others are variations, and the check on a finite range."""

from collections.abc import Sequence

import sympy

from smotzkin.arguments import integer, listed
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.coefficients import coefficient_facts
from smotzkin.proof.prover.rules.decide import Proof, vanishes
from smotzkin.proof.prover.rules.facts import Fact, as_facts, solved
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.names import COEFFICIENTS_IN_Z
from smotzkin.proof.syntax.nodes import Det
from smotzkin.proof.syntax.statements import Link


class Unproved(Undecided):
    """The method found no proof of this `link`."""

    def __init__(self, link: Link, error: Undecided) -> None:
        super().__init__(str(error))
        self.link = link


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
        """The argument in a few sentences of Markdown."""
        return (
            "Both sides are brought to a normal form, modulo $z^3 = t(1-t)^2$ and $W^2 = 4t-3t^2$."
        )

    def prove(self, links: Sequence[Link], known: Sequence[Link]) -> list[Proof]:
        """A proof of each of `links` from the `known` equations, or `Undecided`."""
        facts = self.facts(links, known)
        return [proof_of(link, self.goal(link), facts) for link in links]

    def facts(self, links: Sequence[Link], known: Sequence[Link]) -> list[Fact]:
        """The rules to rewrite with, the first taking precedence."""
        turned = {
            link: solved(link, member)
            for member in map(trees.evaluated, self.solve_for)
            for link in known
            if trees.evaluated(link.difference).has(member)
        }
        facts = [*as_facts(link for link in known if link not in turned), *turned.values()]
        facts.sort(key=is_determinant)  # a recurrence says more than the matrix
        closed = (fact for fact in facts if not fact.value.has(*COEFFICIENTS_IN_Z))
        return [*facts, *coefficient_facts(closed)]

    def goal(self, link: Link) -> sympy.Expr:
        """An expression that is zero on the range of `link` only if `link` holds."""
        return link.difference


def proof_of(link: Link, goal: sympy.Expr, facts: Sequence[Fact]) -> Proof:
    """The proof that `goal` vanishes on the range of `link`."""
    try:
        return vanishes(goal, link.where, facts)
    except Undecided as error:
        raise Unproved(link, error) from None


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
    theorems: tuple[str, ...] = ()

    def __init__(self, up_to: int) -> None:
        self.up_to = integer(up_to, "up_to")
        if not 0 <= self.up_to <= 60:
            raise ValueError(f"up_to must lie between 0 and 60, not {up_to}")

    def idea(self) -> str:
        """The argument in a sentence."""
        return "Both sides were computed from the definitions. This is evidence, not a proof."
