"""The API reference, from the docstrings."""

import ast
import doctest
import inspect
import re
import subprocess
import sys
import time
from collections.abc import Collection, Iterator, Sequence
from importlib import import_module
from itertools import groupby
from types import ModuleType

from smotzkin.errors import GateError
from smotzkin.site.export.formatting import displaying
from smotzkin.site.export.snippets import Copier
from smotzkin.site.export.variables import PRINTERS, usage
from smotzkin.site.read.cells import Cell
from smotzkin.site.read.pages import PACKAGE
from smotzkin.site.render import elements

_IMPORTED_AT = time.time()
# The Markdown that a docstring may use: code spans, emphasis and links.
_MARKDOWN = "|".join(
    [
        r"`[^`]+`",
        r"(?<![\w*)])\*\*?[^\W\d_][\w\s'-]*(?<=\w)\*\*?(?![\w*])",
        r"\[[^\[\]]+\]\((?:https://|[\w./-]+\.md|[\w./-]*#)[^\s()]*\)",
    ]
)


def reference(modules: Sequence[str]) -> str:
    """Markdown on the names in the `__all__` of each of `modules`, and on their methods.

    If the package was edited since this process imported it, as can happen during a preview, a new
    process reads the docstrings.

    >>> "### `a(n, k)` {#smotzkin.a " in reference(["smotzkin"])
    True
    """
    if all(path.stat().st_mtime < _IMPORTED_AT for path in PACKAGE.rglob("[!.]*.py")):
        return _reference(modules)
    command = [sys.executable, "-X", "utf8", "-m", __name__, *modules]
    finished = subprocess.run(command, capture_output=True, encoding="utf-8")
    if finished.returncode:
        raise GateError(finished.stderr.strip().rpartition("\n")[2])
    return finished.stdout


def _reference(modules: Sequence[str]) -> str:
    return "\n\n".join(part for name in modules for part in _module(name) if part)


def _module(name: str) -> Iterator[str]:
    try:
        module = import_module(name)
        members = {member: getattr(module, member) for member in module.__all__}
    except (ImportError, AttributeError) as error:
        raise GateError(f"the placeholder api cannot document {name}: {error}") from None
    yield f"## `{name}` {{#{name}}}"
    yield from _docstring(module, module)
    # An instance, such as a symbol, would only repeat the docstring of its class.
    defined = {key: value for key, value in members.items() if _is_definition(value)}
    if values := [f"`{key}`" for key in members if key not in defined]:
        yield f"Values: {', '.join(values)}."
    for key, value in defined.items():
        yield from _entry(key, value, module, level=3)
        for method in _methods(value, defined.values()):
            yield from _entry(f"{key}.{method}", getattr(value, method), module, level=4)


def _is_definition(value: object) -> bool:
    return (inspect.isclass(value) or inspect.isroutine(value)) and bool(value.__doc__)


def _methods(value: object, documented: Collection[object]) -> list[str]:
    """The public methods of a class, but for those that it inherits from a `documented` one."""
    owners = [
        owner
        for owner in getattr(value, "__mro__", [])
        if owner.__module__.startswith("smotzkin") and (owner is value or owner not in documented)
    ]
    return [
        name
        for name in dict.fromkeys(name for owner in owners for name in vars(owner))
        if not name.startswith("_")
        and (isinstance(member := getattr(value, name), property) or inspect.isroutine(member))
        and member.__doc__
    ]


def _entry(name: str, value: object, module: ModuleType, level: int) -> Iterator[str]:
    signature = _signature(value) if callable(value) else ""
    attributes = f'#{module.__name__}.{name} data-toc-label="{name}"'
    yield f"{'#' * level} `{name}{signature}` {{{attributes}}}"
    yield from _docstring(value, module)


def _signature(value: object) -> str:
    try:
        signature = inspect.signature(value)  # type: ignore[arg-type]
    except ValueError:
        return ""
    parameters = [
        parameter.replace(annotation=parameter.empty)
        for parameter in signature.parameters.values()
        if parameter.name != "self"
    ]
    return re.sub(r"=<[^>]*>", "=…", str(inspect.Signature(parameters)))


def _docstring(value: object, module: ModuleType) -> Iterator[str]:
    """The prose as it is, and each run of examples as a session that copies as a script."""
    parts = doctest.DocTestParser().parse(inspect.cleandoc(value.__doc__ or ""))
    code = "".join(part.source for part in parts if isinstance(part, doctest.Example))
    used = usage(ast.parse(code))
    home = inspect.getmodule(getattr(value, "fget", value)) or module
    copier = Copier()
    copier.add(
        Cell("\n".join(_imports((used.reads | used.reads_later) - used.binds, home, module)))
    )
    for is_prose, run in groupby(filter(None, parts), key=lambda part: isinstance(part, str)):
        if is_prose:
            yield _prose("".join(map(str, run)).strip("\n"))
        else:
            examples = [part for part in run if isinstance(part, doctest.Example)]
            session = "".join(map(_session, examples))
            script = next(copier.add(Cell("\n".join(map(_runnable, examples)))))["script"]
            yield elements.code_block(session, script, "pycon")


def _prose(docstring: str) -> str:
    """`docstring` with the signs escaped that are not Markdown, as in D*_h or [z^n](1 − t)."""
    return re.sub(rf"({_MARKDOWN})|[*_\[\]<&\\]", lambda m: m[1] or f"&#{ord(m[0])};", docstring)


def _imports(names: set[str], home: ModuleType, public: ModuleType) -> Iterator[str]:
    """Imports of the `names` that a doctest takes from `home`, each from its most public module."""
    modules = [public, import_module("smotzkin"), import_module("sympy"), home]
    for name in sorted(names & vars(home).keys()):
        thing = getattr(home, name)
        module = next(m for m in modules if hasattr(m, name) and getattr(m, name) is thing)
        yield f"from {module.__name__} import {name}"


def _runnable(example: doctest.Example) -> str:
    source = example.source.rstrip("\n")
    if example.exc_msg:
        indented = source.replace("\n", "\n    ")
        return f"try:\n    {indented}\nexcept Exception as error:\n    print(error)"
    prints_itself = source.partition("(")[0] in PRINTERS
    return displaying(source, "print") if example.want and not prints_itself else source


def _session(example: doctest.Example) -> str:
    source = re.sub(r"\s*# doctest:.*", "", example.source.rstrip("\n"))
    return ">>> " + source.replace("\n", "\n... ") + "\n" + example.want.replace("<BLANKLINE>", "")


if __name__ == "__main__":
    sys.stdout.buffer.write(_reference(sys.argv[1:]).encode())
