"""The text in which `proved.json` stores a formula. It reads back exactly as it was written."""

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
    """One line of text from which `deserialize` rebuilds a formula, or a sequence such as D.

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
    """The formula that `serialize` turned into `text`. The text is parsed, and never run."""
    return _built(ast.parse(text, mode="eval").body)


def _built(node: ast.expr) -> Any:
    """The formula for one node of the Python syntax tree of a serialized text."""
    if isinstance(node, ast.Name):
        return _THINGS[node.id]
    if not isinstance(node, ast.Call):
        value = ast.literal_eval(node)
        return value if isinstance(value, str) else sympy.Integer(value)
    arguments = [_built(part) for part in node.args]
    if atom := _ATOMS.get(getattr(node.func, "id", "")):
        return atom(*arguments)
    return trees.build(_built(node.func), arguments)
