"""The value of a formula for given indices: a rational number, or a truncated series.

A series is expanded in ε, which is √z or √t, because W begins with 2√t. So lengths and orders count
half powers: as a series in √z, the term z³ has the order 6.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, reduce
from itertools import pairwise
from math import factorial
from operator import add, eq, ge, gt, le, lt, mul, ne, not_
from typing import Any, NamedTuple

import sympy
from flint import fmpq, fmpz
from sympy.logic.boolalg import BooleanFunction

from smotzkin.algebra.letters import t, x, z
from smotzkin.algebra.series import Series
from smotzkin.combinatorics.definition import classify
from smotzkin.errors import Undecided
from smotzkin.proof.evaluator import named_values, tails
from smotzkin.proof.evaluator.named_values import Value
from smotzkin.proof.syntax import names, nodes, trees, work
from smotzkin.proof.syntax.size_limits import MAX_BITS, MAX_INDEX, MAX_LISTED, MAX_NUMBER, MAX_SIZE
from smotzkin.proof.syntax.statements import Equation

_LIMITED_BY_SIZE = {*names.DETERMINANTS, names.D_replaced, names.f_truncated, names.tau}


@lru_cache(maxsize=4096)
def _sorted_indices(expr: sympy.Basic) -> list[sympy.Symbol]:
    """The free indices of `expr` in alphabetical order."""
    return sorted(trees.free_indices(expr), key=str)


def _cost_of_determinant(size: int) -> float:
    """About how many steps of work a determinant with `size` rows takes, for `work.spend`."""
    return (max(size, 0) / 12) ** 4


class Point(NamedTuple):
    """A value for each index, together with all else that is needed to evaluate a formula.

    `definitions` give the names that are not built in. A series is expanded in the square root of
    `letter`, to `length` terms. `setting` selects the values of w, u and X from `SETTINGS`. `terms`
    counts the terms of the enclosing sums, for the limit on their size. Points that share a `memo`
    compute a subexpression only once for each value of the indices that it contains.

    >>> from smotzkin.notation import a, n
    >>> Point({n: 6}).value(a(n, 0) + 1)
    4
    """

    indices: Mapping[sympy.Symbol, int]
    definitions: Sequence[Equation] = ()
    letter: sympy.Symbol = z
    length: int = 96
    setting: int = 0
    terms: int = 1
    memo: dict[object, Value] | None = None

    def value(self, expr: sympy.Basic) -> Value:
        """The value of `expr` at this point: a rational number or a truncated series."""
        if expr.is_Rational:
            return fmpq(expr.p, expr.q)
        if expr.is_Symbol and (index := self.indices.get(expr)) is not None:
            return fmpq(index)
        if self.memo is None or len(own := _sorted_indices(expr)) == len(self.indices):
            return self._computed(expr)
        indices = map(self.indices.get, own)
        key = (expr, id(self.definitions), self.letter, self.length, self.setting, *indices)
        if (value := self.memo.get(key)) is None:
            value = self.memo[key] = self._computed(expr)
        return value

    def _computed(self, expr: sympy.Basic) -> Value:
        """The value of an operation, a name or a letter, computed without looking it up in the
        memo.
        """
        work.spend(self.length / 400)
        if (operation := _OPERATIONS.get(type(expr))) is not None:
            return operation(self, *expr.args)
        if names.is_name(expr):
            return self._name(expr)
        if expr not in names.LETTERS:
            raise Undecided(f"the evaluator does not know {trees.quoted(expr)}")
        letters = named_values.letters(self.letter, self.length, self.setting)
        if expr not in letters:
            raise Undecided(f"{expr} has no value in a series in {self.letter}")
        return letters[expr]

    def integer(self, expr: sympy.Basic, limit: int | None = None) -> int:
        """The value of `expr`, which must be an integer, of absolute value at most `limit`."""
        value = self.value(expr)
        if isinstance(value, Series) or value.q != 1:
            raise Undecided(f"{trees.quoted(trees.evaluated(expr))} is not an integer")
        if limit is not None and abs(value) > limit:
            raise Undecided(f"{trees.quoted(trees.evaluated(expr))} is past the limit of {limit:,}")
        return int(value)

    def meets(self, condition: sympy.Basic) -> bool:
        """Whether the condition holds at this point."""
        if type(condition) not in _CONDITIONS:
            raise Undecided(f"the evaluator does not know the condition {trees.quoted(condition)}")
        joined = isinstance(condition, BooleanFunction)
        parts = [self.meets(part) if joined else self.value(part) for part in condition.args]
        return bool(_CONDITIONS[type(condition)](*parts))

    def at(self, index: sympy.Symbol, value: int) -> Point:
        """A copy of this point in which `index` has the given value."""
        return Point({**self.indices, index: value}, *self[1:])

    def _name(self, expr: sympy.Expr) -> Value:
        """The value of a name such as D(h) or r1, by its built-in meaning or else by its
        definition.
        """
        name = names.head(expr)
        limit = MAX_SIZE if name in _LIMITED_BY_SIZE else MAX_INDEX
        arguments = tuple(self.integer(argument, limit) for argument in expr.args)
        if name in _LIMITED_BY_SIZE:
            work.spend(_cost_of_determinant(arguments[0]))
        if name in names.POWER_SERIES:
            if self.letter != z and name not in names.COUNTS:
                raise Undecided(f"{expr} has no value in a series in {self.letter}")
            return named_values.named_value(
                name, arguments, self.length, 0 if arguments else self.setting
            )
        for definition in self.definitions:
            if names.head(definition.left) == name and (
                point := self._matching(definition, arguments)
            ):
                return point.value(definition.right)
        raise Undecided(f"{trees.evaluated(expr)} is outside the range of its definition")

    def _matching(self, definition: Equation, arguments: Sequence[int]) -> Point | None:
        """The indices at which the left side of `definition` has these `arguments`, as a point.

        For the definition E(2*n + 1) = … and the argument 7, that is n = 3. The result is None if
        there is no such point in the range of the definition.
        """
        left, right, where = definition
        point = self._replace(indices={})
        pairs = zip(left.args, arguments, strict=True)
        for argument, wanted in sorted(pairs, key=lambda pair: len(_sorted_indices(pair[0]))):
            new = [index for index in _sorted_indices(argument) if index not in point.indices]
            if len(new) > 1:
                return None
            for index in new:  # solve for it as if the argument were linear, and check below
                at_0, at_1 = (point.at(index, place).value(argument) for place in (0, 1))
                point = point.at(index, int((wanted - at_0) / (at_1 - at_0 or 1)))
            if point.value(argument) != wanted:
                return None
        determined = all(trees.free_indices(y) <= point.indices.keys() for y in (right, *where))
        return point if determined and all(map(point.meets, where)) else None

    def _pow(self, base: sympy.Expr, exponent: sympy.Expr) -> Value:
        """The value of a power. The exponent must be an integer, or half of one for the base t."""
        if base == t and (power := self.value(exponent)).q == 2:
            return self.value(t).sqrt() ** int(power.p)
        value = self.value(base)
        power = self.integer(exponent, None if base in (z, t, x) else MAX_NUMBER)
        first = value.polynomial[0] if isinstance(value, Series) else value
        if (first.height_bits() - 1) * abs(power) > MAX_BITS:
            raise Undecided(f"a power may have {MAX_BITS:,} binary digits")
        return value**power if power else fmpq(1)

    def _binomial(self, top: sympy.Expr, bottom: sympy.Expr) -> Value:
        """The value of top·(top − 1)···(top − bottom + 1)/bottom!, which is 0 for a negative
        bottom.
        """
        start, size = self.integer(top), self.integer(bottom, MAX_NUMBER)
        if size < 0:
            return fmpq(0)
        return fmpq(fmpz(start - size + 1).rising(size) // factorial(size))

    def _factorial(self, argument: sympy.Expr) -> Value:
        if (count := self.integer(argument, MAX_NUMBER)) < 0:
            raise Undecided("the factorial of a negative number")
        return fmpq(factorial(count))

    def _sum(self, term: sympy.Expr, limits: sympy.Tuple) -> Value:
        """The value of a sum, found by adding its terms. `limits` is (index, low, high).

        An infinite sum is stopped early, and the result is cut off at the lowest order that any of
        the remaining terms could have.
        """
        index, low, high = limits[0], self.integer(limits[1]), limits[2]
        last = low + self.length // 4 if high == sympy.oo else int(self.value(high).floor())
        inner = self._replace(terms=self.terms * max(last + 1 - low, 1))
        if inner.terms > MAX_NUMBER:
            raise Undecided(f"sums may have {MAX_NUMBER:,} terms")
        total: Value = sum(
            (inner.at(index, at).value(term) for at in range(low, last + 1)), fmpq(0)
        )
        if high != sympy.oo:
            return total
        rest, summand = inner.at(index, last + 1), tails.unfolded(term, self.definitions)
        known = tails.first_order(summand, index, rest.indices, rest._order, rest.value)
        return Series([], known) + total

    def _limit(self, series: sympy.Expr, index: sympy.Symbol) -> Value:
        """An estimate of the limit of `series` as `index` tends to infinity.

        It is the initial terms on which the series agrees at five large values of the index. If the
        later values do not agree further than the earlier ones, the limit is refused.
        """
        far = tails.late_enough(tails.unfolded(series, self.definitions), index, self.indices)
        terms = [self.at(index, far + step)._series(series) for step in range(5)]
        gaps = [one - other for one, other in pairwise(terms)]
        early, late = (min(gap.order for gap in pair) for pair in (gaps[:2], gaps[2:]))
        if any(gaps[2:]) and late <= early:
            raise Undecided(
                f"the limit of {trees.quoted(series)} is outside the language, because its "
                "coefficients keep changing. The language has only limits of power series in "
                "which each coefficient is constant in the end, such as Limit(t**h, h) = 0"
            )
        return terms[0].cut(min(early, late))

    def _coefficient(self, letter: sympy.Symbol, exponent: sympy.Expr, series: sympy.Expr) -> Value:
        """The coefficient of letter**exponent in `series`."""
        step = 3 if letter == x else 1
        place = 2 * step * self.integer(exponent, MAX_INDEX // step)
        return self._expanded(series, letter, place)[place]

    def _contour(self, integrand: sympy.Expr, letter: sympy.Symbol) -> Value:
        """The contour integral round 0, divided by 2πi, which is the coefficient of 1/letter."""
        step = 6 if letter == x else 2
        series = self._expanded(integrand, letter, 0)
        if any(series[e] for e in range(series.order, series.known) if e % step):
            raise Undecided(f"{trees.quoted(integrand)} is not single-valued in {letter}")
        return series[-step]

    def _series(self, expr: sympy.Expr) -> Series:
        """The value of `expr` as a series, even if it is a constant."""
        value = self.value(expr)
        return value if isinstance(value, Series) else Series([value], self.length)

    def _order(self, expr: sympy.Expr) -> int:
        """The exponent of the first nonzero term of `expr`, counted in half powers."""
        return self._series(expr).order

    def _expanded(self, expr: sympy.Expr, letter: sympy.Symbol, place: int) -> Series:
        """`expr` as a series in √letter, long enough to include the term of order `place`."""
        inner = self._replace(letter=z if letter == x else letter)
        while isinstance(value := inner.value(expr), Series):
            if value.known > place or inner.length > 4 * MAX_INDEX:
                return value
            inner = inner._replace(length=2 * inner.length)
        return Series([value], max(place, 0) + 1)

    def _truncated(self, series: sympy.Expr, terms: sympy.Expr, powers: sympy.Tuple) -> Value:
        """The value of a `Truncated` node, which equals `terms` exactly if `series` begins with
        them.

        It is `terms` plus the difference between the two, up to the highest of the `powers`.
        """
        shown = self._series(terms)
        rest = self._series(series) - shown
        kept = rest.cut(1 + max(self._series(power).order for power in powers))
        return shown + Series(kept.polynomial, rest.known, kept.order if kept else rest.known)

    def _det(self, matrix: sympy.Basic, size: sympy.Expr) -> Value:
        """The determinant of the leading submatrix with `size` rows, as a series in z."""
        work.spend(_cost_of_determinant(rows := self.integer(size, MAX_SIZE)))
        coefficients = named_values.determinant(trees.evaluated(matrix), rows)
        return named_values.in_z(coefficients, self.length)

    def _denominator_degree(self, function: sympy.Symbol) -> Value:
        """The degree in u of the denominator of a generating function such as A(z,u).

        It is found as the order of the linear recurrence that the first coefficients satisfy.
        """
        series = names.COEFFICIENTS_IN_U[function]
        return fmpq(named_values.recurrence_order(lambda level: self.value(series(level + 1))))

    def _member(self, word: sympy.Basic, count: sympy.Expr) -> Value:
        """1 if `word` is one of the paths that `count`, such as a(3, 0), counts, and 0 if it is
        not.
        """
        length, level = map(self.integer, count.args)
        kind = classify(word.name, reverse=count.name in "cd")
        return fmpq(int(kind == (count.name, level) and len(word.name) == length))

    def _bijection(self, count: sympy.Expr, rises: sympy.Tuple, *walks: sympy.Expr) -> Value:
        """1 if replacing h, u and d by the `rises` is a bijection from paths to walks, and 0 if
        not.

        The paths are those that `count` counts, and `walks` has the length and the last level of
        the walks. Both sets are listed in full.
        """
        paths = count.name, self.integer(count.args[0], MAX_LISTED), self.integer(count.args[1])
        steps = [self.integer(rise) for rise in rises]
        length, level = self.integer(walks[0], MAX_LISTED), self.integer(walks[1])
        return fmpq(int(named_values.is_bijection(paths, steps, length, level)))


_OPERATIONS: dict[type, Callable[..., Any]] = {
    sympy.Add: lambda point, *terms: reduce(add, map(point.value, terms)),
    sympy.Mul: lambda point, *factors: reduce(mul, map(point.value, factors)),
    sympy.Pow: Point._pow,
    sympy.binomial: Point._binomial,
    sympy.factorial: Point._factorial,
    sympy.floor: lambda point, number: fmpq(point.value(number).floor()),
    sympy.Sum: Point._sum,
    nodes.Sum: Point._sum,
    nodes.Iverson: lambda point, condition: fmpq(int(point.meets(condition))),
    nodes.Limit: Point._limit,
    nodes.Coefficient: Point._coefficient,
    nodes.Contour: Point._contour,
    nodes.Truncated: Point._truncated,
    nodes.Det: Point._det,
    nodes.DenominatorDegree: Point._denominator_degree,
    nodes.Member: Point._member,
    nodes.Bijection: Point._bijection,
}
_CONDITIONS: dict[type, Callable[..., Any]] = {
    **{sympy.Eq: eq, sympy.Ne: ne, sympy.Lt: lt, sympy.Le: le, sympy.Gt: gt, sympy.Ge: ge},
    nodes.Congruent: lambda left, right, modulus: ((left - right) / modulus).q == 1,
    nodes.Incongruent: lambda left, right, modulus: ((left - right) / modulus).q != 1,
    sympy.And: lambda *parts: all(parts),
    sympy.Or: lambda *parts: any(parts),
    sympy.Not: not_,
}
