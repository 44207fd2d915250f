"""Normal forms with symbolic exponents and unknowns.

A term is a field element, times powers such as (t/z)ⁿ with one base for each variable, times
unknowns such as D(h + 2). Like terms are collected; a form is 0 if no term is left.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import sympy
from flint import fmpq

from smotzkin.algebra.field import Element
from smotzkin.errors import Undecided

MAX_WORK = 1_000_000  # pairs of terms in one product
ONE = Element.of(1)


class Monomial(NamedTuple):
    """A product of powers: base**variable for each of `bases`, and unknown**exponent."""

    bases: frozenset[tuple[sympy.Symbol, Element]] = frozenset()
    unknowns: frozenset[tuple[sympy.Expr, int]] = frozenset()

    def times(self, other: Monomial, exponent: int = 1) -> Monomial:
        """The product with a power of `other`."""
        if other == PLAIN:
            return self
        bases, unknowns = dict(self.bases), dict(self.unknowns)
        for index, base in other.bases:
            bases[index] = bases.get(index, ONE) * base**exponent
        for unknown, power in other.unknowns:
            unknowns[unknown] = unknowns.get(unknown, 0) + power * exponent
        return Monomial(
            frozenset(pair for pair in bases.items() if pair[1] != ONE),
            frozenset(pair for pair in unknowns.items() if pair[1]),
        )

    def base(self, index: sympy.Symbol) -> Element:
        """The element that is raised to the power `index`."""
        return dict(self.bases).get(index, ONE)

    def factors(self) -> list[sympy.Expr]:
        """The factors for SymPy, in a fixed order and not simplified."""
        powers = [sympy.Pow(base.as_expr(), v, evaluate=False) for v, base in self.bases]
        powers += [v if e == 1 else sympy.Pow(v, e, evaluate=False) for v, e in self.unknowns]
        return sorted(powers, key=str)


Terms = dict[Monomial, Element]
PLAIN = Monomial()
_UNIT = {PLAIN: ONE}  # never changed in place


@dataclass
class Form:
    """A quotient of two sums of terms. The caller of a negative `power` must show it is not 0."""

    top: Terms
    bottom: Terms

    def __add__(self, other: Form) -> Form:
        if not self.top or not other.top:
            return self if self.top else other
        if self.bottom == other.bottom:
            return Form(collect([*self.top.items(), *other.top.items()]), self.bottom)
        left, right = _product(self.top, other.bottom), _product(other.top, self.bottom)
        return Form(collect([*left.items(), *right.items()]), _product(self.bottom, other.bottom))

    def __sub__(self, other: Form) -> Form:
        return self + Form({m: -c for m, c in other.top.items()}, other.bottom)

    def __mul__(self, other: Form) -> Form:
        return Form(_product(self.top, other.top), _product(self.bottom, other.bottom))

    def __pow__(self, exponent: int) -> Form:
        if exponent < 0:
            return self._inverse() ** -exponent
        if exponent < 2:
            return self if exponent else as_form(1)
        root = self ** (exponent // 2)
        return root * root * self if exponent % 2 else root * root

    def _inverse(self) -> Form:
        if len(self.top) != 1:
            return Form(self.bottom, self.top)
        ((monomial, coefficient),) = self.top.items()
        return Form(_product(self.bottom, {PLAIN.times(monomial, -1): coefficient.inverse}), _UNIT)

    def as_element(self) -> Element | None:
        """The form as an element of the field, if it is one."""
        if set(self.top) <= {PLAIN} and set(self.bottom) == {PLAIN}:
            return self.top.get(PLAIN, Element.of(0)) / self.bottom[PLAIN]
        return None

    def as_expr(self) -> sympy.Expr:
        """The same form as a SymPy expression."""
        top, bottom = (
            sympy.Add(*(sympy.Mul(c.as_expr(), *m.factors()) for m, c in terms.items()))
            for terms in (self.top, self.bottom)
        )
        return top / bottom


def collect(terms: Iterable[tuple[Monomial, Element]]) -> Terms:
    """Add like terms and drop those that vanish."""
    total: Terms = {}
    for monomial, coefficient in terms:
        total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def as_form(value: Element | fmpq | int, monomial: Monomial = PLAIN) -> Form:
    """The form of a field element."""
    coefficient = value if isinstance(value, Element) else Element.of(value)
    return Form(collect([(monomial, coefficient)]), _UNIT)


def unknown(name: sympy.Expr) -> Form:
    """The form of a quantity about which nothing is known."""
    return as_form(ONE, Monomial(unknowns=frozenset({(name, 1)})))


def _size(terms: Terms) -> int:
    return sum(len(c.top) + len(c.bottom) for c in terms.values())


def _product(left: Terms, right: Terms) -> Terms:
    if right is _UNIT or left is _UNIT:
        return left if right is _UNIT else right
    if _size(left) * _size(right) > MAX_WORK:
        raise Undecided("a product is too large to multiply out")
    return collect((m.times(n), c * d) for m, c in left.items() for n, d in right.items())
