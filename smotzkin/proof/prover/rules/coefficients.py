"""The rules for coefficients of series, and for contour integrals.

The series is first written as a sum of simple products (see `products`). The coefficient of each
product then comes from one of these formulas:

- The binomial series gives [yⁿ] (1 − cy)ᵉ = C(n − e − 1, n)·cⁿ.
- The substitution x = t(1−t)² gives [xⁿ] F(t) = [tⁿ] F(t)·(1 − 3t)/(1 − t)²ⁿ⁺¹, where x = z³.
- By definition, [zⁿ] f(k) is a(n, k), and [yⁿ] Σ c(j)·yʲ is c(n).

A contour integral around 0, divided by 2πi, is the coefficient of the power −1.
"""

from collections.abc import Iterable

import sympy
from flint import fmpq

from smotzkin.algebra.cases import every, integral, nonnegative, sure, zero
from smotzkin.algebra.forms import Form, as_form
from smotzkin.algebra.letters import W, t, u, x, z
from smotzkin.algebra.linear import Linear, Values, number
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.binomials import binomial
from smotzkin.proof.prover.rules.facts import Fact
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.prover.rules.indices import VARIABLES, in_variables, linear_form, whole
from smotzkin.proof.prover.rules.products import (
    Binomial,
    Summand,
    collected,
    is_constant,
    multiplied_out,
    with_fewer_binomials,
)
from smotzkin.proof.prover.rules.reducer import Reducer, power
from smotzkin.proof.syntax import names, trees, work
from smotzkin.proof.syntax.nodes import Coefficient, Contour, Sum

_CAUCHY = Note(Stage.SUBSTITUTION, "A contour integral is a coefficient.", "", ("cauchy-formula",))
_COUNTS = Note(Stage.SUBSTITUTION, "A count is a coefficient of its generating function.")
_TERMWISE = Note(Stage.OPERATION, "Coefficients are taken term by term.", "coefficient extraction")
_SUBSTITUTION = Note(
    Stage.OPERATION,
    "Coefficients of $x = z^3$ become coefficients of $t$ by the substitution $x = t(1-t)^2$.",
    theorems=("residue-substitution",),
)
_CUBES = Note(Stage.OPERATION, "$t$ is a series in $z^3$.")
_BINOMIAL_SERIES = Note(
    Stage.OPERATION, "Powers are expanded by the binomial series.", theorems=("binomial-series",)
)
_LENGTH = sympy.Dummy("n", integer=True)


def reduce_contour(reducer: Reducer, expr: Contour, values: Values) -> Form:
    """The normal form of a contour integral, which is the coefficient of the power −1."""
    reducer.grounds.add(_CAUCHY)
    return reducer.form(Coefficient(expr.args[1], -1, expr.args[0]), values)


def reduce_coefficient(reducer: Reducer, expr: Coefficient, values: Values) -> Form:
    """The normal form of `Coefficient(y, n, F)`, found by multiplying out F and going term by term.

    If that fails for F as it is written, it is tried on the normal form of F. If that fails too,
    the coefficient stays an unknown.
    """
    letter, exponent, series = expr.args
    if letter not in names.LETTERS - {W}:
        raise Undecided(f"a coefficient of a power of {letter}")
    wanted = whole(linear_form(exponent, values))
    if letter == x:
        letter, wanted = z, wanted * 3
    with reducer.trying():
        return _termwise(reducer, multiplied_out(reducer, series, letter, values), letter, wanted)
    splits = []
    with reducer.trying():
        form = reducer.form(series, values)
        splits = reducer.splits_for(form.top)
        terms = multiplied_out(reducer, form.as_expr(), letter, VARIABLES)
        return _termwise(reducer, terms, letter, wanted)
    return reducer.leave(in_variables(expr, values), splits)


def coefficient_facts(facts: Iterable[Fact]) -> list[Fact]:
    """Turn rules for the series f, g, φ and ψ into rules for their coefficients a, b, c and d.

    For example, f(k) → F gives a(n, k) → [zⁿ]F. Rules for other names are skipped.
    """
    return [
        Fact(counts(_LENGTH, *name.args), Coefficient(z, _LENGTH, value), where, why | {_COUNTS})
        for name, value, where, why in facts
        if (counts := names.COEFFICIENTS_IN_Z.get(name.func))
    ]


def coefficient_of_term(total: sympy.Sum, letter: sympy.Symbol) -> sympy.Expr | None:
    """For a sum of c(j)·letter^j over j, return c(j). For a sum of any other form, return None."""
    factors = trees.operands(total.args[0], sympy.Mul)
    varying = [factor for factor in factors if not is_constant(factor, letter)]
    if varying != [letter ** total.args[1][0]]:
        return None
    return trees.times(*(factor for factor in factors if factor not in varying))


