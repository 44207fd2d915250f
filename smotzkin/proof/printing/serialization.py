"""A formula as one line of text that reads back as the very same object, term for term."""

import ast
from functools import partial
from typing import Any

import sympy
from sympy.core.symbol import Str

from smotzkin.algebra import letters
from smotzkin.algebra.band import Band
from smotzkin.proof.syntax import names, nodes
from smotzkin.proof.syntax.statements import Equal

# SymPy would rearrange the arguments of these.
_EAGER = "Add Mul Pow binomial factorial floor Eq Ne Lt Le Gt Ge And Or Not".split()  # noqa: SIM905
_WORDS: dict[str, Any] = {
    **{word: getattr(sympy, word) for word in [*_EAGER, "Rational", "Tuple", "oo"]},
    **{"Band": Band, "Equal": Equal},
    **{
        word: thing
        for module in (letters, nodes, names)
        for word, thing in vars(module).items()
        if isinstance(thing, sympy.Symbol)
        or isinstance(thing, type)
        and issubclass(thing, sympy.Basic)
    },
}
_MAKERS: dict[str, Any] = {
    "named": names.named,
    "Symbol": sympy.Symbol,
    "Index": partial(sympy.Symbol, integer=True),
}
_SPELT = {thing: word for word, thing in _WORDS.items()}


def spell(expr: Any) -> str:
    """The text for a formula, or for the name of a sequence.

    >>> from smotzkin.notation import D, h
    >>> spell(Equal(D(h), 1, where=h <= 1))
    'Equal(Tuple(D(h), 1), Tuple(Le(h, 1)))'
    """
    if expr in _SPELT:
        return _SPELT[expr]
    if isinstance(expr, type) and issubclass(expr, names.Named):
        return f"named({expr.__name__!r}, {expr.tex!r})"
    if isinstance(expr, type):
        return expr.__name__
    if expr.is_Rational:
        return str(expr.p) if expr.is_Integer else f"Rational({expr.p}, {expr.q})"
    if isinstance(expr, Str):
        return repr(expr.name)
    if expr.is_Symbol:
        return f"{'Index' if expr.is_integer else 'Symbol'}({expr.name!r})"
    return f"{spell(type(expr))}({', '.join(map(spell, expr.args))})"


def read(text: str) -> Any:
    """The object that `spell` gave this text for. Nothing in the text is run as Python.

    >>> read("Add(1, 1)").args
    (1, 1)
    """
    return _built(ast.parse(text, mode="eval").body)


def _built(node: ast.expr) -> Any:
    if isinstance(node, ast.Name):
        return _WORDS[node.id]
    if not isinstance(node, ast.Call):
        value = ast.literal_eval(node)
        return value if isinstance(value, str) else sympy.Integer(value)
    word, arguments = getattr(node.func, "id", ""), [_built(part) for part in node.args]
    if maker := _MAKERS.get(word):
        return maker(*arguments)
    return _built(node.func)(*arguments, **{"evaluate": False} if word in _EAGER else {})
