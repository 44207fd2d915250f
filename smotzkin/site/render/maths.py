"""Converting TeX to MathML when the site is built, so that a page needs no script for formulas.

A formula is marked if it stands in an element of the class "arithmatex", which is how Markdown
passes on `$…$`. Browsers do not break MathML across lines, so a long formula is cut into pieces.
"""

import html
import re
from functools import cache
from xml.etree.ElementTree import Element, fromstring

from markdown import Extension, Markdown
from markdown.inlinepatterns import InlineProcessor
from math_core import LatexError, LatexToMathML

from smotzkin.errors import GateError
from smotzkin.site.render import elements

# What Markdown's arithmatex extension and `marked` write. The form is fixed, so it needs no parser.
_MARKED = re.compile(
    r'<(?P<tag>span|div) class="arithmatex(?P<piece> piece)?">\\[(\[](?P<tex>.*?)\\[)\]]</(?P=tag)>'
    r"(?P<punctuation>[.,;:!?)]*)",
    re.DOTALL,
)
_LINKED = re.compile(r'<a [^>]*><span class="arithmatex">\\\((?P<tex>[^<]*)\\\)</span></a>')
# A line may break before these signs.
_BREAKS = {"=", r"\to", r"\longrightarrow", r"\equiv", "+", "-", r"\pm", r"\mp"}
_OPENING = re.compile(r"[{(\[]|\\begin|\\left(?![a-z]).*")
_CLOSING = re.compile(r"[})\]]|\\end|\\right(?![a-z]).*")
_OPERAND = re.compile(
    rf"[a-zA-Z0-9!']|\\(alpha|beta|[cl]?dots|infty|lambda|mu|(var)?phi|psi|tau)|{_CLOSING.pattern}"
)
_TOKEN = re.compile(r"\\(?:left|right)(?![a-zA-Z])\s*(?:\\[a-zA-Z]+|\\?.)|\\[a-zA-Z]+|\\?.", re.S)
# Chromium spaces \left( and \right) too widely round content that needs no tall brackets.
_LOW_BRACKETS = re.compile(r"\\left\(((?:[^\\]|\\(?:mu|psi|tau|varphi)(?![a-z]))*)\\right\)")
_SHORT = 30  # characters of TeX that fit on any screen
# A strut gives all rows one height, so that a matrix lines up with a vector beside it.
_STRUT = '<mspace height=".95em" depth=".6em"></mspace>'
# In running text, a fraction needs brackets unless it stands between these.
_SEPARATORS = set("=≠<>≤≥≈→+−±∓,)]")
_ACCENTS = {"˜": "\N{COMBINING TILDE}", "ˆ": "\N{COMBINING CIRCUMFLEX ACCENT}"}

_CONVERTER = LatexToMathML(fancy_error=False)


class EscapedDollars(Extension):
    """A Markdown extension that wraps each escaped dollar sign in a `<span>`.

    The check of the built site then does not mistake it for a formula that was not typeset.
    """

    def extendMarkdown(self, md: Markdown) -> None:
        """Register the pattern after that of formulas (189), and before other escapes (180)."""
        md.inlinePatterns.register(_Dollar(r"(?<!\\)\\\$"), "dollar", 185)


class _Dollar(InlineProcessor):
    def handleMatch(self, m: re.Match[str], data: str) -> tuple[Element, int, int]:  # type: ignore[override]
        return fromstring('<span class="dollar">$</span>'), m.start(), m.end()


def marked(tex: str) -> str:
    """Wrap one piece of a displayed formula in the HTML that `typeset` later turns into MathML."""
    return f'<span class="arithmatex piece">\\({elements.text(tex)}\\)</span>'


def copy_button(tex: str) -> str:
    """Return the HTML of a button that puts `tex` on the clipboard."""
    return (
        '<button type="button" class="copy-tex" title="Copy the TeX" '
        f'data-clipboard-text="{elements.attribute(tex)}">TeX</button>'
    )


