"""A series as a sum of products of binomials, the shape from which coefficients are taken."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, reduce
from math import comb, gcd, lcm
from operator import add, mul
from typing import NamedTuple

import sympy
from flint import fmpq, fmpq_poly

from smotzkin.algebra.field import rational
from smotzkin.algebra.forms import Form, as_form
from smotzkin.algebra.letters import FREE, X, t, u, x, z
from smotzkin.algebra.linear import Linear, Values, number
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.binomials import MAX_TERMS
from smotzkin.proof.prover.rules.indices import in_variables, linear_form, whole
from smotzkin.proof.prover.rules.reducer import Reducer, power
from smotzkin.proof.syntax import names, trees, work

_Y = fmpq_poly([0, 1])
_SERIES_IN = {u: tuple(names.COEFFICIENTS_IN_U), X: (names.chi,)}  # names that hide a free letter


class Binomial(NamedTuple):
    """1 − ratio · letter^step."""

    letter: sympy.Symbol
    step: int
    ratio: fmpq

    def as_expr(self) -> sympy.Expr:
        """The binomial for SymPy."""
        return 1 - rational(self.ratio) * self.letter**self.step


@dataclass
class Summand:
    """A constant `factor`, times `powers` of letters and of binomials, times perhaps a `series`."""

    factor: Form
    powers: Mapping[sympy.Symbol | Binomial, Linear]
    series: sympy.Expr | None = None

    def __mul__(self, other: Summand) -> Summand:
        if self.series is not None and other.series is not None:
            raise Undecided("a coefficient of a product of two series")
        powers = dict(self.powers)
        for base, exponent in other.powers.items():
            powers[base] = exponent + powers.get(base, 0)
        powers = {base: exponent for base, exponent in powers.items() if exponent != number(0)}
        series = other.series if self.series is None else self.series
        return Summand(self.factor * other.factor, powers, series)

    def binomials_in(self, letter: sympy.Symbol) -> dict[Binomial, Linear]:
        """The binomials in `letter`, with their exponents."""
        powers = self.powers.items()
        return {b: e for b, e in powers if isinstance(b, Binomial) and b.letter == letter}

    def as_powers(self) -> list[sympy.Expr]:
        """The `powers` for SymPy."""
        return [trees.power(base.as_expr(), e.as_expr()) for base, e in self.powers.items()]


def is_constant(expr: sympy.Expr, letter: sympy.Symbol) -> bool:
    """Is `expr` certainly free of `letter`, also inside its names?"""
    if letter in FREE:  # no definition may contain a free letter
        return not expr.has(letter, *_SERIES_IN.get(letter, ()))
    numbers = all(member.func in names.COUNTS for member in expr.atoms(names.Named))
    return numbers and all(symbol.is_integer for symbol in expr.atoms(sympy.Symbol))


def multiplied_out(
    reducer: Reducer, expr: sympy.Expr, letter: sympy.Symbol, values: Values
) -> list[Summand]:
    """Summands whose sum is `expr`, as a series in `letter`."""
    work.spend(1)
    if is_constant(expr, letter):
        return [Summand(reducer.form(expr, values), {})]
    if (expr.is_Symbol or expr.is_Add) and (product := _factored(expr, letter)):
        return [product]
    if expr.is_Add or expr.is_Mul:
        parts = (multiplied_out(reducer, arg, letter, values) for arg in expr.args)
        return reduce(add if expr.is_Add else _times, parts)
    if expr.is_Pow:
        base = multiplied_out(reducer, expr.base, letter, values)
        return _power(base, whole(linear_form(expr.exp, values)))
    return [Summand(as_form(1), {}, in_variables(expr, values))]


def collected(terms: list[Summand]) -> list[Summand]:
    """The `terms`, with those added up that differ only in their constant factors."""
    like: dict[object, Summand] = {}
    for term in terms:
        key = frozenset(term.powers.items()), term.series
        factor = like[key].factor + term.factor if key in like else term.factor
        like[key] = Summand(factor, term.powers, term.series)
    return list(like.values())


def with_fewer_binomials(term: Summand, letter: sympy.Symbol) -> list[Summand]:
    """Summands whose sum is `term`, each a step nearer to having one binomial in `letter`.

    Each of the three steps multiplies `term` by a sum that is equal to 1.
    """
    binomials = term.binomials_in(letter)
    fixed = {base: int(e.constant) for base, e in binomials.items() if not e.slopes}
    if positive := [base for base in fixed if fixed[base] > 0]:
        base = min(positive, key=fixed.__getitem__)
        one = _expansion(base, fixed[base])
    elif len(fixed) < max(len(binomials), 2):
        raise Undecided("a coefficient of a product of several infinite series")
    elif len(steps := {base.step for base in fixed}) > 1:
        one = _common_step(min(fixed, key=lambda base: base.step), lcm(*steps))
    else:
        one = _partial_fractions(*list(fixed)[:2])
    return _times([term], one)


def _expansion(base: Binomial, exponent: int) -> list[Summand]:
    """The terms of base^exponent, each divided by that power."""
    _require_few(exponent)
    return [
        _product(
            comb(exponent, j) * (-base.ratio) ** j, {base.letter: j * base.step, base: -exponent}
        )
        for j in range(exponent + 1)
    ]


def _common_step(base: Binomial, step: int) -> list[Summand]:
    """1 = (1 − y)(1 + y + … + y^(m−1)) / (1 − y^m), where `base` is 1 − y and y^m has `step`."""
    _require_few(count := step // base.step)
    wider = Binomial(base.letter, step, base.ratio**count)
    return [
        _product(base.ratio**j, {base.letter: j * base.step, base: 1, wider: -1})
        for j in range(count)
    ]


def _partial_fractions(one: Binomial, other: Binomial) -> list[Summand]:
    """1 = (p·(1 − qy) − q·(1 − py)) / (p − q), for the ratios p and q."""
    gap = one.ratio - other.ratio
    return [_product(one.ratio / gap, {other: 1}), _product(-other.ratio / gap, {one: 1})]


def _product(factor: fmpq, powers: Mapping[sympy.Symbol | Binomial, int]) -> Summand:
    return Summand(as_form(factor), {base: number(e) for base, e in powers.items() if e})


def _require_few(terms: int) -> None:
    if terms > MAX_TERMS:
        raise Undecided("a product is too large to multiply out")


def _times(left: list[Summand], right: list[Summand]) -> list[Summand]:
    _require_few(len(left) * len(right))
    return [one * other for one in left for other in right]


def _power(base: list[Summand], exponent: Linear) -> list[Summand]:
    if len(base) == 1 and base[0].series is None:
        powers = {b: exponent * e for b, e in base[0].powers.items() if exponent != number(0)}
        return [Summand(power(base[0].factor, exponent), powers)]
    if exponent.slopes or exponent.constant < 0:
        raise Undecided("a coefficient of a power of a sum")
    return reduce(_times, [base] * int(exponent.constant), [Summand(as_form(1), {})])


@lru_cache(maxsize=1024)
def _factored(expr: sympy.Expr, letter: sympy.Symbol) -> Summand | None:
    """`expr` as one product, if it is a polynomial in one letter that splits into binomials."""
    readings = {letter: {letter: _Y}}
    if letter == z:
        readings = {z: {z: _Y, x: _Y**3}, t: {t: _Y}}
    elif letter == t:
        readings = {t: {t: _Y, x: _Y * (1 - _Y) ** 2}}
    for variable, letters in readings.items():
        with suppress(Undecided):
            return _split(_polynomial(expr, letters), variable)
    return None


def _polynomial(expr: sympy.Expr, letters: Mapping[sympy.Symbol, fmpq_poly]) -> fmpq_poly:
    if expr.is_Rational:
        return fmpq_poly([fmpq(expr.p, expr.q)])
    if expr in letters:
        return letters[expr]
    if expr.is_Add or expr.is_Mul:
        return reduce(add if expr.is_Add else mul, (_polynomial(a, letters) for a in expr.args))
    if expr.is_Pow and expr.exp.is_Integer:
        base, exponent = _polynomial(expr.base, letters), int(expr.exp)
        if base.degree() == 0:
            return fmpq_poly([base[0] ** exponent])
        if 0 <= exponent <= MAX_TERMS // max(base.degree(), 1):
            return base**exponent
    raise Undecided("it is no small polynomial")


def _split(polynomial: fmpq_poly, letter: sympy.Symbol) -> Summand:
    """The polynomial as a power of the letter times binomials, or `Undecided`."""
    if not (exponents := [e for e, coefficient in enumerate(polynomial.coeffs()) if coefficient]):
        raise Undecided("it is zero")
    low = exponents[0]
    step = gcd(*(e - low for e in exponents)) or 1
    product = _product(polynomial[low], {letter: low})
    for factor, multiplicity in fmpq_poly(polynomial.coeffs()[low::step]).factor()[1]:
        first, *middle, last = factor.coeffs()
        if any(middle):
            raise Undecided("it is no product of binomials")
        base = Binomial(letter, step * factor.degree(), -last / first)
        product *= _product(fmpq(1), {base: multiplicity})
    return product
