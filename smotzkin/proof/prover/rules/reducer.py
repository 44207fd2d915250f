"""The walk through a formula that produces its normal form on one case."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, reduce
from itertools import chain

import sympy
from flint import fmpq

from smotzkin.algebra.cases import Answer, Split, integral, nonnegative, sure, zero
from smotzkin.algebra.field import Element
from smotzkin.algebra.letters import INDICES, t
from smotzkin.algebra.linear import Linear, Values, linear
from smotzkin.algebra.terms import ONE, PLAIN, Form, Monomial, Terms, collect, element, unknown
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.definitions import instance
from smotzkin.proof.prover.rules.facts import Fact, as_member, holds
from smotzkin.proof.prover.rules.units import require_nonzero
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.names import LETTERS, head, is_name
from smotzkin.proof.syntax.nodes import Det, If, Iverson, Transpose
from smotzkin.proof.syntax.size_limits import MAX_NUMBER

Rule = Callable[["Reducer", sympy.Expr, Values], Form]


class Reducer:
    """Reduces with `facts` and with a rule for each operation, and notes the theorems it used.

    What cannot be reduced on the whole case stays as an unknown, with the questions whose answers
    might remove it. That is always sound, and often enough. With `peel`, sums give up their
    "last" or their "first" terms.
    """

    def __init__(self, rules: Mapping[type, Rule], facts: Sequence[Fact], peel: str = "") -> None:
        self.rules, self.facts, self.peel = rules, facts, peel
        self.questions: dict[sympy.Expr, list[Split]] = defaultdict(list)
        self.theorems: set[str] = set()
        self.written_out = 0  # terms of sums
        self._names: dict[object, Form | None] = {}

    def form(self, expr: sympy.Expr, values: Values) -> Form:
        """The normal form of `expr` when its indices take `values`."""
        if expr.is_Rational or expr in values:
            return element(linear(expr, values).as_element())
        if expr.is_Add or expr.is_Mul:
            forms = [self.form(arg, values) for arg in expr.args]
            return reduce(Form.plus if expr.is_Add else Form.times, forms)
        if expr.is_Pow:
            return self._power(expr.base, linear(expr.exp, values), values)
        if expr in LETTERS:
            return element(Element.of(expr))
        if is_name(expr):
            return self.name(head(expr), [whole(linear(arg, values)) for arg in expr.args])
        if isinstance(expr, Det):
            self.theorems.update(["transposition"] * isinstance(expr.args[0], Transpose))
            return self.form(as_member(expr), values)
        if isinstance(expr, Iverson):
            if isinstance(answer := holds(expr.args[0], values), bool):
                return element(int(answer))
            return self.leave(trees.evaluated(closed(expr, values)), [answer])
        if isinstance(expr, If):
            inside = sure(holds(expr.args[0], values))
            return self.form(expr.args[1], values) if inside else element(0)
        if type(expr) not in self.rules:
            raise Undecided(f"this method has no rule for {type(expr).__name__}")
        return self.rules[type(expr)](self, expr, values)

    def name(self, name: sympy.Basic, arguments: Sequence[Linear]) -> Form:
        """The normal form of a named quantity: by the first fact that applies, or unknown."""
        key = (name, *arguments)
        if key not in self._names:
            self._names[key] = None  # a name that its own rewriting meets stays as it is there
            try:
                self._names[key] = self._rewritten(name, arguments)
            except (Split, Undecided):
                del self._names[key]
                raise
        return self._names[key] or unknown(_member(name, arguments))

    def leave(self, expr: sympy.Expr, answers: Sequence[Answer]) -> Form:
        """Leave `expr` as an unknown, with the questions that are open about it."""
        self.questions[expr] += [answer for answer in answers if isinstance(answer, Split)]
        return unknown(expr)

    def questions_on(self, terms: Terms) -> list[Split]:
        """The open questions about the unknowns in `terms`."""
        unknowns = {name for term in terms for name, _ in term.unknowns if name in self.questions}
        return [question for name in sorted(unknowns, key=str) for question in self.questions[name]]

    def _rewritten(self, name: sympy.Basic, arguments: Sequence[Linear]) -> Form:
        answers = []
        for fact in chain(self.facts, instance(name, arguments)):
            if head(fact.pattern) == name:
                answer, values = fact.match(arguments)
                if answer is True:
                    self.theorems.update(filter(None, [fact.theorem]))
                    return self.form(fact.value, values)
                answers.append(answer)
        return self.leave(_member(name, arguments), answers)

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
    if any(
        abs(e) > MAX_NUMBER for e in (whole(exponent).constant, *dict(exponent.slopes).values())
    ):
        raise Undecided(f"an exponent may be at most {MAX_NUMBER:,}")
    if not exponent.slopes:
        if exponent.constant < 0:
            require_nonzero(base)
        return base.power(int(exponent.constant))
    if not base.top and sure(nonnegative(exponent)):
        return element(int(sure(zero(exponent))))
    value = base.as_element()
    if not value or value.letters() & set(INDICES):
        raise Undecided(
            "a power has an index in its exponent, and a base that is not known or varies"
        )
    bases = ((index, _raised(value, slope)) for index, slope in exponent.slopes)
    monomial = Monomial(frozenset(pair for pair in bases if pair[1] != ONE))
    return Form(collect([(monomial, _raised(value, exponent.constant))]))


@lru_cache(maxsize=1024)
def _raised(value: Element, exponent: fmpq) -> Element:
    return element(value).power(int(exponent)).top[PLAIN]


def closed(expr: sympy.Expr, values: Values) -> sympy.Expr:
    """The expression in the variables of the case."""
    return trees.substitute(expr, {index: form.as_expr() for index, form in values.items()})


def whole(form: Linear) -> Linear:
    """The form, which must be an integer on the whole case."""
    if not sure(integral(form)):
        raise Undecided("an index or an exponent is not an integer")
    return form


def _member(name: sympy.Basic, arguments: Sequence[Linear]) -> sympy.Expr:
    return name(*(argument.as_expr() for argument in arguments)) if arguments else name


def _as_linear(expr: sympy.Expr, values: Values) -> Linear | None:
    try:
        return linear(expr, values)
    except Undecided:
        return None
