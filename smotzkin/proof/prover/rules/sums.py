"""The rules for finite sums.

A sum with a fixed number of terms is written out, and Σ C(n, j)·yʲ becomes (1 + y)ⁿ. Any other sum
stays in the normal form as an unknown. If that does not cancel, `decide` has two more ways.

- It takes terms out at one end, so that Σ f(j) over 0 ≤ j ≤ n and over 0 ≤ j ≤ n − 1 are written
  with the same unknown sum. This is how an induction proves a formula for a sum.
- It merges all sums into one with `termwise`, and shows that each term of that sum is 0.
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

import sympy

from smotzkin.algebra.cases import nonnegative, sure
from smotzkin.algebra.field import Element
from smotzkin.algebra.forms import Form, Monomial, Terms, as_form, unknown
from smotzkin.algebra.letters import LARGE
from smotzkin.algebra.linear import Linear, Values, number, variable
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.prover.rules.indices import VARIABLES, in_variables, linear_form, whole
from smotzkin.proof.prover.rules.reducer import Reducer, power
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.nodes import If, Sum

_WRITTEN_OUT = Note(Stage.OPERATION, "Sums of a fixed length are written out.")
_SPLIT = Note(Stage.OPERATION, "Terms at one end of a sum are taken out of it.")
_TERMWISE = Note(Stage.OPERATION, "The sums are compared term by term.")
_BINOMIAL_THEOREM = Note(
    Stage.OPERATION, "A sum is closed by the binomial theorem.", theorems=("binomial-series",)
)
_SHIFTS = (0, 1, -1, 2, -2, 3, -3)


def reduce_sum(reducer: Reducer, expr: sympy.Sum, values: Values) -> Form:
    """The normal form of a finite sum, which is an unknown if no rule removes the sum."""
    summand, (index, _, _) = expr.args
    low, length = _range(expr, values)

    def written_out(first: Linear, count: int) -> Form:
        reducer.write_out(max(count, 0))
        forms = (reducer.form(summand, {**values, index: first + s}) for s in range(count))
        return sum(forms, as_form(0))

    if not length.slopes:
        reducer.grounds.add(_WRITTEN_OUT)
        return written_out(low, int(length.constant.floor()) + 1)
    if not reducer.split_off or length.slope(LARGE):
        if low == number(0) and (value := _binomial_theorem(reducer, expr, length, values)):
            reducer.grounds.add(_BINOMIAL_THEOREM)
            return value
        return unknown(in_variables(expr, values))
    # Sums that differ by a few terms at one end have the same `core` without them.
    if not sure(nonnegative(length + 1)):
        return as_form(0)
    core, extra = whole(length - number(length.constant)), int(length.constant.floor()) + 1
    reducer.grounds.add(_SPLIT)
    start, end = (low, low + core) if reducer.split_off == "last" else (low + extra, low)
    term, (bound, _, _) = in_variables(expr, values).args
    rest = Sum(term, (bound, start.as_expr(), (start + core - 1).as_expr()))
    return unknown(rest) + written_out(end, extra)


def _range(expr: sympy.Sum, values: Values) -> tuple[Linear, Linear]:
    """The lower bound of a sum, and its upper bound minus its lower bound, as linear forms.

    A floor around the upper bound is dropped, since the index is an integer anyway.
    """
    _, low, high = expr.args[1]
    if high == sympy.oo:
        raise Undecided("an infinite sum needs the method Coefficientwise")
    start = whole(linear_form(low, values))
    return start, linear_form(high.args[0] if high.func is sympy.floor else high, values) - start


def _binomial_theorem(
    reducer: Reducer, expr: sympy.Sum, top: Linear, values: Values
) -> Form | None:
    """The closed form c·(1 + y)^top of the sum of C(top, j)·c·yʲ over 0 ≤ j ≤ top.

    It returns None if the summand does not have that form.
    """
    summand, (index, _, _) = expr.args
    if nonnegative(top) is not True or any(form.slope(LARGE) for form in values.values()):
        return None
    marked = {**values, index: variable(LARGE)}  # only to read off slopes
    constants, ratio, chosen = [], as_form(1), 0
    for factor in trees.operands(summand, sympy.Mul):
        if factor.func is sympy.binomial and factor.has(index):
            if [linear_form(arg, marked) for arg in factor.args] != [top, variable(LARGE)]:
                return None
            chosen += 1
            continue
        if factor.has(index):
            if not factor.is_Pow or factor.base.has(index):
                return None
            slope = number(linear_form(factor.exp, marked).slope(LARGE))
            ratio *= power(reducer.form(factor.base, values), slope)
        constants.append(factor)
    if chosen != 1:
        return None
    first = reducer.form(trees.times(*constants), {**values, index: number(0)})
    return first * power(ratio + as_form(1), top)


def sums_in(monomial: Monomial) -> list[sympy.Expr]:
    """The `Sum`s among the unknowns of a monomial."""
    return [name for name, _ in monomial.unknowns if isinstance(name, sympy.Sum)]


def differ_in_range(terms: Terms) -> bool:
    """Whether `terms` contain several sums, all with the same summand but different bounds."""
    totals = {total for monomial in terms for total in sums_in(monomial)}
    return len(totals) > len({total.args[0] for total in totals}) == 1


def termwise(reducer: Reducer, terms: Terms, index: sympy.Symbol) -> sympy.Expr:
    """Merge `terms`, each a multiple of one sum, into a single sum, and return its summand.

    That sum runs over all integers `index`, and each of the old summands counts as 0 outside its
    own bounds. If the result is 0 for every `index`, then `terms` add up to 0.

    The index of each sum may be shifted, and we choose shifts that make similar summands line up. A
    poor choice can only make the proof fail.
    """
    reducer.grounds.add(_TERMWISE)
    seen: list[object] = []
    pieces = []
    for piece, length in _pieces(reducer, terms, index):
        shift = next((s for s in _SHIFTS if seen and _shape(reducer, piece, index, s) in seen), 0)
        seen.append(_shape(reducer, piece, index, shift))
        inside = (index + shift >= 0, sympy.Le(index + shift, length.as_expr(), evaluate=False))
        factors = trees.operands(trees.substitute(piece, {index: index + shift}), sympy.Mul)
        pieces.append((inside, list(map(_with_plain_indices, factors))))
    # A binomial that is a factor of all pieces is left out: it is enough if the rest cancels.
    binomials = [{f for f in factors if f.func is sympy.binomial} for _, factors in pieces]
    shared = set.intersection(*binomials) if len(pieces) > 1 else set()
    return trees.plus(*(If(inside, _without(factors, shared)) for inside, factors in pieces))


def _with_plain_indices(factor: sympy.Expr) -> sympy.Expr:
    """Simplify the two arguments of a binomial coefficient, so that equal ones look the same.

    Any other factor is returned as it is.
    """
    if factor.func is not sympy.binomial:
        return factor
    return trees.rebuild(factor, [linear_form(arg, VARIABLES).as_expr() for arg in factor.args])


def _without(factors: list[sympy.Expr], shared: set[sympy.Expr]) -> sympy.Expr:
    """The product of the `factors`, with one copy of each of the `shared` factors left out."""
    return trees.times(*(Counter(factors) - Counter(shared)).elements())


def _pieces(
    reducer: Reducer, terms: Terms, index: sympy.Symbol
) -> Iterator[tuple[sympy.Expr, Linear]]:
    """Yield the summands of all sums in `terms`, multiplied out into single products.

    Each includes the factor in front of its sum, and is rewritten so that `index` runs from 0. It
    comes with the upper bound for `index`.
    """
    for monomial, coefficient in terms.items():
        total, *others = sums_in(monomial)
        if others or dict(monomial.unknowns)[total] != 1:
            raise Undecided("there is no rule for a product of sums")
        low, length = _range(total, VARIABLES)
        term, (bound, _, _) = total.args
        summand = reducer.form(term, {**VARIABLES, bound: low + variable(index)})
        form = as_form(coefficient, monomial) * unknown(total) ** -1 * summand
        bottom = trees.plus(*(_as_tree(*term) for term in form.bottom.items()))
        for part in form.top.items():
            piece = _as_tree(*part)
            yield piece if bottom == 1 else trees.times(piece, trees.power(bottom, -1)), length


@lru_cache(maxsize=1024)
def _as_tree(monomial: Monomial, coefficient: Element) -> sympy.Expr:
    """A term of a normal form, as an unsimplified SymPy product."""
    return trees.times(coefficient.as_expr(), *monomial.factors())


def _shape(reducer: Reducer, piece: sympy.Expr, index: sympy.Symbol, shift: int) -> object:
    """A key that is equal for summands that might cancel, after `index` is shifted by `shift`.

    It is the normal form of the summand without its binomial coefficients, factorials, inner sums
    and numerical factor.
    """
    plain = (sympy.binomial, sympy.factorial, sympy.Sum)
    factors = (factor for factor in trees.operands(piece, sympy.Mul) if not factor.has(*plain))
    values = {**VARIABLES, index: variable(index) + shift + max(_SHIFTS)}
    form = Reducer(reducer.rules, []).form(trees.times(*factors), values)
    return {monomial: coefficient.monic() for monomial, coefficient in form.top.items()}
