"""The value of a formula for given indices: a rational number, or a series in √z or √t."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from math import factorial, prod
from operator import add, mul
from typing import NamedTuple

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from smotzkin.algebra.letters import t, x, z
from smotzkin.algebra.linear import Undecided, number
from smotzkin.algebra.series import Series
from smotzkin.combinatorics.definition import classify
from smotzkin.proof.language import names, nodes, trees
from smotzkin.proof.rules.facts import Fact
from smotzkin.proof.witness import objects
from smotzkin.proof.witness.objects import Value

_COMPARE = {
    "==": "__eq__",
    "!=": "__ne__",
    "<": "__lt__",
    "<=": "__le__",
    ">": "__gt__",
    ">=": "__ge__",
}


class Point(NamedTuple):
    """Values of the indices, the claims' own definitions, and how series are expanded.

    >>> from smotzkin.notation import Coefficient, n
    >>> Point({n: 4}).value(Coefficient(x, n, t))
    30
    """

    indices: Mapping[sympy.Symbol, int]
    definitions: Sequence[Fact] = ()
    letter: sympy.Symbol = z
    length: int = 96

    def value(self, expr: sympy.Basic) -> Value:
        """The value of `expr` here."""
        if expr.is_Rational:
            return fmpq(expr.p, expr.q)
        if expr in self.indices:
            return fmpq(self.indices[expr])
        if expr.is_Add or expr.is_Mul:
            return reduce(add if expr.is_Add else mul, map(self.value, expr.args))
        if names.is_name(expr):
            return self._name(expr)
        if expr.is_Symbol:
            if expr not in (letters := objects.letters(self.letter, self.length)):
                raise Undecided(f"{expr} has no value in a series in {self.letter}")
            return letters[expr]
        if (operation := getattr(self, f"_{type(expr).__name__.lower()}", None)) is None:
            raise Undecided(f"{expr} cannot be evaluated")
        return operation(*expr.args)

    def integer(self, expr: sympy.Basic) -> int:
        """The value of `expr`, which must be an integer."""
        value = self.value(expr)
        if isinstance(value, Series) or value.q != 1:
            raise Undecided(f"{trees.evaluated(expr)} is not an integer")
        return int(value)

    def meets(self, condition: sympy.Basic) -> bool:
        """Does the condition hold here?"""
        if isinstance(condition, sympy.And | sympy.Or):
            answers = [self.meets(part) for part in condition.args]
            return all(answers) if isinstance(condition, sympy.And) else any(answers)
        if isinstance(condition, sympy.Not):
            return not self.meets(condition.args[0])
        if isinstance(condition, Relational):
            left, right = map(self.value, condition.args)
            return bool(getattr(left, _COMPARE[condition.rel_op])(right))
        if isinstance(condition, nodes.Congruent):
            first, second, modulus = map(self.integer, condition.args)
            return ((first - second) % modulus == 0) != isinstance(condition, nodes.Incongruent)
        return bool(condition)

    def at(self, index: sympy.Symbol, value: int) -> Point:
        """The point with one index set."""
        return self._replace(indices={**self.indices, index: value})

    def _name(self, expr: sympy.Expr) -> Value:
        name, arguments = names.head(expr), tuple(map(self.integer, expr.args))
        if name in names.POWER_SERIES:
            if self.letter != z and name not in names.COUNTS:
                raise Undecided(f"{expr} has no value in a series in {self.letter}")
            return objects.named_value(name, arguments, self.length)
        for fact in self.definitions:
            if names.head(fact.pattern) == name:
                applies, values = fact.match([number(argument) for argument in arguments])
                if applies:
                    inner = {index: int(form.constant) for index, form in values.items()}
                    return self._replace(indices=inner).value(fact.value)
        raise Undecided(f"{expr} has no meaning here: define it, or recall the claim that does")

    def _pow(self, base: sympy.Expr, exponent: sympy.Expr) -> Value:
        if base == t and (power := self.value(exponent)).q == 2:
            return self.value(t).sqrt() ** int(power.p)
        return self.value(base) ** self.integer(exponent)

    def _binomial(self, top: sympy.Expr, bottom: sympy.Expr) -> Value:
        start, size = self.integer(top), self.integer(bottom)
        return fmpq(prod(range(start, start - size, -1)), factorial(size)) if size >= 0 else fmpq(0)

    def _factorial(self, argument: sympy.Expr) -> Value:
        return fmpq(factorial(self.integer(argument)))

    def _floor(self, argument: sympy.Expr) -> Value:
        return fmpq(self.value(argument).floor())

    def _iverson(self, condition: sympy.Basic) -> Value:
        return fmpq(int(self.meets(condition)))

    def _sum(self, term: sympy.Expr, limits: sympy.Tuple) -> Value:
        index, low, high = limits[0], self.integer(limits[1]), limits[2]
        last = low + self.length // 4 if high == sympy.oo else int(self.value(high).floor())
        total: Value = sum((self.at(index, at).value(term) for at in range(low, last + 1)), fmpq(0))
        if high != sympy.oo:
            return total
        dropped = [self.at(index, last + step).value(term) for step in (1, 2, 3)]
        if not all(isinstance(value, Series) for value in dropped):
            raise Undecided("an infinite sum of numbers")
        return total.cut(min(value.order for value in dropped))

    def _limit(self, series: sympy.Expr, index: sympy.Symbol) -> Value:
        far = 10 + 2 * sum(map(abs, self.indices.values()))
        one, other = (self.at(index, at).value(series) for at in (far, far + 1))
        if not isinstance(one, Series):
            raise Undecided("a limit of numbers")
        return one.cut((one - other).order)

    def _coefficient(self, letter: sympy.Symbol, exponent: sympy.Expr, series: sympy.Expr) -> Value:
        place = self.integer(exponent) * (6 if letter == x else 2)
        inner = self._replace(letter=z if letter == x else letter)
        value = inner.value(series)
        if isinstance(value, Series) and value.known <= place:
            missing = place - value.known + 24  # a multiple of 48 in all, for the caches
            value = inner._replace(length=self.length + missing + -missing % 48).value(series)
        return value[place] if isinstance(value, Series) else value * int(place == 0)

    def _contour(self, integrand: sympy.Expr, letter: sympy.Symbol) -> Value:
        return self._coefficient(letter, sympy.S.NegativeOne, integrand)

    def _truncated(self, series: sympy.Expr, terms: sympy.Tuple) -> Value:
        value = self.value(series)
        kept = value.cut(1 + max((0 * value + self.value(term)).order for term in terms))
        return Series(kept.polynomial, value.known, kept.order)

    def _det(self, matrix: sympy.Basic, size: sympy.Expr) -> Value:
        coefficients = objects.determinant(trees.evaluated(matrix), self.integer(size))
        return objects.in_z(coefficients, self.length)

    def _denominatordegree(self, function: sympy.Symbol) -> Value:
        series = names.COEFFICIENTS_IN_U[function]
        return fmpq(objects.recurrence_order(lambda level: self.value(series(level + 1))))

    def _member(self, word: sympy.Basic, count: sympy.Expr) -> Value:
        length, level = map(self.integer, count.args)
        kind = classify(word.name, reverse=count.name in "cd")
        return fmpq(int(kind == (count.name, level) and len(word.name) == length))

    def _bijection(self, count: sympy.Expr, rises: sympy.Tuple, *walks: sympy.Expr) -> Value:
        paths = (count.name, self.integer(count.args[0]), self.integer(count.args[1]))
        steps = [self.integer(rise) for rise in rises]
        return fmpq(int(objects.is_bijection(paths, steps, *map(self.integer, walks))))
