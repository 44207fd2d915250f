"""Putting the terms and factors of a computed value into the order in which one would write them.

SymPy returns -1/(t - 1) where a textbook has 1/(1 − t). The rules here change how a value looks,
and never what it is. They are not applied to a claim, which keeps the order of its author.
"""

from collections.abc import Sequence
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.logic.boolalg import BooleanFunction

from smotzkin.algebra.letters import PAPER_INDICES, W, X, t, u, w, x, z
from smotzkin.proof.syntax import nodes, trees
from smotzkin.proof.syntax.names import Named
from smotzkin.proof.syntax.statements import Equal

_LARGE = (sympy.binomial, sympy.Sum, nodes.Node)  # these stand beside a fraction, not on it
_CONTAINERS = (Equal, Named, AppliedUndef, sympy.Tuple, sympy.Determinant)
_VARIABLES = (z, x, t)


def arranged(expr: sympy.Basic) -> sympy.Basic:
    """A value that SymPy computed, rewritten with its terms, factors and signs as in a textbook.

    The result is unevaluated, so that a printer keeps its order.

    >>> from smotzkin.notation import tex
    >>> print(tex(arranged(-1 / (t - 1))))
    \\frac{1}{1 - t}
    """
    if isinstance(expr, sympy.MatrixBase):
        return expr.as_immutable().applyfunc(arranged)
    if isinstance(expr, sympy.Add | sympy.Mul | sympy.Pow):
        arrange = _sum if expr.is_Add else _product
        return arrange(expr) if expr.is_commutative else expr
    if isinstance(expr, sympy.Sum) and expr.limits[1:]:
        *inner, outer = expr.limits
        return nodes.Sum(arranged(sympy.Sum(expr.function, *inner)), arranged(outer))
    if isinstance(expr, BooleanFunction):  # rebuilding And, Or or Not would simplify it
        return expr
    if type(expr) in nodes.NODES or isinstance(expr, _CONTAINERS):
        return trees.rebuild(expr, map(arranged, expr.args))
    return expr


def split_sign(term: sympy.Basic) -> tuple[bool, sympy.Expr]:
    """Whether a term starts with a minus sign, and the term without it: (True, 2*z) for -2*z."""
    if term.is_Number and term.is_extended_negative:
        return True, -term
    if not term.is_Mul or not (first := split_sign(term.args[0]))[0]:
        return False, term
    drop = first[1] == 1 and not all(map(trees.is_reciprocal, term.args[1:]))
    return True, trees.times(*([] if drop else [first[1]]), *term.args[1:])


def with_one_constant(index: sympy.Expr) -> sympy.Expr:
    """An index with its integer terms added up, so that h + 2 - 1 becomes h + 1."""
    terms = trees.operands(index, sympy.Add)
    numbers = [int(term) for term in terms if term.is_Integer]
    if len(numbers) < 2:
        return index
    constant = [sum(numbers)] if sum(numbers) else []
    return trees.plus(*(term for term in terms if not term.is_Integer), *constant)


def _sum(expr: sympy.Add) -> sympy.Expr:
    """A sum with its terms in the customary order, which starts with a positive term where it can.

    A sum of indices with fractions is put over one denominator, as in (n − 2k)/3.
    """
    numbers, rests = zip(*(term.as_coeff_Mul(rational=True) for term in expr.args), strict=True)
    bottom = sympy.ilcm(*(number.q for number in numbers))
    if bottom > 1 and all(map(_is_index, rests)):  # (n − 2k)/3
        top = sympy.Add(*(bottom * term for term in expr.args))
        return trees.times(arranged(top), trees.power(sympy.Integer(bottom), -1))
    terms = expr.as_ordered_terms()
    if expr.has(*_VARIABLES, X, Named) or len(set(filter(_is_unknown, expr.free_symbols))) < 2:
        terms.sort(key=_term_order)
    members = [term for term in terms if term.has(Named)]
    if members[1:] and _should_rise(members):
        terms[: len(members)] = sorted(members, key=_offset)
    positive = [term for term in terms if not split_sign(term)[0] and not _is_remainder(term)]
    if positive and (len(terms) == 2 or not expr.has(Named, sympy.Order, nodes.Dots)):
        terms.remove(positive[0])
        terms.insert(0, positive[0])
    return trees.plus(*map(arranged, terms))


def _should_rise(members: Sequence[sympy.Expr]) -> bool:
    """Whether terms such as f(k + 1), f(k), which come by falling index, read better in reverse.

    They do if all indices are numbers, or if reversing avoids a minus sign at the front.
    """
    numbered = not any(y.free_symbols for term in members for y in term.atoms(Named))
    return numbered or (split_sign(members[0])[0] and not split_sign(members[-1])[0])


def _offset(term: sympy.Expr) -> Any:
    """The largest constant in an index of a sequence in `term`: 2 for D(h + 2) and for D(2)."""
    offsets = (sum(arg.as_coeff_Add()[0] for arg in member.args) for member in term.atoms(Named))
    return max(offsets, default=0)


def _is_index(term: sympy.Expr) -> bool:
    """Whether `term` is an integer or a single integer variable, such as n."""
    return bool(term.is_Atom and term.is_integer)


