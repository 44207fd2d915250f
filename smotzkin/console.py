"""Legible output on a console whose encoding lacks Greek letters and mathematical signs.

The library passes its own text through `legible`, and never changes a stream of its user.
"""

import codecs
import io
import re
import sys
import unicodedata

_HANDLER = "smotzkin.spell_out"
_PYTHONS_DEFAULTS = ("strict", "surrogateescape", "backslashreplace")
_SIGNS = {
    **dict.fromkeys("−–‐‑─━‾", "-"),
    **dict.fromkeys("×·⋅∙•", "*"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”″", '"'),
    **dict.fromkeys("│┃⎢⎥⎜⎟", "|"),
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≡": "==", "≢": "!==", "≈": "~", "±": "+/-", "⁄": "/"},
    **{"→": "->", "←": "<-", "↔": "<->", "↦": "|->", "⇒": "=>", "⇔": "<=>", "—": "--", "⋯": "..."},
    **{"√": "sqrt", "∞": "oo", "∑": "Sum", "∏": "Product", "∈": "in", "∮": "Contour", "©": "(c)"},
}
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏˡᵐⁿʰ", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₖₗₘₙₕ"
_SCRIPT = re.compile(f"[{_RAISED}]+|[{_LOWERED}]+")


def legible(text: str, stream: object = None) -> str:
    """`text`, with ASCII for what `stream` cannot encode. The default is standard output."""
    encoding = getattr(stream or sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding, "surrogateescape")


def spell_out_streams() -> None:
    """Make all standard output and errors legible. Only our own commands call it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.errors in _PYTHONS_DEFAULTS:
            stream.reconfigure(errors=_HANDLER)


def _spell_out(error: UnicodeError) -> tuple[str | bytes, int]:
    """A codec's error handler: what to write for the character at fault, and where to go on."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, place = error.object, error.start
    if "\udc80" <= text[place] <= "\udcff":  # an undecodable byte of a file name stays as it is
        return text[place].encode("ascii", "surrogateescape"), place + 1
    if not (rest := _SCRIPT.match(text, place)):
        return in_ascii(text[place]), place + 1
    mark, alphabet = ("^", _RAISED) if text[place] in _RAISED else ("_", _LOWERED)
    start = len(text[:place].rstrip(alphabet))
    script = "".join(map(in_ascii, text[start : rest.end()]))
    spelt = mark + (script if script.isdigit() or len(script) == 1 else f"({script})")
    # An encoding with ² but no ⁴ has already written z² of z²⁴: the result is z²[^24].
    return spelt if start == place else f"[{spelt}]", rest.end()


def in_ascii(character: str) -> str:
    """The ASCII spelling of one character, such as "mu" for μ."""
    if character.isascii() or character in _SIGNS:
        return _SIGNS.get(character, character)
    name = unicodedata.name(character, "")
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)", name):
        letter = greek[2].replace("LAMDA", "LAMBDA")
        return letter.lower() if greek[1] == "SMALL" else letter.capitalize()
    if latin := re.fullmatch(r"LATIN (SMALL|CAPITAL) LETTER (\w) WITH .*", name):
        return latin[2].lower() if latin[1] == "SMALL" else latin[2]
    if (plainer := unicodedata.normalize("NFKC", character)) != character:
        return "".join(map(in_ascii, plainer))
    return character.encode("ascii", "namereplace").decode()


codecs.register_error(_HANDLER, _spell_out)
