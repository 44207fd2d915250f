"""Reducing a formula to its normal form, on one case of the range.

`Reducer.form` works from the leaves of the formula upwards. It does the arithmetic itself, rewrites
a name such as f(k) by the first fact that applies, and passes any other operation to its rule. For
example, with the fact f(k) → (t/z)ᵏ, it reduces z·f(n + 1) − t·f(n) to 0.

A *rule* is a function of the reducer, an expression and the `values` of its indices, which are
linear forms in the variables of the case. It returns a `Form` that equals the expression on the
whole case. It may also raise a `Split` to ask for smaller cases, or `Undecided` to give up.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache, reduce
from itertools import chain
from operator import add, mul
from typing import Literal

import sympy
from flint import fmpq

from smotzkin.algebra.cases import Answer, Split, nonnegative, sure, zero
from smotzkin.algebra.field import Element
from smotzkin.algebra.forms import ONE, PLAIN, Form, Monomial, Terms, as_form, unknown
from smotzkin.algebra.letters import INDICES, t
from smotzkin.algebra.linear import Linear, Values
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.definitions import TRANSPOSITION, instance
from smotzkin.proof.prover.rules.divisors import require_nonzero
from smotzkin.proof.prover.rules.facts import Fact, as_member
from smotzkin.proof.prover.rules.grounds import Ground, letters_in
from smotzkin.proof.prover.rules.indices import holds, in_variables, linear_form, whole
from smotzkin.proof.syntax import nodes, trees, work
from smotzkin.proof.syntax.names import LETTERS, head, is_name
from smotzkin.proof.syntax.size_limits import MAX_NUMBER

MAX_WRITTEN_OUT = 10_000
Rule = Callable[["Reducer", sympy.Expr, Values], Form]
End = Literal["first", "last", None]


class Reducer:
    """Computes normal forms, with `rules` for the operations and `facts` for the names.

    Whatever it cannot reduce stays in the form as an unknown, which is always sound. It collects
    the equations and rules that it has used in `grounds`. If `split_off` is "first" or "last", the
    terms at that end of each sum are taken out of the sum.
    """

    def __init__(
        self, rules: Mapping[type, Rule], facts: Sequence[Fact], split_off: End = None
    ) -> None:
        self.rules, self.facts, self.split_off = rules, facts, split_off
        self.grounds: set[Ground] = set()
        self._splits: dict[sympy.Expr, list[Split]] = defaultdict(list)
        self._letters = {fact.pattern: fact.value for fact in facts if fact.pattern in LETTERS}
        self._names: dict[object, Form | None] = {}
        self.written_out = 0

    def form(self, expr: sympy.Expr, values: Values) -> Form:
        """The normal form of `expr`, with each index replaced by its linear form in `values`."""
        work.spend(1)
        if expr.is_Rational or expr in values or type(expr) is sympy.floor:
            return as_form(linear_form(expr, values).as_element())
        if expr in self._letters:
            return self.form(self._letters[expr], values)
        if expr in LETTERS:
            return as_form(Element.of(expr))
        if is_name(expr):
            return self.name(head(expr), [whole(linear_form(arg, values)) for arg in expr.args])
        match type(expr):
            case sympy.Add:
                return reduce(add, [self.form(term, values) for term in expr.args])
            case sympy.Mul:
                return reduce(mul, [self.form(factor, values) for factor in expr.args])
            case sympy.Pow:
                return _power(self, expr.base, linear_form(expr.exp, values), values)
            case nodes.Det:
                if isinstance(expr.args[0], nodes.Transpose):
                    self.grounds.add(TRANSPOSITION)
                return self.form(as_member(expr), values)
            case nodes.Iverson:
                if isinstance(answer := holds(expr.args[0], values), bool):
                    return as_form(int(answer))
                return self.leave(trees.evaluated(in_variables(expr, values)), [answer])
            case nodes.If:
                conditions, value = expr.args
                return self.form(value, values) if sure(holds(conditions, values)) else as_form(0)
            case operation if operation in self.rules:
                return self.rules[operation](self, expr, values)
        raise Undecided(f"this method has no rule for {type(expr).__name__}")

    def name(self, name: sympy.Basic, arguments: Sequence[Linear]) -> Form:
        """The normal form of a name with these indices, such as f(k + 1), or r1 without any.

        It is rewritten by the first fact that applies on the whole case, or else stays an unknown.
        """
        key = (name, *arguments)
        if key not in self._names:
            self._names[key] = None  # if rewriting it meets it again, it is an unknown there
            try:
                self._names[key] = self._rewritten(name, arguments)
            except (Split, Undecided):
                del self._names[key]
                raise
        return self._names[key] or unknown(_member(name, arguments))

    def leave(self, expr: sympy.Expr, answers: Sequence[Answer]) -> Form:
        """Return `expr` as an unknown, and remember the splits that might let a rule reduce it.

        `answers` are the answers to the questions that the rule asked, such as whether k ≥ 0.
        """
        self._splits[expr] += [answer for answer in answers if isinstance(answer, Split)]
        return unknown(expr)

    def splits_for(self, terms: Terms) -> list[Split]:
        """The remembered splits of the case that might let a rule reduce an unknown in `terms`."""
        unknowns = {name for term in terms for name, _ in term.unknowns if name in self._splits}
        return [split for name in sorted(unknowns, key=str) for split in self._splits[name]]

    def write_out(self, terms: int) -> None:
        """Add `terms` to the count of terms that were written out, and give up past the limit."""
        self.written_out += terms
        if self.written_out > MAX_WRITTEN_OUT:
            raise Undecided(f"a proof writes out at most {MAX_WRITTEN_OUT:,} terms of sums")

    @contextmanager
    def trying(self) -> Iterator[None]:
        """A `with` block for an attempt that may fail.

        If the block raises `Undecided`, the error is suppressed, and the reducer forgets what it
        used.
        """
        grounds, names = set(self.grounds), dict(self._names)
        try:
            yield
        except Undecided:
            self.grounds, self._names = grounds, names

    def _rewritten(self, name: sympy.Basic, arguments: Sequence[Linear]) -> Form:
        """Apply the first fact that matches the name and its indices, and reduce the result."""
        answers = []
        for fact in chain(self.facts, instance(name, arguments)):
            if head(fact.pattern) == name:
                answer, values = fact.match(arguments)
                if answer is True:
                    self.grounds |= fact.grounds | letters_in(fact.value)
                    return self.form(fact.value, values)
                answers.append(answer)
        return self.leave(_member(name, arguments), answers)


def _power(reducer: Reducer, base: sympy.Expr, exponent: Linear, values: Values) -> Form:
    """The normal form of `base`**`exponent`, where the base has not been reduced yet.

    Some bases are treated specially: t may have half an integer as its exponent, a product is
    raised factor by factor, and a linear divisor such as n − 3 splits the case to see where it is
    0.
    """
    fixed = not exponent.slopes
    if base == t and fixed and exponent.constant.q == 2:
        return as_form(Element.of(sympy.sqrt(t)) ** int(2 * exponent.constant))
    if base.is_Mul:
        return reduce(mul, (_power(reducer, b, whole(exponent), values) for b in base.args))
    if base.func is sympy.factorial and fixed:  # a factorial is never zero
        return reducer.form(base, values) ** int(whole(exponent).constant)
    if fixed and exponent.constant < 0 and (divisor := _as_linear(base, values)):
        if sure(zero(divisor)):
            raise Undecided("division by zero")
        return as_form(divisor.as_element() ** int(whole(exponent).constant))
    return power(reducer.form(base, values), exponent)


def power(base: Form, exponent: Linear) -> Form:
    """Raise a normal form to an integer exponent, which may depend on the indices.

    If it does, as in t²ⁿ⁺¹, the base must be a field element without indices. If the exponent is a
    negative number, the base is first shown to be nonzero.
    """
    if any(abs(e) > MAX_NUMBER for e in (whole(exponent).constant, *exponent.slopes.values())):
        raise Undecided(f"an exponent may be at most {MAX_NUMBER:,}")
    if not exponent.slopes:
        if exponent.constant < 0:
            require_nonzero(base)
        return base ** int(exponent.constant)
    if not base.top and sure(nonnegative(exponent)):
        return as_form(int(sure(zero(exponent))))
    value = base.as_element()
    if not value or value.letters() & set(INDICES):
        raise Undecided(
            "a power has an index in its exponent, and a base that is not known or varies"
        )
    bases = ((index, _raised(value, slope)) for index, slope in exponent.slopes.items())
    monomial = Monomial(frozenset(pair for pair in bases if pair[1] != ONE))
    return as_form(_raised(value, exponent.constant), monomial)


@lru_cache(maxsize=1024)
def _raised(value: Element, exponent: fmpq) -> Element:
    """Raise a field element to an integer power, or give up if the result grows too large."""
    return (as_form(value) ** int(exponent)).top[PLAIN]


def _member(name: sympy.Basic, arguments: Sequence[Linear]) -> sympy.Expr:
    """The SymPy expression for a name with these indices, such as f(k + 1)."""
    return name(*(argument.as_expr() for argument in arguments)) if arguments else name


def _as_linear(expr: sympy.Expr, values: Values) -> Linear | None:
    """`expr` as a linear form in the variables of the case, or None if it is not linear."""
    try:
        return linear_form(expr, values)
    except Undecided:
        return None
