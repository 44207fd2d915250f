"""The parts of Markdown that the build must recognise by itself: code, and placeholders."""

import re
from collections.abc import Callable
from dataclasses import dataclass

# A fence may stand in a quotation or a list item. It closes with at least as many of its marks.
_OPEN_BLOCK = (
    r"(?m:^)(?P<opening>[ \t>]*(?:(?:[-*+:]|\d+[.)])[ \t]+)*"
    r"(?P<rule>(?P<mark>[`~])(?P=mark){2,}+)(?P<info>[^`\n]*))(?m:$)(?P<body>(?s:.*?))"
)
_CLOSING = r"\n[ \t>]*(?P=rule)(?P=mark)*[ \t]*(?m:$)"
_SPAN = r"(?<![`\\])(?P<ticks>`++)(?:(?!\n[ \t]*\n)(?s:.))+?(?<!`)(?P=ticks)(?!`)"
_CODE = f"(?P<code>{_OPEN_BLOCK}{_CLOSING}|{_SPAN})"
_PYTHON = re.compile(r"(?i)[\s{.]*(i?python[\w-]*|py[3i]?|pycon|sage|code-cell)(?![\w-])")
_MATHS = (
    r"(?P<display>(?s:\$\$.+?\$\$|\\\[.+?\\\]|\\begin\{\w+\*?\}.+?\\end))"
    r"|\\\$|\$(?:(?!\n\s*\n)[^$])+\$"  # a dollar sign, or maths within a paragraph
)
_PLACEHOLDER = r"(?m:^)[ \t]*<!--\s*smotzkin:(?P<words>.*?)-->[ \t]*(?m:$)"


@dataclass(frozen=True)
class Fence:
    """A fenced block of code in Markdown.

    `line` is the number of its first line, `opening` is that line, `info` is the part of it after
    the backticks, and `body` is the code.
    """

    line: int
    opening: str
    info: str
    body: str


def python_fences(text: str) -> list[Fence]:
    """Return the fenced blocks in `text` that a reader would take for Python, in any spelling.

    >>> [fence.body for fence in python_fences("  ~~~py\\n1\\n  ~~~\\n```text\\n2\\n```")]
    ['1']
    """
    return [
        Fence(text.count("\n", 0, block.start()) + 1, block[1], block["info"], block["body"][1:])
        for block in re.finditer(rf"{_OPEN_BLOCK}(?:{_CLOSING}|\Z)", text)
        if _PYTHON.match(block["info"])
    ]


def sub_outside_code(pattern: str, replacement: Callable[[re.Match[str]], str], text: str) -> str:
    """Like `re.sub`, but fenced blocks and code spans are left alone. Groups go by name only.

    >>> sub_outside_code("(?P<letter>[ab])", lambda match: match["letter"].upper(), "a `a` b")
    'A `a` B'
    """
    return re.sub(f"{_CODE}|{pattern}", lambda match: match["code"] or replacement(match), text)


def displayed_maths(text: str) -> list[int]:
    """Return the number of each line of Markdown on which display maths starts, outside code.

    >>> displayed_maths("`$$1$$` and $2$$3$\\n\\n$$4$$")
    [3]
    """
    found = (match for match in re.finditer(f"{_CODE}|{_MATHS}", text) if match["display"])
    return [text.count("\n", 0, match.start()) + 1 for match in found]


def without_false_tags(text: str) -> str:
    """Put a space after each `<` in a formula that Markdown could take for the start of a tag.

    TeX ignores the space. Without it, the HTML up to the next `>` could be lost.

    >>> without_false_tags("$f^{<h}$ and <b>`$a<b$`</b>")
    '$f^{< h}$ and <b>`$a<b$`</b>'
    """
    return sub_outside_code(_MATHS, lambda maths: re.sub("<(?=[a-zA-Z])", "< ", maths[0]), text)


def fill_placeholders(text: str, content: Callable[[list[str]], str | None]) -> str:
    """Replace each line `<!-- smotzkin: WORDS -->` in `text` by `content(words)`.

    Where `content` returns None, the line stays as it is.
    """

    def filled(match: re.Match[str]) -> str:
        replacement = content(match["words"].split())
        return match[0] if replacement is None else replacement

    return sub_outside_code(_PLACEHOLDER, filled, text)
