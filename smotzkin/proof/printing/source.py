"""Conversion between formulas and plain SymPy, and Python source for the latter."""

from contextlib import suppress
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.str import StrPrinter

from smotzkin.algebra.band import Band
from smotzkin.proof.syntax import names, nodes, trees

# The paper's letters and sequences, by their names in Python.
NOTATION = {identifier: thing for thing, identifier in names.IDENTIFIERS.items()}
# In plain SymPy these three are undefined functions, as the sequences are.
NOTATION |= {node.__name__: node for node in (nodes.Coefficient, nodes.Contour, nodes.Limit)}
IDENTIFIERS = {thing: identifier for identifier, thing in NOTATION.items()}


def in_sympy(formula: sympy.Basic) -> sympy.Expr:
    """One side of a statement, with SymPy's own operations in place of ours."""

    def rule(part: sympy.Basic) -> sympy.Basic:
        match part:
            case nodes.Iverson(args=(sympy.Eq(args=sides),)):
                return sympy.KroneckerDelta(*sides)
            case nodes.Iverson(args=(condition,)):
                return sympy.Piecewise((1, condition), (0, True))
            case nodes.Sum():
                return sympy.Sum(*part.args)
            case nodes.Node() | Band() if part.func not in IDENTIFIERS:
                raise ValueError(f"SymPy has nothing for the {type(part).__name__} in {formula}")
        return part

    return trees.evaluated(formula).replace(lambda _: True, rule)


def renamed(computed: sympy.Basic) -> sympy.Basic:
    """`computed` with the paper's letters and sequences for plain ones of the same names.

    This is for a value that is compared with a claim. Nothing in it is evaluated again.
    """
    args, known = list(map(renamed, computed.args)), NOTATION.get(getattr(computed, "name", ""))
    if type(computed) is sympy.Symbol and isinstance(known, sympy.Symbol):
        return known if computed.is_commutative else computed
    if isinstance(computed, AppliedUndef) and isinstance(known, type):
        with suppress(TypeError):  # it has another number of indices
            return known(*args)
    return _with_arguments(computed, args)


def in_notation(computed: sympy.Basic) -> sympy.Basic:
    """What SymPy computed, with the operations of the language of claims in place of its own."""
    if isinstance(computed, sympy.Order):
        return nodes.Dots()
    args = [in_notation(arg) for arg in computed.args]
    match computed:
        case sympy.KroneckerDelta():
            constant, rest = (args[1] - args[0]).as_coeff_Add()
            sign = -1 if rest.could_extract_minus_sign() else 1
            return nodes.Iverson(sympy.Eq(sign * rest, -sign * constant))
        case sympy.Piecewise(args=(sympy.Tuple(args=(1, _)), sympy.Tuple(args=(0, sympy.true)))):
            return nodes.Iverson(args[0].cond)
        case sympy.Limit(args=(_, _, sympy.oo, _)):
            return nodes.Limit(*args[:2])
        case sympy.Sum():
            term, *ranges = args
            for limits in ranges:
                term = nodes.Sum(term, limits)
            return term
    return _with_arguments(computed, args)


def _with_arguments(expr: sympy.Basic, args: list[sympy.Basic]) -> sympy.Basic:
    if args == list(expr.args):
        return expr
    return expr.func(*args) if isinstance(expr, sympy.Sum) else trees.rebuild(expr, args)


def source(value: Any) -> str:
    """Python for a SymPy value, or for a list or a dictionary of them.

    >>> from smotzkin.notation import chi, t
    >>> source({chi: t ** sympy.Rational(3, 2) / 2})
    '{chi: t**(Rational(3, 2))/2}'
    """
    return str(_Source().doprint(value))


def declaration(identifiers: list[str]) -> list[str]:
    """The calls of SymPy's `symbols` that declare these names of the notation, one to a line."""
    groups: dict[str, list[str]] = {"": [], ", integer=True": [], ", cls=Function": []}
    for identifier in identifiers:
        if isinstance(thing := NOTATION[identifier], type):
            groups[", cls=Function"].append(identifier)
        else:
            groups[", integer=True" if thing.is_integer else ""].append(identifier)
    return [
        f'{", ".join(group)} = symbols("{" ".join(group)}"{option})'
        for option, group in groups.items()
        if group
    ]


class _Source(StrPrinter):  # type: ignore[misc]  # SymPy has no annotations
    def _print_Symbol(self, letter: sympy.Symbol) -> str:
        return IDENTIFIERS.get(letter, str(letter.name))

    def _print_Rational(self, number: sympy.Rational) -> str:
        return f"Rational({number.p}, {number.q})"

    def _print_dict(self, pairs: dict[Any, Any]) -> str:
        return f"{{{', '.join(f'{self._print(a)}: {self._print(b)}' for a, b in pairs.items())}}}"
