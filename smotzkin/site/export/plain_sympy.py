"""Rewriting statements that use the library, so that the copy of a cell needs only SymPy.

A call of `result_of` is replaced by the formula that it returns, written out as SymPy source. A
call of `named` is replaced by SymPy's `Function` or `Symbol`.
"""

import ast
from collections.abc import Iterator
from typing import Any

from smotzkin.proof.printing.source import NOTATION, source
from smotzkin.proof.printing.text import text
from smotzkin.proof.stating import results
from smotzkin.proof.syntax.names import named
from smotzkin.site.export.formatting import WIDTH


def imports(names: set[str]) -> str:
    """Return an import statement for each of `names`, from the paper's notation or from SymPy.

    A formula that has been written out may use names, such as `binomial`, that the page never
    imported.
    """
    modules = {"sympy": names - NOTATION.keys(), "smotzkin.notation": names & NOTATION.keys()}
    return "\n".join(f"from {m} import {name}" for m in modules for name in sorted(modules[m]))


def rewritten(node: ast.stmt) -> str | None:
    """Return SymPy source that can replace an assignment from `result_of` or `named`.

    For any other statement, return None.

    >>> print(rewritten(ast.parse('closed = result_of("g-closed", g(k))').body[0]))
    # From the claim g-closed, for k >= 0
    closed = t**(k + 1)*z**(-k - 2)
    >>> print(rewritten(ast.parse('E = named("E", "E_{%s}")').body[0]))
    E = Function("E")
    """
    if not isinstance(node, ast.Assign):
        return None
    target = ast.unparse(node.targets[0]).strip("()")
    if call := _result_call(node.value):
        return f"{_origin(node.value, call)}\n{_assignment(target, _value(node.value))}"
    calls = node.value.elts if isinstance(node.value, ast.Tuple) else [node.value]
    declared = list(map(_declared, calls))
    return f"{target} = {', '.join(declared)}" if all(declared) else None


def _result_call(expr: ast.expr) -> ast.Call | None:
    """Return the call in `result_of(...)` or `result_of(...)[0]`, or None for anything else.

    The result is also None if `expr` uses a variable of the page, whose value is not known here.
    """
    call = expr.value if isinstance(expr, ast.Subscript) else expr
    names = {node.id for node in ast.walk(expr) if isinstance(node, ast.Name)}
    match call:
        case ast.Call(ast.Name("result_of")) if names <= {"result_of", *NOTATION}:
            return call
    return None


def _value(expr: ast.expr, result_of: Any = results.result_of) -> Any:
    """Evaluate a parsed call of `result_of`, whose arguments use only the paper's notation.

    The caller may pass another function to be called in the place of `result_of`.
    """
    return eval(ast.unparse(expr), {"result_of": result_of, **NOTATION})


def _origin(expr: ast.expr, call: ast.Call) -> str:
    """Return a comment such as "# From the claim g-closed, for k >= 0", to go above a formula.

    `call` is the call of `result_of` that fetches the formula. `expr` is that call, perhaps
    followed by an index that picks one equation.
    """
    id = ast.literal_eval(call.args[0])
    taken = _value(call if call.args[1:] else expr, results.lines_of)
    lines = taken if isinstance(taken, list) else [taken]
    ranges = [", ".join(map(text, line.where)) for line in lines]
    if len(set(ranges)) > 1:
        ranges = [f"{each} in line {number}" for number, each in enumerate(ranges, 1) if each]
    scope = "; ".join(dict.fromkeys(ranges))
    return f"# From the claim {id}{f', for {scope}' if scope else ''}"


def _assignment(target: str, value: Any) -> str:
    """Return the source of `target = value`. A long list or dictionary gets a line per item."""
    code = source(value)
    if len(f"{target} = {code}") > WIDTH and isinstance(value, dict | list):
        code = "\n".join([code[0], *(f"    {item}," for item in _items(value)), code[-1]])
    return f"{target} = {code}"


def _items(value: dict[Any, Any] | list[Any]) -> Iterator[str]:
    """Return the source of each item of a list, or of each `key: value` of a dictionary."""
    if isinstance(value, dict):
        return (f"{source(left)}: {source(right)}" for left, right in value.items())
    return map(source, value)


def _declared(expr: ast.expr) -> str:
    """Return the SymPy `Function(...)` or `Symbol(...)` that can replace a call of `named`.

    For any other expression, return the empty string.
    """
    match expr:
        case ast.Call(ast.Name("named"), [ast.Constant(str(name)), ast.Constant(str(tex))]):
            return f'Function("{name}")' if "%s" in tex else f"Symbol({named(name, tex).name!r})"
    return ""
