"""Writing a series as a sum of simple products, whose coefficients the binomial series gives.

In this module, a *binomial* is a polynomial with two terms, such as 1 − 2z³. A *summand* is a
constant times powers of letters and of binomials, such as 3zᵏ/(1 − z)ⁿ. It may have one more factor
that is not taken apart, such as f(k).

`multiplied_out` writes a formula as a sum of summands. We can read off a coefficient only if a
summand has at most one binomial, so `with_fewer_binomials` splits the others. For example, partial
fractions turn 1/((1 − z)(1 − 2z)) into 2/(1 − 2z) − 1/(1 − z).
"""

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
    """The polynomial 1 − ratio · letter^step, such as 1 − 2z³."""

    letter: sympy.Symbol
    step: int
    ratio: fmpq

    def as_expr(self) -> sympy.Expr:
        """The polynomial as a SymPy expression."""
        return 1 - rational(self.ratio) * self.letter**self.step


@dataclass
class Summand:
    """A product such as 3·zᵏ·(1 − z)⁻ⁿ·f(k), from which a coefficient is to be taken.

    `factor` is the constant, here 3. `powers` maps each letter and each binomial to its exponent.
    `series` is the one factor of any other kind, here f(k), or None.
    """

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
        """The factors of the form 1 − c·letter^m, as a dictionary from each to its exponent."""
        powers = self.powers.items()
        return {b: e for b, e in powers if isinstance(b, Binomial) and b.letter == letter}

    def as_powers(self) -> list[sympy.Expr]:
        """The powers of the letters and of the binomials, as a list of SymPy expressions."""
        return [trees.power(base.as_expr(), e.as_expr()) for base, e in self.powers.items()]


def is_constant(expr: sympy.Expr, letter: sympy.Symbol) -> bool:
    """Whether `expr` certainly does not depend on `letter`. Note that t and f(k) depend on z."""
    if letter in FREE:  # no definition may contain a free letter
        return not expr.has(letter, *_SERIES_IN.get(letter, ()))
    numbers = all(member.func in names.COUNTS for member in expr.atoms(names.Named))
    return numbers and all(symbol.is_integer for symbol in expr.atoms(sympy.Symbol))


def multiplied_out(
    reducer: Reducer, expr: sympy.Expr, letter: sympy.Symbol, values: Values
) -> list[Summand]:
    """Multiply out `expr`, as a series in `letter`, and return the products that add up to it.

    A polynomial that factors into binomials, such as 1 − 3z + 2z², is kept as one product.
    """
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
    """Collect like terms: add up the summands that differ only in their constant factors."""
    like: dict[object, Summand] = {}
    for term in terms:
        key = frozenset(term.powers.items()), term.series
        factor = like[key].factor + term.factor if key in like else term.factor
        like[key] = Summand(factor, term.powers, term.series)
    return list(like.values())


def with_fewer_binomials(term: Summand, letter: sympy.Symbol) -> list[Summand]:
    """Split a product of several binomials in `letter` into simpler products with the same sum.

    It expands a positive power if there is one. Otherwise it gives two denominators the same power
    of the letter, or separates them by partial fractions. Each of these steps multiplies `term` by
    a sum that equals 1. Repeating them leaves at most one binomial in each product.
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
    """Summands that add up to 1: the terms of the expanded base^exponent, each over that power.

    Multiplying a product by them replaces its factor base^exponent by the expansion.
    """
    _require_few(exponent)
    return [
        _product(
            comb(exponent, j) * (-base.ratio) ** j, {base.letter: j * base.step, base: -exponent}
        )
        for j in range(exponent + 1)
    ]


def _common_step(base: Binomial, step: int) -> list[Summand]:
    """Summands that add up to 1, and that turn the denominator `base` into one with this `step`.

    If `base` is 1 − y, they are the terms of (1 − y)(1 + y + … + y^(m−1)) / (1 − y^m).
    """
    _require_few(count := step // base.step)
    wider = Binomial(base.letter, step, base.ratio**count)
    return [
        _product(base.ratio**j, {base.letter: j * base.step, base: 1, wider: -1})
        for j in range(count)
    ]


def _partial_fractions(one: Binomial, other: Binomial) -> list[Summand]:
    """Two summands that add up to 1, each of which cancels one of two denominators.

    For the binomials 1 − py and 1 − qy, they are p(1 − qy)/(p − q) and −q(1 − py)/(p − q).
    """
    gap = one.ratio - other.ratio
    return [_product(one.ratio / gap, {other: 1}), _product(-other.ratio / gap, {one: 1})]


def _product(factor: fmpq, powers: Mapping[sympy.Symbol | Binomial, int]) -> Summand:
    """The summand that is a rational `factor` times fixed powers of letters and binomials."""
    return Summand(as_form(factor), {base: number(e) for base, e in powers.items() if e})


def _require_few(terms: int) -> None:
    if terms > MAX_TERMS:
        raise Undecided("a product is too large to multiply out")


def _times(left: list[Summand], right: list[Summand]) -> list[Summand]:
    """Multiply out the product of two sums, each given as the list of its summands."""
    _require_few(len(left) * len(right))
    return [one * other for one in left for other in right]


def _power(base: list[Summand], exponent: Linear) -> list[Summand]:
    """Multiply out a power of a sum, which is given as the list of its summands.

    The exponent may be negative or contain indices only if the sum is a single product.
    """
    if len(base) == 1 and base[0].series is None:
        powers = {b: exponent * e for b, e in base[0].powers.items() if exponent != number(0)}
        return [Summand(power(base[0].factor, exponent), powers)]
    if exponent.slopes or exponent.constant < 0:
        raise Undecided("a coefficient of a power of a sum")
    return reduce(_times, [base] * int(exponent.constant), [Summand(as_form(1), {})])


@lru_cache(maxsize=1024)
def _factored(expr: sympy.Expr, letter: sympy.Symbol) -> Summand | None:
    """Factor a polynomial into binomials, as 1 − 3z + 2z² = (1 − z)(1 − 2z), or return None.

    If `letter` is z, then `expr` may also be a polynomial in t, since t is a series in z.
    """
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
    """Convert `expr` to a polynomial in one variable, with the `letters` replaced by their values.

    It raises `Undecided` if `expr` is no polynomial in these letters, or has too high a power.
    """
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
    """Factor a polynomial into a constant, a power of `letter`, and binomials 1 − c·letter^m.

    It raises `Undecided` if there is another kind of factor, such as 1 − z − z².
    """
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
