"""Two methods that pass between series and their coefficients.

`Coefficientwise` proves that two series are equal, by comparing their coefficients of yᵖ for a new
index p. `Extraction` goes the other way. To prove [zⁿ]F = [zᵐ]G, it shows that F/zⁿ = G/zᵐ. It also
reads a count such as a(n, k) as the coefficient of zⁿ in a known formula for f(k).
"""

from collections.abc import Sequence

import sympy

from smotzkin.algebra.letters import t, u, w, x, z
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.prover.rules.coefficients import coefficient_facts
from smotzkin.proof.prover.rules.decide import spare_index
from smotzkin.proof.prover.rules.facts import Fact
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.nodes import Coefficient
from smotzkin.proof.syntax.statements import Equation


class Coefficientwise(Identity):
    """Prove that two series are equal, by comparing the coefficients of every power of `letter`.

    The denominators of both sides are cleared first.

    >>> from smotzkin.notation import Equal, Sum, i, t, w
    >>> from smotzkin.proof import claim
    >>> formula = lambda: Equal(Sum(t**i * w**i, (i, 0, sympy.oo)), 1 / (1 - t * w))
    >>> geometric = claim("geometric", "A geometric series", formula, by=Coefficientwise(w))
    geometric: proved...
    """

    name = "comparing coefficients"

    def __init__(self, letter: sympy.Symbol) -> None:
        if letter not in (z, x, t, u, w):
            raise ValueError(f"the letter must be z, x, t, u or w of the notation, not {letter}")
        self.letter = letter

    def idea(self) -> str:
        y = z if self.letter == x else self.letter
        return f"After clearing denominators, the coefficients of each power of ${y}$ are compared."

    def applies(self, equation: Equation) -> bool:
        """Whether to compare coefficients for `equation`. If not, its sides are compared directly.

        Coefficients are compared if it has an infinite sum. For the letter z, they are also
        compared if z is its only letter, and for the other letters if it has a series such as A(z,
        u).
        """
        if self.letter == z:
            only_z = equation.difference.atoms(sympy.Symbol) <= {z, *equation.indices}
            return bool(only_z or equation.difference.has(sympy.oo))
        return bool(equation.difference.has(sympy.oo, *names.COEFFICIENTS_IN_U))

    def goal(self, equation: Equation) -> sympy.Expr:
        if not self.applies(equation):
            return equation.difference
        (left, below_left), (right, below_right) = map(trees.fraction, equation[:2])
        cleared = trees.minus(trees.times(left, below_right), trees.times(right, below_left))
        letter = z if self.letter == x else self.letter  # a side may have other powers of z too
        return Coefficient(letter, spare_index(equation.indices), cleared)

    def _notes_on_goal(self, equation: Equation) -> list[Note]:
        # `Kernel` has a name and an idea of its own, but compares in the same way.
        return [Note(Stage.DETAIL, Coefficientwise.idea(self), Coefficientwise.name)]


class Extraction(Identity):
    """Prove a formula for the counts a, b, c or d from a closed form of their generating function.

    >>> from smotzkin.notation import Equal, a, k
    >>> from smotzkin.proof import claim, recall
    >>> closed = recall("f-limit")
    >>> formula = lambda: Equal(a(2 * k, k), 1, where=k >= 0)
    >>> steepest = claim("steepest", "One way up", formula, by=Extraction(), uses=[closed])
    steepest: proved...
    """

    name = "coefficient extraction"

    def idea(self) -> str:
        return "The two coefficients are equal because the series are, after a shift."

    def facts(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Fact]:
        facts = super().facts(equations, known)
        return [*facts, *coefficient_facts(facts)]

    def goal(self, equation: Equation) -> sympy.Expr:
        left, right = map(_as_coefficient, equation[:2])
        if left.func == right.func == Coefficient and left.args[0] == right.args[0]:
            shifted = (
                trees.times(side.args[2], trees.power(side.args[0], trees.times(-1, side.args[1])))
                for side in (left, right)
            )
            return trees.minus(*shifted)
        return equation.difference


def _as_coefficient(side: sympy.Expr) -> sympy.Expr:
    """Write a count such as a(n, k) as the coefficient [zⁿ]f(k). Anything else is left as it is."""
    for series, count in names.COEFFICIENTS_IN_Z.items():
        if side.func == count:
            return Coefficient(z, side.args[0], series(side.args[1]))
    return side
