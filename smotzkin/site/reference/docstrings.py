"""An extension of griffe, the reader of mkdocstrings, for docstrings as this package writes them.

Such a docstring has plain paragraphs and `>>>` examples, and no headings. An example may use the
global names of its module without importing them, as in any doctest, so its copy button adds the
imports.
"""

import doctest
import re
import textwrap
from collections.abc import Iterator
from importlib import import_module
from itertools import groupby

import griffe

from smotzkin.site.export.formatting import displaying
from smotzkin.site.export.snippets import Copier
from smotzkin.site.export.variables import PRINTERS
from smotzkin.site.read.cells import Cell
from smotzkin.site.render.elements import code_block

_PUBLIC_MODULES = ("smotzkin", "smotzkin.proof", "smotzkin.notation", "smotzkin.figures", "sympy")
_MARKDOWN = (
    r"`[^`]+`"  # code
    r"|(?<![\w*)])\*\*?[^\W\d_][\w\s'-]*(?<=\w)\*\*?(?![\w*])"  # emphasis
    r"|\[[^\[\]]+\]\((?:https://|[\w./-]+\.md|[\w./-]*#)[^\s()]*\)"  # a link
)


class PlainDocstrings(griffe.Extension):
    """The extension that mkdocs.yml names. griffe calls its methods as it reads the package."""

    def on_instance(self, *, obj: griffe.Object, **_: object) -> None:
        """Give `obj` our kind of docstring. A method such as `__len__` gets none, and no entry."""
        if obj.docstring:
            obj.docstring = None if obj.is_special else _Docstring(obj.docstring.value, parent=obj)

    def on_class_members(self, *, cls: griffe.Class, **_: object) -> None:
        """Show the parameters of `__new__` in the heading of an immutable class, such as `Path`."""
        if "__new__" in cls.members:
            cls.members.setdefault("__init__", cls.members["__new__"])


class _Docstring(griffe.Docstring):
    """A docstring that turns itself into Markdown when mkdocstrings puts it on a page."""

    def parse(self, *_: object, **__: object) -> list[griffe.DocstringSection]:
        assert self.parent
        blocks = _blocks(self.value, self.parent.module.path)
        return [griffe.DocstringSectionText("\n\n".join(blocks))]


def _blocks(docstring: str, module: str) -> Iterator[str]:
    """Yield Markdown for each stretch of prose, and a code block for each run of examples."""
    copier = Copier()
    copier.add(Cell("\n".join(_imports(docstring, module))))
    parts = filter(None, doctest.DocTestParser().parse(docstring))
    for is_prose, run in groupby(parts, key=lambda part: isinstance(part, str)):
        if is_prose:
            yield _escaped("".join(map(str, run)))
        else:
            examples = [part for part in run if isinstance(part, doctest.Example)]
            copy = next(copier.add(Cell("\n".join(map(_in_a_script, examples)))))
            yield code_block("".join(map(_at_the_prompt, examples)), copy["script"], "pycon")


def _escaped(prose: str) -> str:
    """Escape the signs of plain formulas, such as D*_h or [z^n](1 − t), but keep real Markdown."""
    return re.sub(rf"({_MARKDOWN})|[*_\[\]<&\\]", lambda m: m[1] or f"&#{ord(m[0])};", prose)


def _imports(docstring: str, module: str) -> Iterator[str]:
    """Yield an import for each global name of `module` that `docstring` mentions.

    The name comes from a public module, if one of them has the same object.
    """
    own = vars(import_module(module))
    candidates = [import_module(name) for name in (*_PUBLIC_MODULES, module)]
    for name in sorted(own.keys() & re.findall(r"\w+", docstring)):
        source = next(each for each in candidates if getattr(each, name, None) is own[name])
        yield f"from {source.__name__} import {name}"


def _in_a_script(example: doctest.Example) -> str:
    """Return the code of an example, changed so that a script prints its value or its error."""
    source = example.source.rstrip("\n")
    if example.exc_msg:
        indented = textwrap.indent(source, "    ")
        return f"try:\n{indented}\nexcept Exception as error:\n    print(error)"
    prints_itself = source.partition("(")[0] in PRINTERS
    return displaying(source, "print") if example.want and not prints_itself else source


def _at_the_prompt(example: doctest.Example) -> str:
    """Return an example and its output as Python's prompt shows them, without doctest's marks."""
    source = re.sub(r"\s*# doctest:.*", "", example.source.rstrip("\n"))
    return ">>> " + source.replace("\n", "\n... ") + "\n" + example.want.replace("<BLANKLINE>", "")