def typeset(page: str) -> str:
    """Return the HTML `page` with the TeX in each "arithmatex" element converted to MathML.

    Bad TeX raises `GateError`.
    """
    page = _LINKED.sub(_name_link, page)
    return _MARKED.sub(_typeset, page)


def linear(page: str) -> str:
    """Return the HTML `page` with its formulas as ordinary text, for the excerpts of the search.

    >>> linear(marked(r"\\frac{z^3}{1-t}"))
    'z<sup>3</sup>/(1−t)'
    """
    return _MARKED.sub(lambda match: _as_text(match["tex"]) + match["punctuation"], page)


def title(heading: str) -> str:
    """Return a `heading` with its formulas as ordinary text, for the table of contents.

    >>> title(r"The determinant \\(D_h\\)")
    'The determinant D<sub>h</sub>'
    """
    return re.sub(r"\\\((.*?)\\\)", lambda match: _as_text(match[1]), heading)


@cache
def width(tex: str) -> float:
    """Estimate the width of the typeset formula `tex`, in ems."""
    return _width(_tree("{}" + tex))


def _tree(tex: str) -> Element:
    """Return the MathML of `tex` as an XML tree. Entities that XML lacks become spaces."""
    return fromstring(re.sub(r"&(?!lt;|gt;|amp;|quot;)\w+;", " ", _mathml(tex)))


def _as_text(escaped: str) -> str:
    """Return a formula, given as HTML-escaped TeX, as ordinary text with `<sub>` and `<sup>`."""
    return _linear(_tree(html.unescape(escaped)))


def _typeset(match: re.Match[str]) -> str:
    """Return the MathML for one matched formula, together with the punctuation after it.

    A long formula is cut into pieces, between which the line may break. A formula that was written
    as `$$…$$` in the Markdown also gets a button that copies its TeX.
    """
    tex, punctuation = html.unescape(match["tex"]), match["punctuation"]
    _mathml(tex)  # an error should quote the whole formula, not a piece of it
    if match["piece"]:
        return _in_row(tex) + punctuation
    if match["tag"] == "div":
        pieces = "".join(map(_in_row, _split(tex)))
        row = f'<div class="rows"><div class="row"><div>{pieces}</div></div></div>'
        return f'<div class="formula">{row}{copy_button(tex.strip())}</div>{punctuation}'
    bare = tex.removeprefix("\\displaystyle ")
    *front, last = _split(bare)
    display = bare != tex
    return "".join(_inline(piece, display) for piece in front) + _inline(last, display, punctuation)


def _inline(tex: str, display: bool, punctuation: str = "") -> str:
    """Return the MathML of a formula within a sentence, kept on one line with its `punctuation`.

    `display` asks for large fractions and sums. A long formula gets a box that can scroll.
    """
    mathml = _mathml(tex, display) + punctuation
    if len(tex) > _SHORT:
        return f'<span class="wide">{mathml}</span>'
    return f'<span class="unbroken">{mathml}</span>' if punctuation else mathml


def _name_link(match: re.Match[str]) -> str:
    """Add an `aria-label` to a matched link whose only content is a formula.

    Screen readers take no name for a link from MathML.
    """
    name = re.sub(r"</?su[bp]>", "", _as_text(match["tex"])).replace('"', "&quot;")
    return f'<a aria-label="{name}"{match[0].removeprefix("<a")}'


def _split(tex: str) -> list[str]:
    """Cut a long formula before each +, − or = that follows an operand outside all brackets.

    Each later piece starts with an empty group, so that its sign keeps the usual spacing.

    >>> _split("(1 - t) (1 - 3 t) (1 - 5 t) - 1 = -W")
    ['(1 - t) (1 - 3 t) (1 - 5 t) ', '{}- 1 ', '{}= -W']
    """
    if len(tex) <= _SHORT:
        return [tex]
    pieces, previous, depth = [""], "", 0
    for token in _TOKEN.findall(tex):
        if depth == 0 and token in _BREAKS and _OPERAND.fullmatch(previous):
            pieces.append("{}")
        pieces[-1] += token
        depth += bool(_OPENING.fullmatch(token)) - bool(_CLOSING.fullmatch(token))
        # An empty group at the start is no operand to cut after.
        previous = "" if pieces[-1].strip() == "{}" else token.strip() or previous
    return pieces


