"""A formula as one line of text that reads back as the very same object, term for term."""

import ast
from functools import partial
from typing import Any

import sympy
from sympy.core.symbol import Str

from smotzkin.proof.syntax import names, nodes, trees
from smotzkin.proof.syntax.statements import Equal

_IDENTIFIERS = nodes.NODES | names.IDENTIFIERS
_IDENTIFIERS |= {Equal: "Equal", sympy.Tuple: "Tuple", sympy.oo: "oo"}
_THINGS = {identifier: thing for thing, identifier in _IDENTIFIERS.items()}
_ATOMS: dict[str, Any] = {
    "Rational": sympy.Rational,
    "named": names.named,
    "Symbol": sympy.Symbol,
    "Index": partial(sympy.Symbol, integer=True),
}


def serialize(expr: Any) -> str:
    """The text for a formula, or for a sequence without its indices.

    >>> from smotzkin.notation import D, h
    >>> serialize(Equal(D(h), 1, where=h <= 1))
    'Equal(Tuple(D(h), 1), Tuple(Le(h, 1)))'
    """
    if expr in _IDENTIFIERS:
        return _IDENTIFIERS[expr]
    if isinstance(expr, type):
        if not issubclass(expr, names.Named):
            raise ValueError(f"{expr.__name__} is not in the language of claims")
        return f"named({expr.__name__!r}, {expr.tex!r})"
    if expr.is_Rational:
        return str(expr.p) if expr.is_Integer else f"Rational({expr.p}, {expr.q})"
    if isinstance(expr, Str):
        return repr(expr.name)
    if expr.is_Symbol:
        return f"{'Index' if expr.is_integer else 'Symbol'}({expr.name!r})"
    return f"{serialize(type(expr))}({', '.join(map(serialize, expr.args))})"


def deserialize(text: str) -> Any:
    """The object that `serialize` gave this text for. Nothing in the text is run as Python."""
    return _built(ast.parse(text, mode="eval").body)


def _built(node: ast.expr) -> Any:
    if isinstance(node, ast.Name):
        return _THINGS[node.id]
    if not isinstance(node, ast.Call):
        value = ast.literal_eval(node)
        return value if isinstance(value, str) else sympy.Integer(value)
    arguments = [_built(part) for part in node.args]
    if atom := _ATOMS.get(getattr(node.func, "id", "")):
        return atom(*arguments)
    return trees.build(_built(node.func), arguments)
