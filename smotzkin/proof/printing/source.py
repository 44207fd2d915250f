"""Converting formulas between the language of claims and plain SymPy, and writing them as Python.

The copy of a cell must run with SymPy alone, and what a cell computes with SymPy must be compared
with a claim. So both directions are needed.
"""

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
    """An expression of a claim with SymPy's operations in place of ours, so that SymPy can use it.

    For example, the Iverson bracket [k = 0] becomes a `KroneckerDelta`. An operation that SymPy
    lacks raises `ValueError`.
    """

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
    """`computed` with each plain SymPy symbol or function replaced by the paper's of the same name.

    So `Function("D")(Symbol("h"))` becomes the notation's D(h), and can be compared with a claim.
    Nothing is evaluated again.
    """
    args, known = list(map(renamed, computed.args)), NOTATION.get(getattr(computed, "name", ""))
    if type(computed) is sympy.Symbol and isinstance(known, sympy.Symbol):
        return known if computed.is_commutative else computed
    if isinstance(computed, AppliedUndef) and isinstance(known, type):
        with suppress(TypeError):  # it has another number of indices
            return known(*args)
    return _with_arguments(computed, args)


def in_notation(computed: sympy.Basic) -> sympy.Basic:
    """A value that SymPy computed, with the operations of the language of claims in place of
    SymPy's.

    For example, a `KroneckerDelta` becomes an Iverson bracket, and O(z**5) becomes `Dots()`.
    """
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
    """`expr` with `args` as its arguments and nothing simplified; `expr` itself if they are the
    same.
    """
    if args == list(expr.args):
        return expr
    return expr.func(*args) if isinstance(expr, sympy.Sum) else trees.rebuild(expr, args)


def source(value: Any) -> str:
    """Python code that rebuilds a SymPy value exactly, or a list or a dictionary of such values.

    >>> from smotzkin.notation import chi, t
    >>> source({chi: t ** sympy.Rational(3, 2) / 2})
    '{chi: t**(Rational(3, 2))/2}'
    """
    return str(_Source().doprint(value))


def declaration(identifiers: list[str]) -> list[str]:
    """Lines of Python that create the given names of the notation with SymPy alone.

    >>> declaration(["z", "t", "h"])
    ['z, t = symbols("z t")', 'h = symbols("h", integer=True)']
    """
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
    """SymPy's printer, changed so that its output runs: 1/2 is written `Rational(1, 2)`."""

    def _print_Symbol(self, letter: sympy.Symbol) -> str:
        return IDENTIFIERS.get(letter, str(letter.name))

    def _print_Rational(self, number: sympy.Rational) -> str:
        return f"Rational({number.p}, {number.q})"

    def _print_dict(self, pairs: dict[Any, Any]) -> str:
        return f"{{{', '.join(f'{self._print(a)}: {self._print(b)}' for a, b in pairs.items())}}}"
