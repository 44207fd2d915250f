"""Holding what a page derived against the claim or the step that it supports."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from smotzkin.arguments import listed
from smotzkin.errors import Undecided
from smotzkin.proof.argument import Argument
from smotzkin.proof.output import fail
from smotzkin.proof.prover.rules.decide import vanishes
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.statements import Equal, Link

Derived = Sequence[Any] | Mapping[Any, Any]


def require_derived(name: str, argument: Argument, derived: Derived) -> list[str]:
    """Each derived result must be a side or an equation of the claim, by definitions alone."""
    if isinstance(derived, Mapping):
        derived = [Equal(*pair) for pair in derived.items()]
    links = [link for s in argument.statements for link in (*s.ends().links(), *s.links())]
    meanings = argument.meanings() if derived else []

    def is_zero(goal: sympy.Expr, link: Link) -> bool:
        try:
            return bool(vanishes(goal, link.where, meanings))
        except Undecided:
            return False

    def is_side(expr: sympy.Expr) -> bool:
        return any(is_zero(trees.minus(expr, s), link) for link in links for s in link[1::-1])

    def is_equation(own: Link) -> bool:
        signs = trees.minus, trees.plus
        return any(
            is_zero(s(own.difference, link.difference), link) for link in links for s in signs
        )

    for result in listed(derived, "derived", "[t / z]"):
        if not (
            all(map(is_equation, result.links())) if isinstance(result, Equal) else is_side(result)
        ):
            fail(f"{name}: it does not state what the page derived\n  derived  {result}")
    return []
