"""Which global variables a Python statement assigns, reads and changes in place.

Python's compiler knows which names are global, so they are read from the compiled statement.
Whether a call changes an object can only be guessed, so the build runs the copies that it makes.
"""

import ast
import dis
from collections.abc import Iterator
from dataclasses import dataclass, field
from types import CodeType

# These functions show their arguments, and never change them.
PRINTERS = frozenset(
    {"display", "pprint", "print"}
    | {"agree", "claim", "integrate_contours", "matches", "show", "step"}
)
# These methods of lists, sets and dictionaries change their object.
_MUTATORS = frozenset(
    {"add", "append", "clear", "discard", "extend", "insert", "pop", "popitem", "popleft"}
    | {"remove", "reverse", "setdefault", "sort", "update"}
)
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_COMPREHENSIONS = ("<listcomp>", "<setcomp>", "<dictcomp>")  # unlike a function, they run at once


@dataclass
class Usage:
    """The global variables of one statement, sorted by what the statement does with them."""

    binds: set[str] = field(default_factory=set)  # it may assign these
    replaces: set[str] = field(default_factory=set)  # it is sure to assign these
    reads: set[str] = field(default_factory=set)
    changes: set[str] = field(default_factory=set)  # in place, as in `rows.append(row)`
    reads_later: set[str] = field(default_factory=set)  # when a function that it defines is called


def usage(node: ast.AST) -> Usage:
    """Return the global variables that a statement or an expression assigns, reads and changes.

    >>> found = usage(ast.parse("f = lambda n: [z**k for k in range(n)]").body[0])
    >>> found.replaces, sorted(found.reads_later)
    ({'f'}, ['range', 'z'])
    """
    found = Usage()
    code = compile(ast.unparse(node), "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, optimize=0)
    for operation, name, is_later in _global_names(code):
        if operation != "STORE":
            (found.reads_later if is_later else found.reads).add(name)
        if operation != "LOAD" and not is_later:
            found.binds.add(name)
    if isinstance(node, (ast.Assign, ast.Import, ast.ImportFrom, *_DEFINITIONS)):
        found.replaces = set(found.binds)
    changed = {_root(target) for part in ast.walk(node) for target in _changed(part)}
    found.changes = found.reads & changed
    return found


def imports_library(code: ast.AST) -> bool:
    """Return whether `code` imports smotzkin, or anything from it."""
    imports = (node for node in ast.walk(code) if isinstance(node, ast.Import | ast.ImportFrom))
    modules = (getattr(node, "module", None) or a.name for node in imports for a in node.names)
    return any(module.partition(".")[0] == "smotzkin" for module in modules)


def displays(statement: ast.stmt) -> bool:
    """Return whether running `statement` calls `print`, `claim` or another of the `PRINTERS`."""
    calls = (node for node in ast.walk(statement) if isinstance(node, ast.Call))
    return not isinstance(statement, _DEFINITIONS) and any(_root(c.func) in PRINTERS for c in calls)


def _global_names(code: CodeType, is_later: bool = False) -> Iterator[tuple[str, str, bool]]:
    """Yield each access of compiled code to a global variable.

    An access is "LOAD", "STORE" or "DELETE", the variable's name, and whether it lies in the body
    of a function, so that it happens only when the function is called.
    """
    for instruction in dis.get_instructions(code):
        operation, _, scope = instruction.opname.partition("_")
        if operation in ("LOAD", "STORE", "DELETE") and scope in ("NAME", "GLOBAL"):
            yield operation, instruction.argval, is_later
        elif isinstance(inner := instruction.argval, CodeType):
            yield from _global_names(inner, is_later or inner.co_name not in _COMPREHENSIONS)


def _changed(node: ast.AST) -> list[ast.expr]:
    """Return the expressions that `node` may change in place, such as `rows` in `rows.pop()`."""
    match node:
        case ast.Attribute() | ast.Subscript() if not isinstance(node.ctx, ast.Load):
            return [node]
        case ast.AugAssign(target):
            return [target]
        case ast.Call(ast.Name("next"), arguments):
            return arguments
        case ast.Call(ast.Attribute(owner, method)) if method in _MUTATORS:
            return [owner]
        case ast.Expr(ast.Call(function, arguments)) if _root(function) not in PRINTERS:
            return [function, *arguments]  # a call whose value is dropped is made for its effect
    return []


def _root(node: ast.AST) -> str | None:
    """Return the variable that an expression starts from, such as "table" in `table[0].append`."""
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    return node.id if isinstance(node, ast.Name) else None
