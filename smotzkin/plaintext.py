"""The Markdown and inline TeX of reasons, labels and captions, as plain text for a terminal."""

import re
import sys
import unicodedata

_MARKUP = re.compile(
    r"`(?P<code>[^`]+)`"
    r"|(?<!\\)\$(?P<maths>[^$]+)\$"
    r"|\[(?P<words>(?:[^][]|\[[^][]*\])*)\]\((?P<target>[^()\s]+)\)"
    r"|(?<![\w*])(?P<stars>\*\*?)(?P<stressed>[^\s*][^*]*)(?P=stars)(?![\w*])"
)
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_SIGNS = {
    **{"le": "≤", "ge": "≥", "ne": "≠", "equiv": "≡", "approx": "≈", "pm": "±", "in": "∈"},
    **{"to": "→", "mapsto": "↦", "infty": "∞", "sum": "Σ", "cdot": "·", "times": "×"},
    **{"lfloor": "⌊", "rfloor": "⌋", "dots": "…", "ldots": "…", "cdots": "…", "lambda": "λ"},
    **dict.fromkeys([",", ";", " ", "quad", "qquad"], " "),
    **dict.fromkeys(["left", "right", "bigl", "bigr", "displaystyle", "!"], ""),
}
# Commands with arguments. In the first table, an argument of several parts gets brackets.
_OPERATIONS = {"frac": "{}/{}", "tfrac": "{}/{}", "sqrt": "√{}", "^": "^{}", "_": "_{}"}
_WRAPPERS = {
    **{"binom": "C({}, {})", "pmod": "(mod {})", "tilde": "{}~"},
    **dict.fromkeys(["text", "mathrm", "mathtt", "mathcal", "mathsf", "operatorname"], "{}"),
}


def legible(text: str) -> str:
    """Return `text` with an escape such as `\\u03bc` for each character that the console lacks.

    Whatever the library prints goes through this, so that it cannot crash a script on a console
    without UTF-8, and the script's own streams need not be changed.
    """
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def plain(markdown: str) -> str:
    r"""`markdown` without its markup. A link leaves its words, or else the name of its target.

    >>> print(plain(r"By [the *small* roots](roots.md#roots), $\mu_2^{i+1} \le \frac12$."))
    By the small roots, μ_2^(i+1) ≤ 1/2.
    >>> print(plain(r"Use [](system.md#fg-system.2) and $\binom{n}{k}$, for `h` or 5$."))
    Use (fg-system, line 2) and C(n, k), for h or 5$.
    """
    return _MARKUP.sub(_without_markup, markdown).replace("\\$", "$")


def superscript(number: int) -> str:
    """`number` in raised digits, as an exponent."""
    return str(number).translate(str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"))


def _without_markup(match: re.Match[str]) -> str:
    if match["maths"]:
        tokens = _TOKEN.findall(match["maths"])[::-1]
        return " ".join(_group(tokens).split())
    if match["target"] and not match["words"]:
        return f"({match['target'].rpartition('#')[2].replace('.', ', line ')})"
    return match["code"] or plain(match["words"] or match["stressed"])


def _group(tokens: list[str]) -> str:
    """Pop the `tokens`, which are in reverse order, up to a closing brace, and give their text."""
    text = ""
    while tokens and tokens[-1] != "}":
        text += _item(tokens)
    del tokens[-1:]
    return text


def _item(tokens: list[str]) -> str:
    """Pop a character, a group in braces or a command with its arguments, and give its text."""
    if (token := tokens.pop()) == "{":
        return _group(tokens)
    name = token.removeprefix("\\")
    if template := _OPERATIONS.get(name) or _WRAPPERS.get(name):
        arguments = [_argument(tokens) for _ in range(template.count("{}"))]
        if name in _OPERATIONS:
            arguments = [arg if re.fullmatch(r"\w+|.", arg) else f"({arg})" for arg in arguments]
        return template.format(*arguments)
    return token if name == token else _SIGNS.get(name, _greek(name))


def _argument(tokens: list[str]) -> str:
    while tokens and tokens[-1].isspace():
        tokens.pop()
    return _item(tokens) if tokens else ""


def _greek(name: str) -> str:
    """The Greek letter of this name; any other name stays as it is."""
    size = "CAPITAL" if name[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {size} LETTER {name.removeprefix('var').upper()}")
    except KeyError:
        return name
