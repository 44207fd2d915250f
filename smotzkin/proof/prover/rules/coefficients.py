"""Coefficients and contour integrals, by the substitution x = t(1−t)² and the binomial series."""

from collections.abc import Iterable
from contextlib import suppress
from functools import reduce
from typing import NamedTuple

import sympy
from flint import fmpq

from smotzkin.algebra.cases import every, integral, nonnegative, sure, zero
from smotzkin.algebra.letters import t, u, w, x, z
from smotzkin.algebra.linear import Linear, Values, linear, number
from smotzkin.algebra.terms import Form, element
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.binomials import MAX_TERMS, binomial
from smotzkin.proof.prover.rules.facts import Fact
from smotzkin.proof.prover.rules.reducer import Reducer, closed, power, whole
from smotzkin.proof.prover.rules.units import SELF
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.nodes import Coefficient, Contour, Sum

LETTERS = (z, x, t, u, w)
NOUGHT, ONE = number(0), number(1)
_LENGTH = sympy.Dummy("n", integer=True)


class Term(NamedTuple):
    """constant · z^e₀ · y^e₁ · (1−y)^e₂ · series, where y is t, u or w."""

    constant: Form
    exponents: tuple[Linear, ...] = (NOUGHT, NOUGHT, NOUGHT)
    series: sympy.Expr | None = None

    def times(self, other: "Term") -> "Term":
        """The product, in which only one factor may be a series."""
        if self.series is not None and other.series is not None:
            raise Undecided("a coefficient of a product of two series")
        exponents = tuple(map(Linear.plus, self.exponents, other.exponents))
        series = other.series if self.series is None else self.series
        return Term(self.constant.times(other.constant), exponents, series)


def reduce_contour(reducer: Reducer, expr: Contour, values: Values) -> Form:
    """The rule for `Contour`."""
    reducer.theorems.add("cauchy-formula")
    return reducer.form(Coefficient(expr.args[1], -1, expr.args[0]), values)


def reduce_coefficient(reducer: Reducer, expr: Coefficient, values: Values) -> Form:
    """The rule for `Coefficient`: multiply out, and take the coefficient of each term.

    Where that fails for the series as it is written, its normal form gets a turn.
    """
    letter, exponent, series = expr.args
    if letter not in LETTERS:
        raise Undecided(f"a coefficient of a power of {letter}")
    wanted = whole(linear(exponent, values))
    if letter == x:
        letter, wanted = z, wanted.times(3)
    with suppress(Undecided):
        return _termwise(reducer, _terms(reducer, series, letter, values), letter, wanted)
    questions = []
    with suppress(Undecided):
        form = reducer.form(series, values)
        questions = reducer.questions_on(form.top)
        return _termwise(reducer, _terms(reducer, form.as_expr(), letter, SELF), letter, wanted)
    return reducer.leave(closed(expr, values), questions)


def coefficient_facts(facts: Iterable[Fact]) -> list[Fact]:
    """What the `facts` about f, g, φ and ψ say of their coefficients a, b, c and d."""
    return [
        Fact(counts(_LENGTH, *pattern.args), Coefficient(z, _LENGTH, value), where)
        for pattern, value, where, _ in facts
        if (counts := names.COEFFICIENTS_IN_Z.get(pattern.func))
    ]


def _termwise(reducer: Reducer, terms: list[Term], letter: sympy.Symbol, wanted: Linear) -> Form:
    parts = (term.constant.times(_coefficient(reducer, term, letter, wanted)) for term in terms)
    return reduce(Form.plus, parts)


def _terms(reducer: Reducer, expr: sympy.Expr, letter: sympy.Symbol, values: Values) -> list[Term]:
    y = t if letter == z else letter
    if _is_constant(expr, letter):
        return [Term(reducer.form(expr, values))]
    simple = (
        {y: (0, 1, 0), x: (0, 1, 2)} if letter == t else {y: (0, 1, 0), z: (1, 0, 0), x: (3, 0, 0)}
    )
    if expr in simple:
        return [Term(element(1), tuple(map(number, simple[expr])))]
    if expr.is_Add:
        if (binomial_factor := trees.evaluated(expr)) in (1 - y, y - 1):
            return [Term(element(1 if binomial_factor == 1 - y else -1), (NOUGHT, NOUGHT, ONE))]
        return [term for arg in expr.args for term in _terms(reducer, arg, letter, values)]
    if expr.is_Mul:
        return reduce(_product, (_terms(reducer, arg, letter, values) for arg in expr.args))
    if expr.is_Pow:
        base = _terms(reducer, expr.base, letter, values)
        return _power(base, whole(linear(expr.exp, values)))
    return [Term(element(1), series=closed(expr, values))]


