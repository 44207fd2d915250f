"""Linear forms in the indices, such as (n − 2k)/3 + 1.

The prover requires every exponent, every index of a sequence and every side of a condition to be
such a form. Forms can be added, subtracted, and multiplied by constants:

>>> from smotzkin.algebra.letters import k, n
>>> (variable(n) - variable(k) * 2 + 1).as_expr()
-2*k + n + 1

Throughout the prover, an argument called `values` maps indices to the forms that replace them.
"""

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
    """A constant plus rational multiples of indices.

    `slopes` maps each index to its coefficient, if that is not 0. So a form is a constant exactly
    if its `slopes` are empty.
    """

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
        """The coefficient of `index`, which is 0 if it does not occur."""
        return self.slopes.get(index, fmpq(0))

    def replace(self, index: sympy.Symbol, value: Linear) -> Linear:
        """Substitute the form `value` for `index`."""
        return self + (value - variable(index)) * self.slope(index)

    @cache  # noqa: B019 (forms are few and small)
    def as_expr(self) -> sympy.Expr:
        """The form as a SymPy expression."""
        terms = (rational(slope) * index for index, slope in self.slopes.items())
        return sympy.Add(rational(self.constant), *terms)

    def as_element(self) -> Element:
        """The form as an element of the field, in which the indices are indeterminates."""
        terms = (Element.of(slope) * Element.of(index) for index, slope in self.slopes.items())
        return sum(terms, Element.of(self.constant))


Values = Mapping[sympy.Symbol, Linear]


def number(value: int | fmpq) -> Linear:
    """The linear form that is the constant `value`."""
    return Linear(fmpq(value), {})


def variable(index: sympy.Symbol) -> Linear:
    """The linear form that consists of `index` alone."""
    return Linear(fmpq(0), {index: fmpq(1)})


def linear(expr: sympy.Expr, values: Values) -> Linear:
    """Convert a SymPy expression to a linear form, replacing each index by its form in `values`.

    It raises `Undecided` if the result is not linear, as for n·k.
    """
    if expr.is_Rational:
        return number(fmpq(expr.p, expr.q))
    if expr.is_Symbol and expr in values:
        return values[expr]
    if expr.is_Add or expr.is_Mul:
        return reduce(add if expr.is_Add else mul, (linear(arg, values) for arg in expr.args))
    if expr.is_Pow and expr.exp.is_Integer and not (base := linear(expr.base, values)).slopes:
        return number(base.constant ** int(expr.exp))
    raise Undecided("an exponent, an index or a condition is not linear in the indices")
