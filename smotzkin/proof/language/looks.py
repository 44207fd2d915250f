"""How a name may be typeset, and whether two names could be taken for each other."""

import re
import unicodedata
from typing import NamedTuple

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi"
    "|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Phi|Psi|Omega"
)
_LETTER = rf"[A-Za-z]|\\(?:{_GREEK})"
_NAME = re.compile(
    rf"(?:{_LETTER}|\\(?:tilde|hat|bar|mathcal)\{{(?:{_LETTER})\}})"
    r"(?:'*|\^\{(?:\*|<%s|\[(?:%s|\d+)\]|\((?:%s|\d+)\))\})"
    r"(?:_\{(?:(?:%s|\d+)(?:,(?:%s|\d+))*)\})?"
)


class Look(NamedTuple):
    """The letter with its mark, and what stands in each place for an index: `%s` or digits."""

    shape: str
    places: tuple[str, ...]

    def resembles(self, other: "Look") -> bool:
        """Are the two typeset alike for some indices?

        >>> look("r_{%s}").resembles(look("r_1")), look("r_{4}").resembles(look("r_1"))
        (True, False)
        """
        pairs = zip(self.places, other.places, strict=False)
        return self.shape == other.shape and all(a == b or "%s" in (a, b) for a, b in pairs)


def look(tex: str) -> Look | None:
    """What a reader sees of `tex`, if it is one letter, perhaps with a mark and subscripts."""
    tex = re.sub(r"[α-ωΓΔΘΛΞΦΨΩ]", lambda found: _command(found[0]), tex)
    tex = re.sub(r"(\\(?:tilde|hat|bar|mathcal)) +(\\[A-Za-z]+|\w)", r"\1{\2}", tex)
    tex = re.sub(r"([_^])([\d*])", r"\1{\2}", tex.replace(" ", "").replace(r"\var", "\\"))
    tex = re.sub(r"(_\{[^{}]*\})(\^\{[^{}]*\})", r"\2\1", tex)
    if not _NAME.fullmatch(tex):
        return None
    return Look(re.sub(r"%s|\d+", "#", tex), tuple(re.findall(r"%s|\d+", tex)))


def _command(greek: str) -> str:
    word = unicodedata.name(greek).split()[-1].replace("LAMDA", "LAMBDA")
    return "\\" + (word.lower() if greek.islower() else word.title())
