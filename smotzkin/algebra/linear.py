"""Linear forms in the indices, such as (n − 2k)/3 + 1."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, reduce
from operator import add, mul

import sympy
from flint import fmpq

from smotzkin.algebra.field import Element, rational
from smotzkin.errors import Undecided


@dataclass
class Linear:
    """A linear form in the indices. `slopes` maps each index that occurs to its coefficient."""

    constant: fmpq
    slopes: Mapping[sympy.Symbol, fmpq]

    def __post_init__(self) -> None:
        self.slopes = {index: slope for index, slope in self.slopes.items() if slope}

    def __hash__(self) -> int:
        return hash((self.constant, frozenset(self.slopes.items())))

    def __add__(self, other: Linear | int) -> Linear:
        if isinstance(other, int):
            return Linear(self.constant + other, self.slopes)
        added = {index: self.slope(index) + slope for index, slope in other.slopes.items()}
        return Linear(self.constant + other.constant, {**self.slopes, **added})

    def __neg__(self) -> Linear:
        return self * -1

    def __sub__(self, other: Linear | int) -> Linear:
        return self + -other

    def __mul__(self, other: Linear | fmpq | int) -> Linear:
        if not isinstance(other, Linear):
            return Linear(self.constant * other, {v: c * other for v, c in self.slopes.items()})
        if self.slopes and other.slopes:
            raise Undecided("an exponent or an index is not linear in the indices")
        return other * self.constant if other.slopes else self * other.constant

    def slope(self, index: sympy.Symbol) -> fmpq:
        """The coefficient of `index`."""
        return self.slopes.get(index, fmpq(0))

    def replace(self, index: sympy.Symbol, value: Linear) -> Linear:
        """The form with `value` for `index`."""
        return self + (value - variable(index)) * self.slope(index)

    @cache  # noqa: B019 (forms are few and small)
    def as_expr(self) -> sympy.Expr:
        """The same form for SymPy."""
        terms = (rational(slope) * index for index, slope in self.slopes.items())
        return sympy.Add(rational(self.constant), *terms)

    def as_element(self) -> Element:
        """The same form in the field."""
        terms = (Element.of(slope) * Element.of(index) for index, slope in self.slopes.items())
        return sum(terms, Element.of(self.constant))


Values = Mapping[sympy.Symbol, Linear]


def number(value: int | fmpq) -> Linear:
    """The constant form."""
    return Linear(fmpq(value), {})


def variable(index: sympy.Symbol) -> Linear:
    """The form that is one index."""
    return Linear(fmpq(0), {index: fmpq(1)})


def linear(expr: sympy.Expr, values: Values) -> Linear:
    """The linear form that `expr` becomes when its indices take `values`."""
    if expr.is_Rational:
        return number(fmpq(expr.p, expr.q))
    if expr.is_Symbol and expr in values:
        return values[expr]
    if expr.is_Add or expr.is_Mul:
        return reduce(add if expr.is_Add else mul, (linear(arg, values) for arg in expr.args))
    if expr.is_Pow and expr.exp.is_Integer and not (base := linear(expr.base, values)).slopes:
        return number(base.constant ** int(expr.exp))
    raise Undecided("an exponent, an index or a condition is not linear in the indices")
