"""Small pieces of HTML and SVG.

The styles that a figure needs are inline, so it works in a notebook. The site's `figures.css`
adds spacing and the colours for its light and dark schemes.
"""

import re
from html import escape

from smotzkin import plaintext

RED = "var(--sm-red,#d64541)"
BLUE = "var(--sm-blue,#3b82d6)"
GREEN = "var(--sm-green,#2e9e5b)"
AMBER = "var(--sm-amber,#b9770e)"
FAINT = "var(--sm-faint,#8884)"
PAPER = "var(--sm-paper,var(--jp-layout-color0,Canvas))"

_MATHS = re.compile(r"\$(?!\s)([^$]+)(?<!\s)\$")


def tag(name: str, *children: str, **attributes: object) -> str:
    """Write an HTML or SVG element with these children, which are markup, and these attributes.

    An attribute whose value is None is left out. In a name, `_` becomes `-` or is dropped at the
    end.

    >>> tag("text", "k", class_="level", font_size=12, y=None)
    '<text class="level" font-size="12">k</text>'
    """
    written = (_attribute(key, value) for key, value in attributes.items() if value is not None)
    start = name + "".join(written)
    if name in ("circle", "input", "line", "path", "polyline", "rect") and not children:
        return f"<{start}/>"
    return f"<{start}>{''.join(children)}</{name}>"


def _attribute(key: str, value: object) -> str:
    """Write one attribute of an element, escaped and quoted, such as ` font-size="12"`."""
    content = text(round(value, 2) if isinstance(value, float) else value)
    # Single quotes keep JSON short.
    quoted = "'" + content.replace("'", "&#39;") + "'" if '"' in content else f'"{content}"'
    return f" {key.rstrip('_').replace('_', '-')}={quoted}"


def text(value: object) -> str:
    """Convert `value` to text on one line, escaped so that a browser cannot take it for HTML."""
    return escape(" ".join(str(value).split()), quote=False)


def prose(value: object) -> str:
    """Escape text for HTML, and mark each `$...$` in it as TeX that is to be typeset."""
    return _MATHS.sub(r'<span class="arithmatex">\\(\1\\)</span>', text(value))


def plain(value: object) -> str:
    """Convert text that has TeX between dollar signs to Unicode, for a terminal or a screen reader.

    >>> print(plain(r"$\\tau_{i}$ for $5"))
    τ_i for $5
    """
    return _MATHS.sub(lambda maths: plaintext.plain(maths[0]), str(value))


def formula(value: object) -> str:
    """Write a SymPy polynomial or a number as Unicode text, so that `-2*z**3` becomes "−2z³"."""
    raised = re.sub(r"\*\*(\d+)", lambda power: plaintext.superscript(int(power[1])), str(value))
    spaced = re.sub(r"\*(?=\d)", "·", raised.replace("**", "^"))
    return spaced.replace("*", "").replace("-", "−")


def image(name: str, *children: str, **attributes: object) -> str:
    """Wrap SVG shapes in an `svg` element, with the text `name` that describes the picture.

    The description serves a screen reader, and a notebook that Jupyter does not trust.

    In such a notebook Jupyter removes the tags `svg` and `template`, but keeps the text in them.
    The description then appears, and the drawing's labels, which would run together, have size 0.
    """
    attributes |= {"role": "img", "aria_label": name, "fill": "currentColor"}
    if any("<text" in child for child in children):
        drawing = tag("div", tag("svg", *children, **attributes, font_size=13), style="font-size:0")
    else:
        drawing = tag("svg", *children, **attributes)
    return tag("template", text(f"[Picture: {name}]")) + drawing


def picture(name: str, box: tuple[float, float, float, float], zoom: float, *children: str) -> str:
    """Wrap SVG shapes in a picture that shows the region `box`, given as (x, y, width, height).

    One unit is `zoom` pixels long, or less if the page is too narrow. The `name` describes the
    picture for a screen reader.
    """
    return image(
        name,
        *children,
        viewBox=" ".join(f"{side:g}" for side in box),
        width=round(box[2] * zoom),
        style="max-width:100%;height:auto;overflow:visible",
    )


def stroke(colour: str, width: float, dashes: str | None = None) -> dict[str, object]:
    """Return the SVG attributes of a line whose width and dashes keep their size at any zoom."""
    return {
        "fill": "none",
        "style": f"stroke:{colour}",
        "stroke_width": width,
        "stroke_dasharray": dashes,
        "stroke_linejoin": "round",
        "vector_effect": "non-scaling-stroke",
    }


def row(*items: str, class_: str = "sm-row", align: str = "center") -> str:
    """Return HTML that places the `items` side by side, on as many lines as they need."""
    style = f"display:flex;flex-wrap:wrap;justify-content:center;align-items:{align};gap:1em"
    return tag("div", *items, class_=class_, style=style)
