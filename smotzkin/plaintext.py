"""Plain text, for a terminal or a screen reader, from the Markdown of reasons, labels and captions.

In a formula, Greek letters and common signs become Unicode. Other commands stay as TeX.
"""

import re
import sys
from html.entities import name2codepoint

GREEK = {name: chr(code) for name, code in name2codepoint.items() if 0x391 <= code <= 0x3C9}

_MARKUP = re.compile(
    r"`(?P<code>[^`]+)`"
    r"|(?<!\\)\$(?P<maths>[^$]+)\$"
    r"|\[(?P<words>(?:[^][]|\[[^][]*\])*)\]\((?P<target>[^()\s]+)\)"
    r"|(?<![\w*])(?P<stars>\*\*?)(?P<stressed>[^\s*][^*]*)(?P=stars)(?![\w*])"
)
_SIGNS = {
    **GREEK,
    **{"le": "≤", "ge": "≥", "ne": "≠", "equiv": "≡", "approx": "≈", "pm": "±", "in": "∈"},
    **{"to": "→", "mapsto": "↦", "infty": "∞", "sum": "Σ", "cdot": "·", "times": "×"},
    **{"dots": "…", "ldots": "…", "cdots": "…", ",": " ", "left": "", "right": ""},
}


def legible(text: str) -> str:
    """Return `text` with an escape such as `\\u03bc` for each character that the console lacks.

    Whatever the library prints goes through this, so that it cannot crash a script on a console
    without UTF-8, and the script's own streams need not be changed.
    """
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def plain(markdown: str) -> str:
    r"""Return `markdown` without its markup. A link leaves its words, or the name of its target.

    >>> print(plain(r"By [the *small* roots](roots.md#roots), $\mu_2^{i+1} \le 1$."))
    By the small roots, μ_2^(i+1) ≤ 1.
    >>> print(plain(r"Use [](system.md#fg-system.2) and $\binom{n}{k}$, for `h` or 5$."))
    Use (fg-system, line 2) and \binom{n}{k}, for h or 5$.
    """
    return _MARKUP.sub(_without_markup, markdown).replace("\\$", "$")


def superscript(number: int) -> str:
    """Return `number` in raised digits, so that 12 becomes "¹²"."""
    return str(number).translate(str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"))


def _without_markup(match: re.Match[str]) -> str:
    """Return the plain text of one piece of code, formula, link or emphasis."""
    if match["maths"]:
        return _formula(match["maths"])
    if match["target"] and not match["words"]:
        return f"({match['target'].rpartition('#')[2].replace('.', ', line ')})"
    return match["code"] or plain(match["words"] or match["stressed"])


def _formula(tex: str) -> str:
    """Return `tex` with Unicode for the signs, and round brackets for the braces of an index."""
    tex = re.sub(r"\\(?:var)?([A-Za-z]+|.)", lambda name: _SIGNS.get(name[1], name[0]), tex)
    tex = re.sub(r"([_^])\{(\w+|.)\}", r"\1\2", tex)
    return re.sub(r"([_^])\{([^{}]*)\}", r"\1(\2)", tex)