def _termwise(reducer: Reducer, terms: list[Summand], letter: sympy.Symbol, wanted: Linear) -> Form:
    """The coefficient of letter^wanted in the sum of the `terms`.

    A term with several binomial factors is split into simpler terms, which the next round handles.
    """
    reducer.grounds.add(_TERMWISE)
    total = as_form(0)
    while terms:
        work.spend(4 * len(terms))
        current, terms = collected(terms), []
        for term in current:
            if (coefficient := _coefficient(reducer, term, letter, wanted)) is None:
                terms += with_fewer_binomials(term, letter)
            else:
                total += term.factor * coefficient
        reducer.write_out(len(terms))
    return total


def _coefficient(
    reducer: Reducer, term: Summand, letter: sympy.Symbol, wanted: Linear
) -> Form | None:
    """The coefficient of letter^wanted in one product, leaving out the product's constant factor.

    It returns None if the product has binomial factors that must first be expanded or separated.
    """
    if isinstance(term.series, sympy.Sum) and term.series.args[1][2] != sympy.oo:
        summand, limits = term.series.args
        inside = Coefficient(letter, wanted.as_expr(), trees.times(*term.as_powers(), summand))
        return reducer.form(Sum(inside, limits), VARIABLES)
    place = wanted - term.powers.get(letter, 0)
    binomials = term.binomials_in(letter)
    has_t = letter == z and bool(t in term.powers or term.binomials_in(t))
    if len(binomials) == 1 and term.series is None and not has_t:
        ((base, exponent),) = binomials.items()
        if exponent != number(1):
            return _binomial_series(reducer, base, exponent, place)
    if binomials:
        return None
    if term.series is None:
        return _in_t(reducer, term, place) if has_t else as_form(int(sure(zero(place))))
    if has_t:
        raise Undecided("a coefficient of a product with a series")
    return _series_coefficient(reducer, term.series, letter, place)


def _in_t(reducer: Reducer, term: Summand, place: Linear) -> Form:
    """The coefficient of z^place in the factors of `term` that depend on t.

    These form a series in x = z³, so it is 0 unless 3 divides `place`. Otherwise the substitution x
    = t(1−t)² turns it into a coefficient of a power of t.
    """
    if not sure(integral(in_x := place * fmpq(1, 3))):
        reducer.grounds.add(_CUBES)
        return as_form(0)
    reducer.grounds.add(_SUBSTITUTION)
    # dx / x^(N+1) = (1 − 3t) dt / (t^(N+1) (1−t)^(2N+1))
    change = {Binomial(t, 1, fmpq(3)): number(1), Binomial(t, 1, fmpq(1)): -in_x * 2 - 1}
    without_z = {base: exponent for base, exponent in term.powers.items() if base != z}
    integrand = Summand(as_form(1), without_z) * Summand(as_form(1), change)
    return _termwise(reducer, [integrand], t, in_x)


def _binomial_series(reducer: Reducer, base: Binomial, exponent: Linear, place: Linear) -> Form:
    """The coefficient of y^place in (1 − c·y^m)^exponent, where `base` is 1 − c·y^m."""
    reducer.grounds.add(_BINOMIAL_SERIES)
    if not sure(integral(count := place * fmpq(1, base.step))):
        return as_form(0)
    ways = binomial(reducer, count - exponent - 1, count)
    return ways if base.ratio == 1 else ways * power(as_form(base.ratio), count)


def _series_coefficient(
    reducer: Reducer, series: sympy.Expr, letter: sympy.Symbol, place: Linear
) -> Form:
    """The coefficient of letter^place in a named series such as f(k), or in an infinite sum."""
    if letter == z and series.func in names.COEFFICIENTS_IN_Z:
        level = whole(linear_form(series.args[0], VARIABLES))
        return reducer.name(names.COEFFICIENTS_IN_Z[series.func], [place, level])
    if letter == u and series in names.COEFFICIENTS_IN_U:
        return reducer.name(names.COEFFICIENTS_IN_U[series], [place])
    if isinstance(series, sympy.Sum):
        index, low, _ = series.args[1]
        places = {z: place, x: place * fmpq(1, 3)} if letter == z else {letter: place}
        for base, at in places.items():
            if (coefficient := coefficient_of_term(series, base)) is not None:
                started = nonnegative(at - whole(linear_form(low, VARIABLES)))
                if not sure(every([integral(at), started])):
                    return as_form(0)
                return reducer.form(coefficient, {**VARIABLES, index: at})
    raise Undecided("a coefficient of an unknown series")