def _is_constant(expr: sympy.Expr, letter: sympy.Symbol) -> bool:
    if letter in (u, w):  # a claim cannot define a name in terms of these two
        return not expr.has(letter, *names.COEFFICIENTS_IN_U)
    numbers = all(member.func in names.COUNTS for member in expr.atoms(names.Named))
    return numbers and all(symbol.is_integer for symbol in expr.atoms(sympy.Symbol))


def _product(left: list[Term], right: list[Term]) -> list[Term]:
    if len(left) * len(right) > MAX_TERMS:
        raise Undecided("a product is too large to multiply out")
    return [one.times(other) for one in left for other in right]


def _power(base: list[Term], exponent: Linear) -> list[Term]:
    term = base[0]
    if len(base) > 1 or term.series is not None:
        if exponent.slopes or exponent.constant < 0:
            raise Undecided("a coefficient of a power of a sum")
        return reduce(_product, [base] * int(exponent.constant), [Term(element(1))])
    exponents = tuple(exponent.product(e) for e in term.exponents)
    return [Term(power(term.constant, exponent), exponents)]


def _coefficient(reducer: Reducer, term: Term, letter: sympy.Symbol, wanted: Linear) -> Form:
    of_z, of_y, of_rest = term.exponents
    if isinstance(term.series, sympy.Sum) and term.series.args[1][2] != sympy.oo:
        y = t if letter == z else letter
        powers = map(trees.power, (z, y, 1 - y), (e.as_expr() for e in term.exponents))
        summand = trees.times(*list(powers)[y == letter :], term.series.args[0])
        inside = Coefficient(letter, wanted.as_expr(), summand)
        return reducer.form(Sum(inside, term.series.args[1]), SELF)
    if letter == z:
        left, plain = wanted.minus(of_z), of_y == of_rest == NOUGHT
    else:
        left, plain = wanted.minus(of_y), of_rest == NOUGHT
    if term.series is not None:
        if not of_rest.slopes and of_rest.constant > 0 and letter != z:
            lower = term._replace(exponents=(of_z, of_y, of_rest.plus(-1)))
            one, other = (_coefficient(reducer, lower, letter, wanted.plus(-e)) for e in (0, 1))
            return one.minus(other)
        if not plain:
            raise Undecided("a coefficient of a product with a series")
        return _series_coefficient(reducer, term.series, letter, left)
    if plain:
        return element(int(sure(zero(left))))
    reducer.theorems.add("binomial-series")
    if letter != z:
        return _binomial_series(reducer, left, of_rest)
    if not sure(integral(in_x := left.times(fmpq(1, 3)))):
        return element(0)
    # dx / x^(N+1) = (1 − 3t) dt / (t^(N+1) (1−t)^(2N+1))
    reducer.theorems.add("residue-substitution")
    place, exponent = in_x.minus(of_y), of_rest.minus(in_x.times(2).plus(1))
    first, second = (_binomial_series(reducer, place.plus(-lag), exponent) for lag in (0, 1))
    return first.minus(second.times(element(3)))


def _binomial_series(reducer: Reducer, place: Linear, exponent: Linear) -> Form:
    """[y^place] (1 − y)^exponent."""
    return binomial(reducer, place.minus(exponent).plus(-1), place)


def _series_coefficient(
    reducer: Reducer, series: sympy.Expr, letter: sympy.Symbol, place: Linear
) -> Form:
    if letter == z and series.func in names.COEFFICIENTS_IN_Z:
        level = whole(linear(series.args[0], SELF))
        return reducer.name(names.COEFFICIENTS_IN_Z[series.func], [place, level])
    if letter == u and series in names.COEFFICIENTS_IN_U:
        return reducer.name(names.COEFFICIENTS_IN_U[series], [place])
    if isinstance(series, sympy.Sum):
        index, low, _ = series.args[1]
        for base, at in [(letter, place), *[(x, place.times(fmpq(1, 3)))] * (letter == z)]:
            if (constant := coefficient_of_term(series, base)) is not None:
                started = nonnegative(at.minus(whole(linear(low, SELF))))
                if not sure(every([integral(at), started])):
                    return element(0)
                return reducer.form(constant, {**SELF, index: at})
    raise Undecided("a coefficient of an unknown series")


def coefficient_of_term(total: sympy.Sum, letter: sympy.Symbol) -> sympy.Expr | None:
    """The c in a sum over j of c · letter^j, if it has that shape."""
    factors = trees.operands(total.args[0], sympy.Mul)
    varying = [factor for factor in factors if not _is_constant(factor, letter)]
    if varying != [letter ** total.args[1][0]]:
        return None
    return trees.times(*(factor for factor in factors if factor not in varying))
