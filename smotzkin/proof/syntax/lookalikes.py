"""How a name may be typeset, and whether two names could be taken for each other."""

import re
import unicodedata
from functools import cache

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi"
    "|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Phi|Psi|Omega"
)
_LETTER = rf"[A-Za-z]|\\(?:{_GREEK})"
_WORD = r"\\mathrm\{(?!(?:lim|det|deg|den|mod|and|or|not)\})[A-Za-z]{2,}\}"
_NAME = re.compile(
    rf"(?:{_LETTER}|{_WORD}|\\(?:tilde|hat|bar|mathcal)\{{(?:{_LETTER})\}})"
    r"(?:'*|\^\{(?:\*|<%s|\[(?:%s|\d+)\]|\((?:%s|\d+)\))\})"
    r"(?:_\{(?:(?:%s|\d+)(?:,(?:%s|\d+))*)\})?"
)


def alike(one: str, other: str) -> bool:
    """Whether two names in TeX look the same for some indices, as `r_{%s}` and `r_1` do."""
    (shape, places), (other_shape, other_places) = (
        _parts(normal_tex(tex) or tex) for tex in (one, other)
    )
    pairs = zip(places, other_places, strict=False)
    return shape == other_shape and all(a == b or "%s" in (a, b) for a, b in pairs)


@cache
def _parts(tex: str) -> tuple[str, list[str]]:
    return re.sub(r"%s|\d+", "#", tex), re.findall(r"%s|\d+", tex)


def _command(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    return "\\" + (name.lower() if letter.islower() else name.capitalize())


@cache
def normal_tex(tex: str) -> str | None:
    """`tex` in a normal form; None unless it is a letter or a word with a mark and subscripts."""
    tex = re.sub(r"[α-ωΓΔΘΛΞΦΨΩ]", lambda found: _command(found[0]), tex)
    tex = re.sub(r"(\\(?:tilde|hat|bar|mathcal)) +(\\[A-Za-z]+|\w)", r"\1{\2}", tex)
    tex = re.sub(r"([_^])([\d*])", r"\1{\2}", tex.replace(" ", "").replace(r"\var", "\\"))
    tex = re.sub(r"(_\{[^{}]*\})(\^\{[^{}]*\})", r"\2\1", tex)
    return tex if _NAME.fullmatch(tex) else None
