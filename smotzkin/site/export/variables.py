"""Which global names a Python statement binds, reads and changes."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field

PRINTERS = frozenset(
    {
        "agree",
        "claim",
        "display",
        "integrate_contours",
        "matches",
        "pprint",
        "print",
        "show",
        "step",
    }
)

_MUTATORS = frozenset(
    {"add", "append", "clear", "discard", "extend", "insert", "pop", "popitem", "popleft"}
    | {"remove", "reverse", "setdefault", "sort", "update"}
)
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


@dataclass
class Usage:
    """The names of one statement. Those in `reads_later` occur in the bodies of its functions."""

    binds: set[str] = field(default_factory=set)
    replaces: set[str] = field(default_factory=set)
    reads: set[str] = field(default_factory=set)
    changes: set[str] = field(default_factory=set)
    reads_later: set[str] = field(default_factory=set)


def usage(statement: ast.AST) -> Usage:
    """What `statement` does with global names. It `replaces` those that it is sure to bind anew.

    >>> found = usage(ast.parse("f = lambda n: [z**k for k in range(n)]").body[0])
    >>> found.replaces, sorted(found.reads_later)
    ({'f'}, ['range', 'z'])
    """
    found = Usage(binds=set(_bound(statement)))
    if isinstance(statement, (ast.Assign, ast.Import, ast.ImportFrom, *_DEFINITIONS)):
        found.replaces = set(found.binds)
    _visit(statement, found, hidden=set(), later=False)
    return found


def root(node: ast.AST) -> str | None:
    """The name that an expression such as `table[0].append` starts from."""
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    return node.id if isinstance(node, ast.Name) else None


def imports_library(code: ast.AST) -> bool:
    """Whether `code` imports smotzkin, or anything from it."""
    imports = (node for node in ast.walk(code) if isinstance(node, ast.Import | ast.ImportFrom))
    modules = (getattr(node, "module", None) or a.name for node in imports for a in node.names)
    return any(module.partition(".")[0] == "smotzkin" for module in modules)


def displays(statement: ast.stmt) -> bool:
    """Whether `statement` has a call that shows something, outside the body of a function."""
    calls = (node for node in ast.walk(statement) if isinstance(node, ast.Call))
    return not isinstance(statement, _DEFINITIONS) and any(root(c.func) in PRINTERS for c in calls)


def _bound(node: ast.AST) -> Iterator[str]:
    if isinstance(node, _DEFINITIONS):
        yield node.name
    elif isinstance(node, ast.alias):
        yield node.asname or node.name.partition(".")[0]
    elif isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
        yield node.id
    elif not isinstance(node, ast.Lambda | ast.comprehension):
        if isinstance(node, ast.MatchAs | ast.MatchStar) and node.name:
            yield node.name
        for child in ast.iter_child_nodes(node):
            yield from _bound(child)


def _changed(node: ast.AST) -> list[ast.AST]:
    if isinstance(node, ast.Attribute | ast.Subscript) and not isinstance(node.ctx, ast.Load):
        return [node]
    if isinstance(node, ast.AugAssign):
        return [node.target]
    if isinstance(node, ast.Call) and root(node.func) == "next":
        return list(node.args)
    if isinstance(node, ast.Call) and getattr(node.func, "attr", None) in _MUTATORS:
        return [node.func]
    if isinstance(node, ast.Expr) and isinstance(call := node.value, ast.Call):
        # A call whose value is thrown away is made for its effect.
        return [] if root(call.func) in PRINTERS else [call.func, *call.args]
    return []


def _visit(node: ast.AST, found: Usage, hidden: set[str], later: bool) -> None:
    changed = {name for target in _changed(node) if (name := root(target))} - hidden
    read = (
        {node.id} if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Store) else set()
    )
    found.changes.update(() if later else changed)
    (found.reads_later if later else found.reads).update((read - hidden) | changed)
    children: list[ast.AST] = list(ast.iter_child_nodes(node))
    if isinstance(node, _FUNCTIONS):
        body: list[ast.AST] = [node.body] if isinstance(node, ast.Lambda) else list(node.body)
        children = [child for child in children if child not in body]
        local = {arg.arg for arg in ast.walk(node.args) if isinstance(arg, ast.arg)}
        local.update(name for part in body for name in _bound(part))
        local.difference_update(*(n.names for n in ast.walk(node) if isinstance(n, ast.Global)))
        for part in body:
            _visit(part, found, hidden | local, later=True)
    elif isinstance(node, ast.Call) and root(node.func) in ("claim", "step"):
        # These call their formula at once, and keep no function for later.
        children = [c.body if isinstance(c, ast.Lambda) else c for c in children]
    elif isinstance(node, _COMPREHENSIONS):
        _visit(node.generators[0].iter, found, hidden, later)
        hidden = hidden | {name for loop in node.generators for name in _bound(loop.target)}
        later = later or isinstance(node, ast.GeneratorExp)
    for child in children:
        _visit(child, found, hidden, later)
