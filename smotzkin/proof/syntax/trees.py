"""Working on a formula without letting SymPy rearrange it."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache
from itertools import product
from math import prod

import sympy
from sympy.core.relational import Relational

from smotzkin.algebra.eager import eager
from smotzkin.errors import Undecided
from smotzkin.proof.syntax.names import Named
from smotzkin.proof.syntax.nodes import Limit, Sum
from smotzkin.proof.syntax.size_limits import MAX_INDEX

_EAGER = (sympy.Add, sympy.Mul, sympy.Pow, sympy.Function, Relational)


def rebuild(expr: sympy.Basic, args: Iterable[sympy.Basic]) -> sympy.Basic:
    """The same operation on other arguments, unevaluated.

    >>> rebuild(sympy.Symbol("y") + 1, map(sympy.Integer, [1, 2])).args
    (1, 2)
    """
    if isinstance(expr, sympy.Sum):
        return Sum(*args)
    return expr.func(*args, evaluate=False) if isinstance(expr, _EAGER) else expr.func(*args)


def replace(expr: sympy.Basic, rule: Callable[[sympy.Basic], sympy.Basic]) -> sympy.Basic:
    """Apply `rule` to every part, the innermost first."""
    return rule(rebuild(expr, [replace(arg, rule) for arg in expr.args]) if expr.args else expr)


@lru_cache(maxsize=4096)
@eager
def evaluated(expr: sympy.Basic) -> sympy.Basic:
    """The formula as SymPy would have built it."""
    return expr.func(*map(evaluated, expr.args)) if expr.args else expr


def quoted(expr: object) -> str:
    """The start of a formula, for a message."""
    text = str(expr)
    return text if len(text) <= 60 else f"{text[:57]}..."


def substitute(expr: sympy.Basic, values: Mapping[sympy.Basic, sympy.Basic]) -> sympy.Basic:
    """Put in `values`. Bound indices become fresh ones, so that they capture nothing.

    >>> from smotzkin.notation import i, k
    >>> substitute(Sum(i**k, (i, 0, k)), {k: i})
    Sum(_j1**i, (_j1, 0, i))
    """
    if not expr.args:
        return values.get(expr, expr)
    if (bound := _bound(expr)) is None:
        return rebuild(expr, [substitute(arg, values) for arg in expr.args])
    fresh = _fresh(_nesting(expr))
    body = substitute(expr.args[0], {**values, bound: fresh})
    if isinstance(expr, Limit):
        return Limit(body, fresh)
    return Sum(body, (fresh, *(substitute(end, values) for end in expr.args[1][1:])))


@lru_cache(maxsize=4096)
def free_indices(expr: sympy.Basic) -> frozenset[sympy.Symbol]:
    """The indices that no sum or limit binds."""
    if expr.is_Symbol:
        return frozenset([expr] if expr.is_integer else [])
    if (bound := _bound(expr)) is None:
        return frozenset().union(*map(free_indices, expr.args))
    ends = () if isinstance(expr, Limit) else expr.args[1][1:]
    return (free_indices(expr.args[0]) - {bound}).union(*map(free_indices, ends))


def depth(expr: sympy.Basic) -> int:
    """How deeply the operations are nested. It does not recurse, so any depth will do."""
    level, count = [expr], 0
    while level := [arg for part in level for arg in part.args]:
        count += 1
    return count


def members(expr: sympy.Basic) -> list[Named]:
    """The members of sequences that occur, in a fixed order."""
    return sorted(expr.atoms(Named), key=str)


def operands(expr: sympy.Basic, operation: type) -> list[sympy.Expr]:
    """The terms of a sum or the factors of a product, through any brackets."""
    if expr.func is not operation:
        return [expr]
    return [part for arg in expr.args for part in operands(arg, operation)]


def summands(expr: sympy.Expr) -> list[sympy.Expr]:
    """The terms that are left when all brackets of products are opened. None are collected.

    >>> from smotzkin.notation import t
    >>> list(map(evaluated, summands(t * (1 - t))))
    [t, -t**2]
    """
    if expr.is_Add:
        return [term for arg in expr.args for term in summands(arg)]
    if expr.is_Mul:
        factors = [summands(factor) for factor in expr.args]
        if prod(map(len, factors)) > MAX_INDEX:
            raise Undecided(f"{quoted(expr)} has more than {MAX_INDEX:,} terms")
        return [times(*choice) for choice in product(*factors)]
    return [expr]


def fraction(expr: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    """The numerator and the denominator, as written."""
    factors = operands(expr, sympy.Mul)
    top = (f for f in factors if not is_reciprocal(f))
    return times(*top), times(*(f.base for f in factors if is_reciprocal(f)))


def is_reciprocal(expr: sympy.Basic) -> bool:
    """Is this how SymPy writes a denominator?"""
    return bool(expr.is_Pow and expr.exp == -1)


def plus(*terms: sympy.Expr) -> sympy.Expr:
    """The unevaluated sum."""
    return sympy.Add(*terms, evaluate=False)


def times(*factors: sympy.Expr) -> sympy.Expr:
    """The unevaluated product."""
    return sympy.Mul(*factors, evaluate=False)


def power(base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
    """The unevaluated power."""
    return sympy.Pow(base, exponent, evaluate=False)


def minus(left: sympy.Expr, right: sympy.Expr) -> sympy.Expr:
    """The unevaluated difference."""
    return plus(left, times(-1, right))


def _bound(expr: sympy.Basic) -> sympy.Symbol | None:
    if isinstance(expr, sympy.Sum):
        return expr.args[1][0]
    return expr.args[1] if isinstance(expr, Limit) else None


@cache
def _fresh(height: int) -> sympy.Dummy:
    """One index for each height of a binder, so that equal sums are equal trees."""
    return sympy.Dummy(f"j{height}", integer=True)


def _nesting(expr: sympy.Basic) -> int:
    return (_bound(expr) is not None) + max(map(_nesting, expr.args), default=0)
