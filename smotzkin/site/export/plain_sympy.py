"""A page's statements that only fetch notation or earlier results, rewritten for SymPy alone."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from smotzkin.proof.printing.source import NOTATION, source
from smotzkin.proof.printing.text import text
from smotzkin.proof.stating import results
from smotzkin.proof.syntax.names import named
from smotzkin.site.export.formatting import WIDTH


def imports(names: set[str]) -> str:
    """The imports of the `names` that rewritten statements read, which a page may not have made."""
    modules = {"sympy": names - NOTATION.keys(), "smotzkin.notation": names & NOTATION.keys()}
    return "\n".join(f"from {m} import {name}" for m in modules for name in sorted(modules[m]))


def rewritten(node: ast.stmt) -> str | None:
    """SymPy source with the effect of `node`, if that only fetches a result or declares a name.

    >>> print(rewritten(ast.parse('closed = result_of("g-closed", g(k))').body[0]))
    # From the claim g-closed, for k >= 0
    closed = t**(k + 1)*z**(-k - 2)
    >>> print(rewritten(ast.parse('E = named("E", "E_{%s}")').body[0]))
    E = Function("E")
    """
    if fetches := _fetches_for(node):
        with suppress(ValueError):  # no line has that left side, so the derivation stays
            texts = [rewritten(fetch) for fetch in fetches]
            lines = "\n".join(filter(None, texts)).split("\n")
            return "\n".join(dict.fromkeys(lines))  # without repeated comments
    if not isinstance(node, ast.Assign):
        return None
    target = ast.unparse(node.targets[0]).strip("()")
    if call := _result_call(node.value):
        return f"{_origin(node.value, call)}\n{_assignment(target, _value(node.value))}"
    calls = node.value.elts if isinstance(node.value, ast.Tuple) else [node.value]
    declared = list(map(_declared, calls))
    return f"{target} = {', '.join(declared)}" if all(declared) else None


def _fetches_for(node: ast.stmt) -> list[ast.stmt]:
    """For `matches("id", {left: name})`, the statement `name = result_of("id", left)`.

    It replaces the derivation of `name` in the snippets of later cells.
    """
    match node:
        case ast.Expr(ast.Call(ast.Name("matches"), [ast.Constant(id), ast.Dict(lefts, values)])):
            return [
                ast.parse(f"{value.id} = result_of({id!r}, {ast.unparse(left)})").body[0]
                for left, value in zip(lefts, values, strict=True)
                if left and isinstance(value, ast.Name)
            ]
    return []


def _result_call(expr: ast.expr) -> ast.Call | None:
    """The call of `result_of` that `expr` is or picks from, if it reads nothing but notation."""
    call = expr.value if isinstance(expr, ast.Subscript) else expr
    names = {node.id for node in ast.walk(expr) if isinstance(node, ast.Name)}
    match call:
        case ast.Call(ast.Name("result_of")) if names <= {"result_of", *NOTATION}:
            return call
    return None


def _value(expr: ast.expr, result_of: Any = results.result_of) -> Any:
    """Evaluate an expression that `_result_call` has accepted, which reads only the notation."""
    return eval(ast.unparse(expr), {"result_of": result_of, **NOTATION})


def _origin(expr: ast.expr, call: ast.Call) -> str:
    """A comment that names the claim, and the range of the lines that are taken."""
    id = ast.literal_eval(call.args[0])
    taken = _value(call if call.args[1:] else expr, results.lines_of)
    lines = taken if isinstance(taken, list) else [taken]
    ranges = [", ".join(map(text, line.where)) for line in lines]
    if len(set(ranges)) > 1:
        ranges = [f"{each} in line {number}" for number, each in enumerate(ranges, 1) if each]
    scope = "; ".join(dict.fromkeys(ranges))
    return f"# From the claim {id}{f', for {scope}' if scope else ''}"


def _assignment(target: str, value: Any) -> str:
    code = source(value)
    if len(f"{target} = {code}") > WIDTH and isinstance(value, dict | list):
        code = "\n".join([code[0], *(f"    {item}," for item in _items(value)), code[-1]])
    return f"{target} = {code}"


def _items(value: dict[Any, Any] | list[Any]) -> Iterator[str]:
    if isinstance(value, dict):
        return (f"{source(left)}: {source(right)}" for left, right in value.items())
    return map(source, value)


def _declared(expr: ast.expr) -> str:
    match expr:
        case ast.Call(ast.Name("named"), [ast.Constant(str(name)), ast.Constant(str(tex))]):
            return f'Function("{name}")' if "%s" in tex else f"Symbol({named(name, tex).name!r})"
    return ""
