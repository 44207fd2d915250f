"""Taking formulas apart and building them, without SymPy's automatic simplification."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache
from itertools import product
from math import prod
from typing import Any

import sympy
from sympy.core.relational import Relational

from smotzkin.algebra.eager import eager
from smotzkin.algebra.letters import k
from smotzkin.errors import Undecided
from smotzkin.proof.syntax.names import Named
from smotzkin.proof.syntax.nodes import NODES, Column, Limit, Sum
from smotzkin.proof.syntax.size_limits import MAX_INDEX

_SELF_EVALUATING = (sympy.Add, sympy.Mul, sympy.Pow, sympy.Function, Relational)


def build(node: Any, args: Iterable[sympy.Basic]) -> sympy.Basic:
    """The operation `node` applied to `args`, unevaluated: `build(Add, [t, t])` stays t + t."""
    if node is sympy.Sum:  # its constructor always evaluates
        return Sum(*args)
    return node(*args, evaluate=False) if issubclass(node, _SELF_EVALUATING) else node(*args)


def rebuild(expr: sympy.Basic, args: Iterable[sympy.Basic]) -> sympy.Basic:
    """The outermost operation of `expr`, applied to other arguments and left unevaluated."""
    return build(expr.func, args)


def replace(expr: sympy.Basic, rule: Callable[[sympy.Basic], sympy.Basic]) -> sympy.Basic:
    """`expr` with `rule` applied to every subexpression, the innermost first. Nothing is
    simplified.
    """
    return rule(rebuild(expr, [replace(arg, rule) for arg in expr.args]) if expr.args else expr)


@lru_cache(maxsize=4096)
@eager
def evaluated(expr: sympy.Basic) -> sympy.Basic:
    """The formula after SymPy's automatic simplification, so that t + t becomes 2*t."""
    return expr.func(*map(evaluated, expr.args)) if expr.args else expr


def quoted(expr: object) -> str:
    """A formula as text for an error message, cut off after 60 characters."""
    text = str(expr)
    return text if len(text) <= 60 else f"{text[:57]}..."


def bound_index(expr: sympy.Basic) -> sympy.Symbol | None:
    """The index that the outermost node of `expr` binds in its first argument, if there is one.

    For `Sum(z**i, (i, 0, n))` it is i. An operation outside the language is refused, because it
    might bind an index too.
    """
    if expr.args and type(expr) not in NODES and not isinstance(expr, Named | sympy.Tuple):
        raise Undecided(f"{quoted(expr)} is not in the language of claims")
    match expr:
        case sympy.Sum(args=(_, sympy.Tuple(args=(index, _, _)))) | Limit(args=(_, index)):
            return index
    return k if isinstance(expr, Column) else None


def substitute(expr: sympy.Basic, values: Mapping[sympy.Basic, sympy.Basic]) -> sympy.Basic:
    """`expr` with its free symbols replaced by `values`, and nothing simplified.

    The index of a sum or a limit is renamed, so that it cannot clash with an index that is put in.

    >>> from smotzkin.notation import i, k
    >>> substitute(Sum(i**k, (i, 0, k)), {k: i})
    Sum(_j1**i, (_j1, 0, i))
    """
    if not expr.args:
        return values.get(expr, expr)
    if (index := bound_index(expr)) is None:
        return rebuild(expr, [substitute(arg, values) for arg in expr.args])
    if isinstance(expr, Column):
        raise Undecided(f"cannot substitute in {quoted(expr)}: its index cannot be renamed")
    fresh = _fresh(_nesting(expr))
    body = substitute(expr.args[0], {**values, index: fresh})
    if isinstance(expr, Limit):
        return Limit(body, fresh)
    return Sum(body, (fresh, *substitute(expr.args[1][1:], values)))


@lru_cache(maxsize=4096)
def free_indices(expr: sympy.Basic) -> frozenset[sympy.Symbol]:
    """The integer variables in `expr` that no sum, limit or column binds.

    For `Sum(i * k, (i, 0, n))` they are k and n.
    """
    if not expr.args:
        return frozenset([expr] if expr.is_Symbol and expr.is_integer else [])
    if (index := bound_index(expr)) is None:
        return frozenset().union(*map(free_indices, expr.args))
    inside = free_indices(expr.args[0]) - {index}
    return inside | free_indices(expr.args[1][1:]) if isinstance(expr, sympy.Sum) else inside


def depth(expr: sympy.Basic) -> int:
    """How deeply the operations are nested. It does not recurse, so any depth will do."""
    level, count = [expr], 0
    while level := [arg for part in level for arg in part.args]:
        count += 1
    return count


def members(expr: sympy.Basic) -> list[Named]:
    """The members of sequences that occur in `expr`, such as D(h) and D(h - 1), sorted by their
    text.
    """
    return sorted(expr.atoms(Named), key=str)


def operands(expr: sympy.Basic, operation: type) -> list[sympy.Expr]:
    """The terms of a sum or the factors of a product, with nested ones flattened.

    With the operation `Add`, a + (b + c) gives [a, b, c]. Any other expression gives just itself.
    """
    if expr.func is not operation:
        return [expr]
    return [part for arg in expr.args for part in operands(arg, operation)]


def summands(expr: sympy.Expr) -> list[sympy.Expr]:
    """The terms of `expr` after its products are multiplied out. Like terms are not collected.

    So t*(1 + t) gives t*1 and t*t. Powers are not expanded.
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
    """The numerator and the denominator of a product as it was written, with nothing cancelled."""
    factors = operands(expr, sympy.Mul)
    top = (f for f in factors if not is_reciprocal(f))
    return times(*top), times(*(f.base for f in factors if is_reciprocal(f)))


def is_reciprocal(expr: sympy.Basic) -> bool:
    """Whether `expr` is a power with the exponent −1, which is SymPy's form of a denominator."""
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


@cache
def _fresh(nesting: int) -> sympy.Dummy:
    """The dummy index to which the index of a sum or a limit is renamed.

    All sums with the same depth of `nesting` get the same dummy, so two sums that differ only in
    the name of their index become equal trees.
    """
    return sympy.Dummy(f"j{nesting}", integer=True)


def _nesting(expr: sympy.Basic) -> int:
    """How deeply sums and limits are nested in `expr`: 0 if it has none, and 2 for a double sum."""
    inner = max(map(_nesting, expr.args), default=0)
    return inner if bound_index(expr) is None else inner + 1