def _is_unknown(base: sympy.Expr) -> bool:
    """Whether `base` is a symbol other than an index or one of the variables z, x and t."""
    return bool(base.is_Symbol and not base.is_integer and base not in _VARIABLES)


def _is_remainder(term: sympy.Expr) -> bool:
    """Whether `term` is the O(…) or the dots that end a series."""
    return isinstance(term, sympy.Order | nodes.Dots)


def _term_order(term: sympy.Expr) -> tuple[Any, ...]:
    """The key by which the terms of a sum are sorted.

    Members of sequences come first, by falling index. Then come the other terms by rising powers,
    then square roots, and last the remainder O(…).
    """
    negative, index = split_sign(term)[0], term.as_coeff_Mul()[1]
    powers = dict(map(_as_power, sympy.Mul.make_args(term)))
    degrees = {base: exponent.as_coeff_Add()[0] for base, exponent in powers.items()}
    return (
        _is_remainder(term),
        not term.has(Named),
        -_offset(term),
        W in powers or any(base.is_Add and e == sympy.S.Half for base, e in powers.items()),
        -degrees.get(X, 0),  # a polynomial in X starts with its highest power
        sum(degree for base, degree in degrees.items() if _is_unknown(base)),
        *(degrees.get(letter, 0) for letter in _VARIABLES),
        term.is_Number,
        (negative, PAPER_INDICES.index(index)) if index in PAPER_INDICES else (False, 0),
    )


def _as_power(factor: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    """The base and the exponent of a factor. One that is no power has the exponent 1."""
    return factor.args if factor.is_Pow else (factor, sympy.S.One)


def _product(expr: sympy.Expr) -> sympy.Expr:
    """A product rewritten as a sign, one fraction, and then large factors such as binomials and
    sums.
    """
    negative, powers = _signed_powers(expr)
    top: list[sympy.Expr] = []
    bottom: list[sympy.Expr] = []
    large: list[sympy.Expr] = []
    for base, exponent in powers:
        signs = [split_sign(term)[0] for term in sympy.Add.make_args(exponent)]
        if base.is_Rational and exponent == 1:
            top += [sympy.Integer(base.p)] if base.p != 1 else []
            bottom += [sympy.Integer(base.q)] if base.q != 1 else []
        elif base != -1 and signs.count(True) > 2 * signs.count(False):
            bottom.append(_power(base, -exponent))
        else:
            (large if isinstance(base, _LARGE) else top).append(_power(base, exponent))
    if bottom:
        top = [trees.times(trees.times(*top), trees.power(trees.times(*bottom), -1))]
    value = trees.times(*top, *large)
    return trees.times(-1, value) if negative else value


def _signed_powers(expr: sympy.Expr) -> tuple[bool, list[tuple[sympy.Expr, sympy.Expr]]]:
    """Whether a product needs a minus sign in front, and its factors as (base, exponent) pairs.

    Brackets are negated where that reads better or absorbs the sign, so −1/(t − 1) is 1/(1 − t).
    """
    negative, rest = split_sign(expr)
    powers = [_as_power(y) for y in sorted(trees.operands(rest, sympy.Mul), key=_factor_order)]
    odd = [base for base, exponent in powers if exponent.is_Integer and exponent.is_odd]
    in_z = [base for base in odd if base.has(z) and _ends_in_minus_one(base)]
    for place, (base, exponent) in enumerate(powers):
        no_new_minus = negative or base not in odd or (len(in_z) == 2 and base in in_z)
        if exponent.is_Integer and _ends_in_minus_one(base) and no_new_minus:
            powers[place], negative = (-base, exponent), negative != exponent.is_odd
        elif exponent == 1 and base.is_Add and all(split_sign(term)[0] for term in base.args):
            powers[place], negative = (-base, exponent), not negative
    for place, (base, exponent) in enumerate(powers):  # −(a − b) is b − a, but −(1 − b) stays
        signs = [split_sign(term)[0] for term in sympy.Add.make_args(base)]
        constant = base.as_coeff_Add()[0]
        turns = constant < 0 or (constant == 0 and 2 * sum(signs) >= len(signs))
        if negative and exponent == 1 and base.is_Add and turns:
            powers[place], negative = (-base, exponent), False
    return negative, powers


def _ends_in_minus_one(base: sympy.Expr) -> bool:
    """Whether `base` is a sum such as t − 1, for which −(1 − t) is customary."""
    constant, rest = base.as_coeff_Add()
    return bool(
        base.is_Add and constant == -1 and not split_sign(rest)[0] and rest.has(*_VARIABLES, u, w)
    )


def _power(base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
    """The unevaluated power with both parts arranged, or only the base if the exponent is 1."""
    return arranged(base) if exponent == 1 else trees.power(arranged(base), arranged(exponent))


def _factor_order(factor: sympy.Expr) -> tuple[Any, ...]:
    """The key that sorts factors: numbers, letters, brackets, members of sequences, then sums."""
    base = _as_power(factor)[0]
    kinds = (not base.is_Number, isinstance(base, sympy.Sum), base.has(Named), base.is_Add)
    return *kinds, _is_unknown(base), base.sort_key()
