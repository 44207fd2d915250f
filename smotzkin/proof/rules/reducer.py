"""The walk through a formula that produces its normal form on one case."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

import sympy

from smotzkin.algebra.cases import Answer, Split, integral, sure, zero
from smotzkin.algebra.field import Element
from smotzkin.algebra.letters import INDICES, t
from smotzkin.algebra.linear import Linear, Undecided, Values, linear
from smotzkin.algebra.terms import ONE, Form, Monomial, collect, element, unknown
from smotzkin.proof.language import trees
from smotzkin.proof.language.names import head
from smotzkin.proof.language.nodes import If, Iverson
from smotzkin.proof.rules.facts import FIELD_LETTERS, Fact, holds, is_name
from smotzkin.proof.rules.units import require_nonzero

Rule = Callable[["Reducer", sympy.Expr, Values], Form]


class Rewrite(NamedTuple):
    """One use of a fact, kept for the reader."""

    fact: Fact
    values: Values


class Reducer:
    """Reduces with `facts` and with a rule for each operation, and keeps a trace of what it used.

    What cannot be reduced on the whole case stays as an unknown, with the questions whose answers
    might remove it. That is always sound, and often enough.
    """

    def __init__(self, rules: Mapping[type, Rule], facts: Sequence[Fact]) -> None:
        self.rules, self.facts = rules, facts
        self.questions: dict[sympy.Expr, list[Split]] = defaultdict(list)
        self.rewrites: list[Rewrite] = []
        self.remarks: list[tuple[str, Form]] = []
        self.theorems: set[str] = set()
        self._names: dict[object, Form] = {}

    def form(self, expr: sympy.Expr, values: Values) -> Form:
        """The normal form of `expr` when its indices take `values`."""
        if expr.is_Rational or expr in values:
            return element(linear(expr, values).as_element())
        if expr.is_Add or expr.is_Mul:
            forms = [self.form(arg, values) for arg in expr.args]
            return reduce(Form.plus if expr.is_Add else Form.times, forms)
        if expr.is_Pow:
            return self._power(expr.base, linear(expr.exp, values), values)
        if expr in FIELD_LETTERS:
            return element(Element.of(expr))
        if is_name(expr):
            return self.name(head(expr), [whole(linear(arg, values)) for arg in expr.args])
        if isinstance(expr, Iverson):
            if isinstance(answer := holds(expr.args[0], values), bool):
                return element(int(answer))
            return self.leave(trees.evaluated(closed(expr, values)), [answer])
        if isinstance(expr, If):
            inside = sure(holds(expr.args[0], values))
            return self.form(expr.args[1], values) if inside else element(0)
        if type(expr) not in self.rules:
            raise Undecided(f"there is no rule for {expr}")
        return self.rules[type(expr)](self, expr, values)

    def name(self, name: sympy.Basic, arguments: Sequence[Linear]) -> Form:
        """The normal form of a named quantity: by the first fact that applies, or unknown."""
        key = (name, *arguments)
        if key not in self._names:
            self._names[key] = self._rewritten(name, arguments)
        return self._names[key]

    def leave(self, expr: sympy.Expr, answers: Sequence[Answer]) -> Form:
        """Leave `expr` as an unknown, with the questions that are open about it."""
        self.questions[expr] += [answer for answer in answers if isinstance(answer, Split)]
        return unknown(expr)

    def _rewritten(self, name: sympy.Basic, arguments: Sequence[Linear]) -> Form:
        answers = []
        for fact in self.facts:
            if head(fact.pattern) == name:
                answer, values = fact.match(arguments)
                if answer is True:
                    self.rewrites.append(Rewrite(fact, values))
                    return self.form(fact.value, values)
                answers.append(answer)
        return self.leave(name(*(a.as_expr() for a in arguments)) if arguments else name, answers)

    def _power(self, base: sympy.Expr, exponent: Linear, values: Values) -> Form:
        if base == t and not exponent.slopes and exponent.constant.q == 2:
            return element(Element.of(sympy.sqrt(t)) ** int(2 * exponent.constant))
        if base.is_Mul:
            return reduce(Form.times, (self._power(b, whole(exponent), values) for b in base.args))
        if base.func is sympy.factorial and not exponent.slopes:  # which is never zero
            return self.form(base, values).power(int(whole(exponent).constant))
        if not exponent.slopes and exponent.constant < 0 and (divisor := _as_linear(base, values)):
            if sure(zero(divisor)):
                raise Undecided("division by zero")
            return element(divisor.as_element() ** int(whole(exponent).constant))
        return power(self.form(base, values), exponent)


def power(base: Form, exponent: Linear) -> Form:
    """A power with an integer exponent. Only a constant of the field may have a symbolic one."""
    whole(exponent)
    if not exponent.slopes:
        if exponent.constant < 0:
            require_nonzero(base)
        return base.power(int(exponent.constant))
    value = base.as_element()
    if not value or value.letters() & set(INDICES):
        raise Undecided(f"a symbolic power of {base.as_expr()}")
    bases = ((index, value ** int(slope)) for index, slope in exponent.slopes)
    monomial = Monomial(frozenset(pair for pair in bases if pair[1] != ONE))
    return Form(collect([(monomial, value ** int(exponent.constant))]))


def closed(expr: sympy.Expr, values: Values) -> sympy.Expr:
    """The expression in the variables of the case."""
    return trees.substitute(expr, {index: form.as_expr() for index, form in values.items()})


def whole(form: Linear) -> Linear:
    """The form, which must be an integer on the whole case."""
    if not sure(integral(form)):
        raise Undecided(f"{form.as_expr()} is not an integer")
    return form


def _as_linear(expr: sympy.Expr, values: Values) -> Linear | None:
    try:
        return linear(expr, values)
    except Undecided:
        return None
