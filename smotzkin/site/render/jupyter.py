"""The HTML that mkdocs-jupyter makes of a notebook, fitted to a site that asks no other host."""

import html
import logging
import re
from collections.abc import Callable
from functools import partial

import turbohtml

from smotzkin.errors import GateError
from smotzkin.site.render import maths

log = logging.getLogger("mkdocs.plugins.smotzkin")

# Its scripts load MathJax and Mermaid from other hosts, and notebook.css replaces its 590 KB of
# styles. The theme has its own buttons for copying.
_REPLACED = (
    ":is(script, style):not(.jp-Cell *), .zeroclipboard-container, .clipboard-copy-txt, "
    ".jp-Collapser"
)
_PROSE = ".jp-RenderedHTMLCommon, .jp-RenderedLatex"
_VERBATIM = "code, pre, script, style, svg, math, textarea"
_TEX = re.compile(
    r"\$\$(?P<display>.+?)\$\$|\\\[(?P<bracketed>.+?)\\\]"
    r"|(?P<environment>\\begin\{(?P<name>\w+\*?)\}.*?\\end\{(?P=name)\})"
    r"|\\\((?P<parenthesised>.+?)\\\)|\$(?P<inline>(?:\\.|[^$\\])+)\$(?!\d)",
    re.DOTALL,
)
_INLINE = r'<span class="arithmatex">\({}\)</span>'
_DISPLAY = r'<div class="arithmatex">\[{}\]</div>'
_NUMBERED = re.compile(r"(\\(?:begin|end)\{(?:equation|align|gather|multline))\}")


def fitted(converted: str, place: str, address: Callable[[str], str]) -> str:
    """Adapt the HTML that mkdocs-jupyter has made of a notebook to this site, and return it.

    Its own scripts and styles are removed, its formulas are marked for `maths.typeset`, and the
    target of each link is passed through `address`. `place` names the notebook in messages.

    >>> fitted('<div class="jp-RenderedLatex">$x$ costs $5 or $6</div>', "a.ipynb", str)
    '<div class="jp-RenderedLatex"><span class="arithmatex">\\\\(x\\\\)</span> costs $5 or $6</div>'
    """
    converted = converted.replace("\\<span>$", "<span>$")  # Jupyter reads \\$ as a dollar sign too
    tree = turbohtml.parse_fragment(converted)
    tree.remove(_REPLACED)
    for comment in [node for node in tree.children if isinstance(node, turbohtml.Comment)]:
        comment.extract()
    tree.strip_tags(".arithmatex")
    for diagram in tree.select(".mermaid"):  # the theme would fetch Mermaid for it
        diagram.remove_class("mermaid")
    for code in tree.select(".highlight-ipynb"):
        code.attrs["class"] = "highlight"
    for block in tree.select(":is(.highlight, .jp-RenderedMarkdown) pre:not(:has(code))"):
        block.wrap_children(turbohtml.Element("code"))
    for anchor in tree.select(".anchor-link"):
        anchor.attrs["class"] = "headerlink"
    for link in tree.select(".jp-RenderedMarkdown a[href]:not([href^='#'], [href^='/'])"):
        link.attrs["href"] = address(link.attr("href") or "")
    for text in [node for node in tree.descendants if isinstance(node, turbohtml.Text)]:
        if _TEX.search(text.data) and _is_prose(text.parent):
            marked = _TEX.sub(partial(_marked, place=place), html.escape(text.data, quote=False))
            text.replace_with(*turbohtml.parse_fragment(marked).children)
    return tree.inner_html


def title(heading: str) -> str:
    r"""Return a notebook's `heading` with each `$…$` as ordinary text, for use in the menu.

    >>> title(r"From \$5 to $x$")
    'From $5 to x'
    """

    def as_text(match: re.Match[str]) -> str:
        tex = match["inline"] or match["parenthesised"]
        return maths.linear(_INLINE.format(tex)) if tex and _converts(tex) else match[0]

    return "$".join(_TEX.sub(as_text, part) for part in re.split(r"\\+\$", heading))


def _is_prose(node: turbohtml.Node | None) -> bool:
    """Return whether `node` is a part of a notebook where TeX is typeset, and so not code."""
    return (
        isinstance(node, turbohtml.Element)
        and node.closest(_PROSE) is not None
        and node.closest(_VERBATIM) is None
    )


def _marked(match: re.Match[str], place: str) -> str:
    """Return a matched formula of a notebook as the HTML that `maths.typeset` looks for.

    TeX that cannot be typeset is shown as code, and a message names the notebook at `place`.
    """
    inline = match["inline"] or match["parenthesised"]
    tex = inline or match["display"] or match["bracketed"] or match["environment"]
    tex = _NUMBERED.sub(r"\1*}", tex)  # Jupyter numbers no equations
    if not _converts(tex):
        source = " ".join(html.unescape(match[0]).split())
        log.info(f"{place}: this TeX cannot be typeset, and stays as source: {source[:80]}")
        return f"<code>{match[0]}</code>"
    return _INLINE.format(tex) if inline else _DISPLAY.format(tex)


def _converts(tex: str) -> bool:
    """Return whether `tex` can be converted to MathML, both inline and as a display."""
    try:
        maths.typeset(_INLINE.format(tex) + _DISPLAY.format(tex))
    except GateError:
        return False
    return True
