"""The normal form of a formula that has indices in its exponents, or unknown quantities.

A *term* is a coefficient from the field times a *monomial*. The monomial is a product of powers
such as (t/z)ⁿ, with one base for each index, and of *unknowns*. An unknown is any quantity that the
prover cannot reduce further, such as D(h + 2), n! or a sum. A `Form` is a quotient of two sums of
terms, in which like terms are collected:

>>> y = unknown(sympy.Symbol("y"))
>>> ((y + as_form(1)) ** 2 - y * y).as_expr()
2*y + 1

If no term is left in the numerator, the formula is 0, whatever values the unknowns have. The
converse can fail, since the unknowns may be related.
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
    """A term without its coefficient, such as (t/z)ⁿ · D(h)².

    `bases` has the pairs (index, base), here (n, t/z). `unknowns` has the pairs (unknown,
    exponent), here (D(h), 2).
    """

    bases: frozenset[tuple[sympy.Symbol, Element]] = frozenset()
    unknowns: frozenset[tuple[sympy.Expr, int]] = frozenset()

    def times(self, other: Monomial, exponent: int = 1) -> Monomial:
        """Multiply this monomial by a power of `other`. The exponent −1 gives their quotient."""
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
        """The base that is raised to the power `index`: t/z for (t/z)ⁿ and n, and by default 1."""
        return dict(self.bases).get(index, ONE)

    def factors(self) -> list[sympy.Expr]:
        """The powers in the monomial as unsimplified SymPy expressions, in a fixed order."""
        powers = [sympy.Pow(base.as_expr(), v, evaluate=False) for v, base in self.bases]
        powers += [v if e == 1 else sympy.Pow(v, e, evaluate=False) for v, e in self.unknowns]
        return sorted(powers, key=str)


Terms = dict[Monomial, Element]
PLAIN = Monomial()
_UNIT = {PLAIN: ONE}  # never changed in place


@dataclass
class Form:
    """The quotient `top`/`bottom` of two sums, each a dictionary from monomials to coefficients.

    The form is 0 if `top` is empty. Before taking a negative power, the caller must show that the
    form is not 0.
    """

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
        """The form as an element of the field, or None if it has unknowns or powers such as tⁿ."""
        if set(self.top) <= {PLAIN} and set(self.bottom) == {PLAIN}:
            return self.top.get(PLAIN, Element.of(0)) / self.bottom[PLAIN]
        return None

    def as_expr(self) -> sympy.Expr:
        """The form as a SymPy expression."""
        top, bottom = (
            sympy.Add(*(sympy.Mul(c.as_expr(), *m.factors()) for m, c in terms.items()))
            for terms in (self.top, self.bottom)
        )
        return top / bottom


def collect(terms: Iterable[tuple[Monomial, Element]]) -> Terms:
    """Add the coefficients of equal monomials, and drop the terms whose coefficient is 0."""
    total: Terms = {}
    for monomial, coefficient in terms:
        total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def as_form(value: Element | fmpq | int, monomial: Monomial = PLAIN) -> Form:
    """The form with the single term `value` times `monomial`. By default, that is just `value`."""
    coefficient = value if isinstance(value, Element) else Element.of(value)
    return Form(collect([(monomial, coefficient)]), _UNIT)


def unknown(name: sympy.Expr) -> Form:
    """The form that consists of `name` alone, treated as an indeterminate."""
    return as_form(ONE, Monomial(unknowns=frozenset({(name, 1)})))


def _size(terms: Terms) -> int:
    """The number of monomials in all coefficients, which measures the cost of multiplying."""
    return sum(len(c.top) + len(c.bottom) for c in terms.values())


def _product(left: Terms, right: Terms) -> Terms:
    """Multiply out two sums of terms, or raise `Undecided` if that would take too long."""
    if right is _UNIT or left is _UNIT:
        return left if right is _UNIT else right
    if _size(left) * _size(right) > MAX_WORK:
        raise Undecided("a product is too large to multiply out")
    return collect((m.times(n), c * d) for m, c in left.items() for n, d in right.items())
