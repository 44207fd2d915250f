"""Proof by induction along a linear recurrence.

Let E(n) be the left side minus the right side within the range of the claim, and 0 outside it. The
range must have n ≥ 0. Suppose that E satisfies the recurrence, say E(n) − E(n − 1) = 0, throughout
the range. Then E is 0 everywhere, by induction.

The base cases need no separate treatment. At n = 0 the term E(n − 1) is 0, so the same goal says
that E(0) = 0. They are worked out here only so that the card can name them.
"""

from collections.abc import Iterator, Sequence
from itertools import chain

import sympy

from smotzkin.algebra.eager import eager
from smotzkin.algebra.letters import PLAIN_INDICES
from smotzkin.errors import Undecided
from smotzkin.proof.printing.ordering import arranged
from smotzkin.proof.printing.tex import range_tex, tex
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.prover.rules.decide import vanishes
from smotzkin.proof.prover.rules.facts import as_member
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.names import sequence
from smotzkin.proof.syntax.nodes import If, Iverson
from smotzkin.proof.syntax.statements import Equation

_ANY = sequence("y", "y_{%s}")


class Induction(Identity):
    """Prove an equation by induction on `index`, along a linear `recurrence`.

    Write the recurrence as an expression that is 0, with any one sequence, such as `f(k) - 2 * f(k
    - 1)`. One member must have unshifted indices and the coefficient 1, and all others a smaller
    `index`. Without a recurrence, the step goes from one value of `index` to the next, which suits
    a sum.

    >>> from smotzkin.notation import Equal, Sum, k, n
    >>> from smotzkin.proof import claim
    >>> formula = lambda: Equal(Sum(k, (k, 0, n)), n * (n + 1) / 2, where=n >= 0)
    >>> gauss = claim("gauss", "Triangular numbers", formula, by=Induction(n))
    gauss: proved...
    """

    name = "induction"
    theorems = ("induction",)

    @eager
    def __init__(
        self,
        index: sympy.Symbol,
        recurrence: sympy.Expr | None = None,
        *,
        solve_for: Sequence[sympy.Expr] = (),
    ) -> None:
        super().__init__(solve_for=solve_for)
        if index not in PLAIN_INDICES:
            raise ValueError(f"induction needs an index of smotzkin.notation, not {index!r}")
        self.index = index
        if recurrence is None:
            recurrence = _ANY(index) - _ANY(index - 1)
        if not isinstance(recurrence, sympy.Expr):
            raise TypeError("write the recurrence as what is 0, such as f(n) - 2 * f(n - 1)")
        recurrence = trees.evaluated(trees.replace(recurrence, as_member))
        members = trees.members(recurrence)
        latest = [member for member in members if all(arg.is_Symbol for arg in member.args)]
        if len(latest) != 1 or index not in latest[0].args:
            raise ValueError(
                f"the recurrence needs one member with plain indices, {index} among them"
            )
        self.indices = latest[0].args
        self.terms = [(recurrence.diff(member), member.args) for member in members]
        for _, arguments in self.terms:
            if arguments != self.indices and not self._is_earlier(arguments):
                raise ValueError(f"each other member must be a shift to a smaller {index}")
        if recurrence.diff(latest[0]) != 1:
            raise ValueError(f"{latest[0]} must have the coefficient 1")

    def _is_earlier(self, arguments: Sequence[sympy.Expr]) -> bool:
        """Whether a member with these indices comes before the one that the recurrence determines.

        Each index must be shifted by a fixed integer, and the index of the induction downwards.
        """
        if len(arguments) != len(self.indices):
            return False
        shifts = {v: arg - v for v, arg in zip(self.indices, arguments, strict=True)}
        return bool(all(shift.is_Integer for shift in shifts.values()) and shifts[self.index] < 0)

    def idea(self) -> str:
        error = sequence("E", f"E_{{{','.join(['%s'] * len(self.indices))}}}")
        step = tex(arranged(sum(factor * error(*at) for factor, at in self.terms)))
        return (
            "Let $E$ be the left side minus the right side, and $0$ outside the range. "
            f"Then ${step} = 0$ is shown, which gives $E = 0$ by induction on ${self.index}$."
        )

    def goal(self, equation: Equation) -> sympy.Expr:
        if not set(self.indices) <= set(equation.indices):
            return equation.difference
        if _may_hold(self.index < 0, equation.where):
            raise Undecided(f"induction needs a range with {self.index} >= 0")
        inside = If(equation.where, equation.difference)
        return trees.plus(*map(trees.times, (f for f, _ in self.terms), self._shifted(inside)))

    def _shifted(self, expr: sympy.Basic) -> list[sympy.Basic]:
        """A copy of `expr` for each member of the recurrence, with the indices of that member.

        For f(n) − f(n − 1), these are `expr` itself and `expr` with n − 1 in place of n.
        """
        shifts = (dict(zip(self.indices, at, strict=True)) for _, at in self.terms)
        return [trees.substitute(expr, shift) for shift in shifts]

    def _notes_on_goal(self, equation: Equation) -> list[Note]:
        conditions = [part for whole in equation.where for part in trees.operands(whole, sympy.And)]
        cases = {part: list(self._base_cases(part, equation.where)) for part in conditions}
        bounds = range_tex([part for part in cases if cases[part]])
        listed = "$ and $".join(dict.fromkeys(chain(*cases.values())))
        verb = "cases are" if "," in listed or "$" in listed else "case is"
        text = f"For ${bounds}$, the base {verb} ${listed}$."
        return [self.note(), Note(Stage.DETAIL, text)] if listed else [self.note()]

    def _base_cases(self, condition: sympy.Basic, where: Sequence[sympy.Basic]) -> Iterator[str]:
        """Yield, in TeX, the base cases that one `condition` of the range `where` gives rise to.

        These are the points of the range from which the recurrence reaches back to a point that
        violates the condition. For n ≥ 0 and f(n) − f(n − 2), it yields "n = 0, 1".
        """
        if edge := self._edge(condition):
            index, values = edge
            if inside := [value for value in values if _may_hold(sympy.Eq(index, value), where)]:
                yield f"{index} = {', '.join(tex(arranged(value)) for value in inside)}"
        else:
            broken = (sympy.Not(trees.evaluated(other)) for other in self._shifted(condition))
            yield from (tex(arranged(case)) for case in broken if _may_hold(case, where))

    def _edge(self, condition: sympy.Basic) -> tuple[sympy.Symbol, list[sympy.Expr]] | None:
        """An index, and its values from which the recurrence reaches back across an inequality.

        For the condition n ≥ k and the recurrence f(n) − f(n − 2), it returns n and [k, k + 1]. It
        returns None unless the condition is an inequality in which an index has the coefficient ±1.
        """
        if not isinstance(condition, sympy.Ge | sympy.Gt | sympy.Le | sympy.Lt):
            return None
        slack = trees.evaluated(trees.minus(condition.gts, condition.lts)).expand()
        slack -= int(isinstance(condition, sympy.Gt | sympy.Lt))  # the condition is slack ≥ 0
        index = next((i for i in (self.index, *self.indices) if slack.coeff(i) in (1, -1)), None)
        if index is None or not slack.is_integer or slack.has(sympy.floor):
            return None
        depth = max(trees.evaluated(slack - other).expand() for other in self._shifted(slack))
        return index, [(index + (value - slack) / slack.coeff(index)) for value in range(depth)]


def _may_hold(condition: sympy.Basic, where: Sequence[sympy.Basic]) -> bool:
    """Whether the condition may hold somewhere in the range. False means that it never does."""
    try:
        vanishes(Iverson(condition), where, [])
    except Undecided:
        return True
    return False
