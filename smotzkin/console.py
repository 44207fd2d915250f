"""Legible output on a console whose encoding lacks Greek letters and mathematical signs.

Importing smotzkin calls `spell_out_on`, so that a copied script's own `print` is covered too. That
changes only what such a console could not have shown.
"""

import codecs
import io
import re
import unicodedata

_HANDLER = "smotzkin.spell_out"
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


def spell_out_on(stream: object) -> None:
    """Let `stream` write in ASCII what it cannot encode, unless its user has chosen a way.

    >>> console = io.TextIOWrapper(written := io.BytesIO(), encoding="ascii")
    >>> spell_out_on(console)
    >>> print("μ₂ ≥ z³ − tⁱ⁺¹", end="", file=console, flush=True)
    >>> written.getvalue()
    b'mu_2 >= z^3 - t^(i+1)'
    """
    if (
        isinstance(stream, io.TextIOWrapper)
        and not stream.closed
        and not codecs.lookup(stream.encoding).name.startswith("utf")
        and stream.errors in ("strict", "surrogateescape", "backslashreplace")  # Python's defaults
    ):
        codecs.register_error(_HANDLER, _spell_out)
        stream.reconfigure(errors=_HANDLER)


def _spell_out(error: UnicodeError) -> tuple[str | bytes, int]:
    """What to write at the place of the `error`, and where to go on."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, place = error.object, error.start
    if "\udc80" <= text[place] <= "\udcff":  # a byte of a file's name, which passes as it came
        return text[place].encode("ascii", "surrogateescape"), place + 1
    if not (rest := _SCRIPT.match(text, place)):
        return _in_ascii(text[place]), place + 1
    mark, alphabet = ("^", _RAISED) if text[place] in _RAISED else ("_", _LOWERED)
    start = len(text[:place].rstrip(alphabet))
    script = "".join(map(_in_ascii, text[start : rest.end()]))
    spelt = mark + (script if script.isdigit() or len(script) == 1 else f"({script})")
    # Some encodings have the ² of z²⁴, and it is written by now: give the whole after it.
    return spelt if start == place else f"[{spelt}]", rest.end()


def _in_ascii(character: str) -> str:
    if character.isascii() or character in _SIGNS:
        return _SIGNS.get(character, character)
    name = unicodedata.name(character, "")
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name):
        letter = greek[2].replace("LAMDA", "LAMBDA")
        return letter.lower() if greek[1] == "SMALL" else letter.capitalize()
    if latin := re.fullmatch(r"LATIN (SMALL|CAPITAL) LETTER (\w) WITH .*", name):
        return latin[2].lower() if latin[1] == "SMALL" else latin[2]
    if (plainer := unicodedata.normalize("NFKC", character)) != character:
        return "".join(map(_in_ascii, plainer))
    return character.encode("ascii", "namereplace").decode()