def _in_row(tex: str) -> str:
    """Return the MathML of a piece of a displayed formula. The style sheet sets its size."""
    return _mathml(tex, display=True).replace(' displaystyle="true"', "", 1)


@cache
def _mathml(tex: str, display: bool = False) -> str:
    """Convert `tex` to a `<math>` element, with large fractions and sums if `display` is true.

    Bad TeX raises `GateError`.
    """
    plain = _LOW_BRACKETS.sub(r"{(\1)}", tex)
    try:
        mathml = _CONVERTER.convert_with_local_state(plain, displaystyle=display)
    except LatexError as error:
        raise GateError(f"bad TeX: {error}\n  in {tex.strip()}") from None
    mathml = mathml.replace("</mtd></mtr>", f"{_STRUT}</mtd></mtr>")
    return mathml.replace('display="block"', 'displaystyle="true"', 1)


def _width(element: Element) -> float:
    """Estimate the width of a MathML element in ems, from the characters in it."""
    parts = [_width(child) for child in element]
    match element.tag, parts:
        case "msub" | "msup" | "msubsup", [base, *scripts]:
            return base + 0.72 * max(scripts)
        case "munder" | "mover" | "munderover", [base, *scripts]:
            return max(base, 0.72 * max(scripts))
        case "mfrac" | "mtable", _:
            return max(parts, default=0) + 0.2
        case "mtd", _:
            return max(sum(parts), 1) + 0.9
        case "mo", _:
            if element.attrib or element.text == ",":
                return 0.5
            return 0.75 if element.text in list("()[]") else 1.2  # a tall bracket, or a sign
    return 0.53 * len(element.text or "") + sum(parts)


def _linear(element: Element) -> str:
    """Return a MathML element as one line of text with the same meaning, such as (t/2)(2−t).

    Indices and exponents use `<sub>` and `<sup>`. What has no such form, like a matrix, becomes
    "…".
    """
    parts = [_linear(child) for child in element]
    for index, child in enumerate(element):
        neighbours = element[max(index - 1, 0) : index] + element[index + 1 : index + 2]
        if _is_fraction(child) and not all(other.text in _SEPARATORS for other in neighbours):
            parts[index] = f"({parts[index]})"
    match element.tag, parts:
        case "mover", [base, _] if element[1].text in _ACCENTS and len(base) == 1:
            return base + _ACCENTS[element[1].text]
        case "mover", [base, above] if element[0].tag == "mrow":
            return f"({base})<sup>{above}</sup>"
        case "msub" | "munder", [base, below]:
            return f"{base}<sub>{below}</sub>"
        case "msup" | "mover", [base, above]:
            return f"{base}<sup>{above}</sup>"
        case "msubsup" | "munderover", [base, below, above]:
            return f"{base}<sub>{below}</sub><sup>{above}</sup>"
        case "mfrac", _:
            pairs = zip(element, parts, strict=True)
            terms = [f"({part})" if child.tag == "mrow" else part for child, part in pairs]
            return ("/" if _is_fraction(element) else " choose ").join(terms)
        case "msqrt", _:
            return f"√({''.join(parts)})"
        case "mtable" | "mroot" | "menclose" | "mmultiscripts" | "mphantom", _:
            return "…"
        case "mspace", _ if element.get("width"):
            return " "
    return html.escape(element.text or "", quote=False) + "".join(parts)


def _is_fraction(element: Element) -> bool:
    """Return whether `element` is a fraction, and not a binomial, which MathML writes alike."""
    if element.tag == "mrow" and len(element) == 1:
        return _is_fraction(element[0])
    return element.tag == "mfrac" and element.get("linethickness") != "0"
