"""The layout of a copied script: its imports, its blank lines, and a last line that prints."""

import ast
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterable

from smotzkin.site.export.slicing import span

WIDTH = 88


def displaying(cell: str, function: str = "displayhook") -> str:
    """Return the code `cell` with its last expression wrapped in a call of `function`.

    A notebook shows that expression by itself, but a script does not. The default, Python's
    `displayhook`, typesets the value in Jupyter and prints it in a script.

    >>> displaying("1, 2  # a pair")
    'displayhook((1, 2))  # a pair'
    """
    last = ast.parse(cell).body[-1]
    if not isinstance(last, ast.Expr):
        return cell
    start, end = span(cell, last)
    value = cell[start:end]
    if len(ast.parse(f"print({value})").body[0].value.args) != 1:  # type: ignore[attr-defined]
        value = f"({value})"
    return f"{cell[:start]}{function}({value}){cell[end:]}"


def for_the_prompt(script: str) -> str:
    """Return `script` with its blank lines arranged so that it can be pasted at Python's prompt.

    The prompt takes a blank line as the end of a `def` or a loop. So each such block gets one after
    it, and loses those within it, unless they are part of a string.
    """
    tree, lines = ast.parse(script), dict(enumerate(script.split("\n"), start=1))
    texts = [node for node in ast.walk(tree) if isinstance(node, ast.Constant | ast.JoinedStr)]
    for block in filter(is_block, tree.body):
        end = block.end_lineno or 0
        if lines.get(end + 1, "the end").strip():
            lines[end] += "\n" if end + 1 in lines else "\n\n"
        for number in range(block.lineno, end):
            quoted = (text.lineno < number < (text.end_lineno or 0) for text in texts)
            if not lines[number].strip() and not any(quoted):
                del lines[number]
    return "\n".join(lines.values())


def is_block(node: ast.stmt) -> bool:
    """Return whether a statement has an indented body, as `def` and `for` do."""
    return hasattr(node, "body") or isinstance(node, ast.Match)


def import_lines(wanted: Iterable[tuple[ast.stmt, set[str]]]) -> str:
    """Return sorted import statements, in which those from the same module are merged.

    `wanted` pairs each original import statement with those of its names that are to be kept.
    """
    modules: dict[str, list[str]] = defaultdict(list)
    lines = []
    for node, names in wanted:
        for alias in ast.walk(node):
            if isinstance(alias, ast.alias) and (alias.asname or alias.name.split(".")[0]) in names:
                if isinstance(node, ast.ImportFrom):
                    modules[str(node.module)].append(ast.unparse(alias))
                else:
                    lines.append(f"import {ast.unparse(alias)}")
    for module, members in modules.items():
        listed = ", ".join(sorted(set(members)))
        if len(f"from {module} import {listed}") > WIDTH:
            listed = f"(\n{textwrap.indent(textwrap.fill(f'{listed},', WIDTH - 4), '    ')}\n)"
        lines.append(f"from {module} import {listed}")
    return "\n".join(sorted(lines, key=_import_order))


def _import_order(line: str) -> tuple[bool, bool, str]:
    """Return a sort key for an import: the standard library comes first, and smotzkin last."""
    package = line.split()[1].partition(".")[0]
    return package not in sys.stdlib_module_names, package == "smotzkin", line
