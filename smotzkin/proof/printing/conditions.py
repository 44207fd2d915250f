"""Conditions on the indices, such as 0 ≤ i < h, as plain text or as TeX."""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

import sympy
from sympy.logic.boolalg import BooleanFalse, BooleanTrue

from smotzkin.proof.syntax import nodes, trees

_TEMPLATES = {
    sympy.Eq: ("{} = {}", "{} = {}"),
    sympy.Ne: ("{} != {}", r"{} \ne {}"),
    sympy.Lt: ("{} < {}", "{} < {}"),
    sympy.Le: ("{} <= {}", r"{} \le {}"),
    sympy.Gt: ("{} > {}", "{} > {}"),
    sympy.Ge: ("{} >= {}", r"{} \ge {}"),
    nodes.Congruent: ("{} == {} (mod {})", r"{} \equiv {} \pmod{{{}}}"),
    nodes.Incongruent: ("{} !== {} (mod {})", r"{} \not\equiv {} \pmod{{{}}}"),
    sympy.And: ("{} and {}", r"{} \text{{ and }} {}"),
    sympy.Or: ("{} or {}", r"{} \text{{ or }} {}"),
    sympy.Not: ("not ({})", r"\text{{not }} ({})"),
    BooleanTrue: ("True", r"\text{{true}}"),
    BooleanFalse: ("False", r"\text{{false}}"),
}
TEXT = {node: text for node, (text, _) in _TEMPLATES.items()}
TEX = {node: tex for node, (_, tex) in _TEMPLATES.items()}


class ConditionPrinter(NamedTuple):
    """A printer of conditions, as plain text if `templates` is `TEXT`, and as TeX if it is `TEX`.

    The function `side` prints the expressions that are compared.
    """

    templates: Mapping[type, str]
    side: Callable[[sympy.Basic], str]

    def condition(self, expr: sympy.Basic) -> str:
        """The text of one condition, which may be several joined by "and", "or" and "not"."""
        if (template := self.templates.get(type(expr))) is None:
            return self.side(expr)
        if isinstance(expr, sympy.And | sympy.Or):
            return reduce(template.format, map(self._clause, expr.args))
        return template.format(*map(self.condition, expr.args))

    def chains(self, where: Sequence[sympy.Basic]) -> list[str]:
        """The text of each condition in `where`. The neighbours i ≥ 0, i < h become 0 ≤ i < h."""
        parts = [part for condition in where for part in trees.operands(condition, sympy.And)]
        write, chains = self._clause if parts[1:] else self.condition, []
        while parts:
            first = parts.pop(0)
            if parts and (start := _start_of_chain(first, parts[0])):
                side, relation = start
                chains.append(self.templates[relation].format(self.side(side), write(parts.pop(0))))
            else:
                chains.append(write(first))
        return chains

    def _clause(self, expr: sympy.Basic) -> str:
        """The text of a condition that stands among others, in brackets if it has "and" or "or"."""
        text = self.condition(expr)
        return f"({text})" if isinstance(expr, sympy.And | sympy.Or) else text


def _start_of_chain(first: sympy.Basic, second: sympy.Basic) -> tuple[sympy.Expr, type] | None:
    """What to write before the inequality `second` to include `first` in it, or None if we cannot.

    For i ≥ 0 and i < h the result is (0, Le), which gives 0 ≤ i < h. For n ≥ k and k ≥ 1 it is (n,
    Ge), which gives n ≥ k ≥ 1.
    """
    if not (isinstance(first, sympy.Ge) and second.is_Relational and second.lhs.is_Symbol):
        return None
    high, low = first.args
    if isinstance(second, sympy.Lt | sympy.Le) and high == second.lhs and low.is_Integer:
        return low, sympy.Le
    return (high, sympy.Ge) if isinstance(second, sympy.Ge) and low == second.lhs else None
