"""Linear forms in the indices, such as (n − 2k)/3 + 1."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, reduce
from typing import NamedTuple

import sympy
from flint import fmpq

from smotzkin.algebra.field import Element, rational
from smotzkin.errors import Undecided


class Linear(NamedTuple):
    """A constant plus rational multiples of indices. `slopes` has the nonzero coefficients."""

    constant: fmpq
    slopes: frozenset[tuple[sympy.Symbol, fmpq]] = frozenset()

    def plus(self, other: Linear | int) -> Linear:
        """The sum."""
        if isinstance(other, int):
            return Linear(self.constant + other, self.slopes)
        if not (self.slopes and other.slopes):
            return Linear(self.constant + other.constant, self.slopes or other.slopes)
        slopes = dict(self.slopes)
        for index, slope in other.slopes:
            slopes[index] = slopes.get(index, 0) + slope
        return Linear(self.constant + other.constant, frozenset(s for s in slopes.items() if s[1]))

    def minus(self, other: Linear) -> Linear:
        """The difference."""
        return self.plus(other.times(-1))

    def times(self, factor: fmpq | int) -> Linear:
        """The multiple."""
        if factor == 1 or not self.slopes:
            return Linear(self.constant * factor, self.slopes)
        slopes = frozenset((index, slope * factor) for index, slope in self.slopes if factor)
        return Linear(self.constant * factor, slopes)

    def product(self, other: Linear) -> Linear:
        """The product, of which one factor must be constant."""
        if self.slopes and other.slopes:
            raise Undecided("an exponent or an index is not linear in the indices")
        return other.times(self.constant) if other.slopes else self.times(other.constant)

    def slope(self, index: sympy.Symbol) -> fmpq:
        """The coefficient of `index`."""
        return dict(self.slopes).get(index, fmpq(0))

    def replace(self, index: sympy.Symbol, value: Linear) -> Linear:
        """The form with `value` for `index`."""
        return self.plus(value.minus(variable(index)).times(self.slope(index)))

    @cache  # noqa: B019 (forms are few and small)
    def as_expr(self) -> sympy.Expr:
        """The same form for SymPy."""
        return sympy.Add(rational(self.constant), *(rational(c) * v for v, c in self.slopes))

    def as_element(self) -> Element:
        """The same form in the field."""
        terms = (Element.of(slope) * Element.of(index) for index, slope in self.slopes)
        return sum(terms, Element.of(self.constant))


Values = Mapping[sympy.Symbol, Linear]


def number(value: int | fmpq) -> Linear:
    """The constant form."""
    return Linear(fmpq(value))


def variable(index: sympy.Symbol) -> Linear:
    """The form that is one index."""
    return Linear(fmpq(0), frozenset({(index, fmpq(1))}))


def linear(expr: sympy.Expr, values: Values) -> Linear:
    """The linear form that `expr` becomes when its indices take `values`."""
    if expr.is_Rational:
        return number(fmpq(expr.p, expr.q))
    if expr.is_Symbol and expr in values:
        return values[expr]
    if expr.is_Add or expr.is_Mul:
        forms = (linear(arg, values) for arg in expr.args)
        return reduce(Linear.plus if expr.is_Add else Linear.product, forms)
    if expr.is_Pow and expr.exp.is_Integer and not (base := linear(expr.base, values)).slopes:
        return number(base.constant ** int(expr.exp))
    raise Undecided("an exponent, an index or a condition is not linear in the indices")
