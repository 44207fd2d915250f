"""The kernel method, which finds the unknown series in the numerator of a generating function.

Suppose that C(z, u) is known as a fraction whose numerator still contains an unknown *boundary
series*, such as φ(0). If a root u of the denominator vanishes at z = 0, it may be substituted into
the power series C(z, u). So the numerator must vanish at that root too, and we solve this equation
for φ(0).
"""

from collections.abc import Mapping, Sequence

import sympy

from smotzkin.algebra.letters import u
from smotzkin.arguments import listed
from smotzkin.errors import Undecided
from smotzkin.proof.prover.methods.coefficientwise import Coefficientwise
from smotzkin.proof.prover.rules.decide import reducer_with
from smotzkin.proof.prover.rules.facts import Fact, solved
from smotzkin.proof.prover.rules.grounds import Note
from smotzkin.proof.prover.rules.indices import VARIABLES
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.nodes import Node
from smotzkin.proof.syntax.statements import Equation


class Kernel(Coefficientwise):
    """Prove formulas for the unknown series in a numerator, such as φ(0), by the kernel method.

    The claim must use an equation that gives a generating function as a fraction in u. `roots` maps
    that function to the roots of its denominator that vanish at z = 0.

    >>> from smotzkin.notation import Czu, Equal, phi, t, z
    >>> from smotzkin.proof import claim, recall
    >>> equation = recall("kernel-cubic")
    >>> method = Kernel({Czu: [z**2 / (1 - t) ** 2]})
    >>> formula = lambda: Equal(phi(0), 1 / (1 - t))
    >>> boundary = claim("boundary", "At level 0", formula, by=method, uses=[equation])
    boundary: proved...
    """

    name = "kernel method"

    def __init__(self, roots: Mapping[sympy.Symbol, Sequence[sympy.Expr]]) -> None:
        super().__init__(u)
        if not isinstance(roots, Mapping):
            raise TypeError("the roots must be a dictionary, such as {Czu: [z**2 / r1]}")
        self.roots = {
            series: listed(own, f"the roots for {series}", "[z**2 / r1]", sympy.Expr)
            for series, own in roots.items()
        }

    def idea(self) -> str:
        return (
            "A root $u$ of the denominator that vanishes with $z$ may be put into the power "
            "series, so the numerator vanishes there too. These equations give the boundary "
            "series."
        )

    def applies(self, equation: Equation) -> bool:
        return bool(equation.difference.has(sympy.oo))

    def facts(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Fact]:
        # Formulas for f, g, φ and ψ are left out, so that only the roots can give them.
        facts = super().facts(
            equations, [e for e in known if e.left.func not in names.COEFFICIENTS_IN_Z]
        )
        for equation in (e for e in known if e.left in names.COEFFICIENTS_IN_U and not e.indices):
            for root in self.roots.get(equation.left, ()):
                facts.append(_boundary_series(equation, root, facts, self.note()))
        return facts


def _boundary_series(
    equation: Equation, root: sympy.Expr, facts: Sequence[Fact], note: Note
) -> Fact:
    """Solve for an unknown series such as φ(0), by setting a numerator to 0 at u = `root`.

    The right side of `equation` is the fraction. The function first checks that `root` is a root of
    its denominator and vanishes at z = 0. It returns the solution as a rewriting rule.
    """
    reducer, fraction = reducer_with(facts), equation.right
    if indices := trees.free_indices(root):
        raise Undecided(f"{root} depends on {min(map(str, indices))}")
    value = reducer.form(root, VARIABLES).as_element()
    if not value or value.order() <= 0 or u in value.letters():
        raise Undecided(f"{root} does not vanish with z")
    if fraction.has(Node, *names.COEFFICIENTS_IN_U):
        raise Undecided("the kernel method needs a plain fraction in u")
    at_root = (trees.substitute(part, {u: root}) for part in trees.fraction(fraction))
    top, bottom = (reducer.form(part, VARIABLES) for part in at_root)
    if bottom.top:
        raise Undecided(f"{root} is not a root of the denominator")
    if not (unknowns := trees.members(numerator := top.as_expr())):
        raise Undecided(f"{root} gives no equation for a boundary series")
    grounds = frozenset({equation, note, *reducer.grounds})
    return solved(Equation(numerator, sympy.S.Zero), unknowns[0])._replace(grounds=grounds)
