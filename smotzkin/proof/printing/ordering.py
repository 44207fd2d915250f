"""Putting what SymPy computed in the order and the shape that a mathematician would write."""

from typing import Any

import sympy

from smotzkin.algebra.letters import W, X, t, u, w, x, z
from smotzkin.proof.syntax import nodes, trees
from smotzkin.proof.syntax.names import Named

_LARGE = (sympy.binomial, sympy.Sum, nodes.Node)  # these stand beside a fraction, not on it
_VARIABLES = (z, x, t)


def tidied(expr: sympy.Basic) -> sympy.Basic:
    """The same value as an unevaluated formula.

    >>> from smotzkin.notation import tex
    >>> print(tex(tidied(-(z**2) / (t - 1))))
    \\frac{z^{2}}{1 - t}
    """
    if isinstance(expr, sympy.Add | sympy.Mul | sympy.Pow) and expr.is_commutative:
        return _sum(expr) if expr.is_Add else _product(expr)
    if isinstance(expr, (*_LARGE, Named, sympy.Tuple, sympy.factorial, sympy.floor)):
        return (
            trees.rebuild(expr, map(tidied, expr.args))
            if len(getattr(expr, "limits", ())) < 2
            else expr
        )
    return expr


def sign(term: sympy.Basic) -> tuple[bool, sympy.Expr]:
    """Whether a term starts with a minus sign, and the term without it.

    >>> sign(-2 * z)
    (True, 2*z)
    """
    if term.is_Number and term.is_extended_negative:
        return True, -term
    if not term.is_Mul or not (first := sign(term.args[0]))[0]:
        return False, term
    drop = first[1] == 1 and not all(map(trees.is_reciprocal, term.args[1:]))
    return True, trees.times(*([] if drop else [first[1]]), *term.args[1:])


def folded(index: sympy.Expr) -> sympy.Expr:
    """An index with one constant, where a substitution has left several.

    >>> from smotzkin.notation import m, tex
    >>> print(tex(folded(trees.plus(m, 2, -1))))
    m + 1
    """
    terms = trees.operands(index, sympy.Add)
    numbers = [int(term) for term in terms if term.is_Integer]
    if len(numbers) < 2:
        return index
    constant = [sum(numbers)] * bool(sum(numbers))
    return trees.plus(*(term for term in terms if not term.is_Integer), *constant)


def _sum(expr: sympy.Add) -> sympy.Expr:
    numbers, rests = zip(*(term.as_coeff_Mul(rational=True) for term in expr.args), strict=True)
    bottom = sympy.ilcm(*(number.q for number in numbers))
    if bottom > 1 and all(map(_is_index, rests)):  # (n − 2k)/3
        top = sympy.Add(*(bottom * term for term in expr.args))
        return trees.times(tidied(top), trees.power(sympy.Integer(bottom), -1))
    terms = sorted(expr.as_ordered_terms(), key=_place)
    positive = [term for term in terms if not sign(term)[0] and not _is_rest(term)]
    if positive and (len(terms) == 2 or not expr.has(Named, sympy.Order, nodes.Dots)):
        terms.remove(positive[0])
        terms.insert(0, positive[0])
    return trees.plus(*map(tidied, terms))


def _is_index(term: sympy.Expr) -> bool:
    return bool(term.is_Atom and term.is_integer)


def _is_unknown(base: sympy.Expr) -> bool:
    return bool(base.is_Symbol and not base.is_integer and base not in _VARIABLES)


def _is_rest(term: sympy.Expr) -> bool:
    return isinstance(term, sympy.Order | nodes.Dots)


def _place(term: sympy.Expr) -> tuple[Any, ...]:
    """Where a mathematician puts a term: the latest member first, rising powers, a root last."""
    offsets = [sum(arg.as_coeff_Add()[0] for arg in member.args) for member in term.atoms(Named)]
    powers = dict(map(_as_power, sympy.Mul.make_args(term)))
    degrees = {base: exponent.as_coeff_Add()[0] for base, exponent in powers.items()}
    return (
        _is_rest(term),
        not offsets,
        -max(offsets, default=0),
        W in powers or any(base.is_Add and e == sympy.S.Half for base, e in powers.items()),
        -degrees.get(X, 0),  # a characteristic polynomial falls, and series rise
        sum(degree for base, degree in degrees.items() if _is_unknown(base)),
        *(degrees.get(letter, 0) for letter in _VARIABLES),
        term.is_Number,
        sign(term)[0] and _is_index(sign(term)[1].as_coeff_Mul()[1]),
    )


def _as_power(factor: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    return factor.args if factor.is_Pow else (factor, sympy.S.One)


def _product(expr: sympy.Expr) -> sympy.Expr:
    """A sign, one fraction, and then the factors that are too large for it."""
    negative, rest = sign(expr)
    top: list[sympy.Expr] = []
    bottom: list[sympy.Expr] = []
    large: list[sympy.Expr] = []
    for factor in sorted(trees.operands(rest, sympy.Mul), key=_rank):
        base, exponent = _as_power(factor)
        if exponent.is_Integer and _is_backward(base) and (negative or exponent.is_even):
            base, negative = -base, negative and exponent.is_even
        elif exponent == 1 and base.is_Add and all(sign(term)[0] for term in base.args):
            base, negative = -base, not negative
        if factor.is_Rational:
            top += [sympy.Integer(factor.p)] * (factor.p != 1)
            bottom += [sympy.Integer(factor.q)] * (factor.q != 1)
        elif base != -1 and all(sign(term)[0] for term in sympy.Add.make_args(exponent)):
            bottom.append(_power(base, -exponent))
        else:
            (large if isinstance(base, _LARGE) else top).append(_power(base, exponent))
    if bottom:
        top = [trees.times(trees.times(*top), trees.power(trees.times(*bottom), -1))]
    value = trees.times(*top, *large)
    return trees.times(-1, value) if negative else value


def _is_backward(base: sympy.Expr) -> bool:
    """Is it like t − 1, which would rather be 1 − t?"""
    constant, rest = base.as_coeff_Add()
    return bool(
        base.is_Add and constant == -1 and not sign(rest)[0] and rest.has(*_VARIABLES, u, w)
    )


def _power(base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
    return tidied(base) if exponent == 1 else trees.power(tidied(base), tidied(exponent))


def _rank(factor: sympy.Expr) -> tuple[Any, ...]:
    """Numbers, letters, brackets, and last the members of sequences."""
    base = _as_power(factor)[0]
    kinds = (not base.is_Number, isinstance(base, sympy.Sum), base.has(Named), base.is_Add)
    return *kinds, _is_unknown(base), base.sort_key()
