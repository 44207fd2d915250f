"""Small pieces of HTML that pass through Markdown unchanged."""

import html
import posixpath
import re
from collections.abc import Iterable, Mapping

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

from smotzkin.proof.ledger.verdict import Verdict

Ledger = Mapping[str, Verdict]  # the claims by their ids

NOT_CHECKED = '<p class="status unchecked">not checked</p>'

# Names, punctuation, operators and spaces are most of the code, and need no colour.
_UNCOLOURED = re.compile(r'<span class="[npow]">([^<]*)</span>')


def text(plain: str) -> str:
    """`plain` as HTML on one line, in which Markdown finds nothing to interpret.

    >>> text("n < 3, D*_h")
    'n &lt; 3, D&#42;&#95;h'
    """
    return re.sub(r"[\n$*\[\\\]_`|]", lambda match: f"&#{ord(match[0])};", html.escape(plain))


def attribute(plain: str) -> str:
    """`plain` as the value of an attribute, on one line."""
    return html.escape(plain).replace("\n", "&#10;")


def link(label: str, url: str, page: str) -> str:
    """A link from `page` to `url`, both given from the site's root. `label` is HTML."""
    relative = posixpath.relpath(f"/{url}", f"/{posixpath.dirname(page)}")
    return f'<a href="{html.escape(relative)}">{label}</a>'


def title_link(entry: Verdict, page: str) -> str:
    """The title of a claim, as a link from `page` to its card."""
    return link(text(entry["title"]), entry["url"], page)


def claim_links(names: Iterable[str], ledger: Ledger, page: str) -> str:
    """Links from `page` to the claims with these ids."""
    return ", ".join(link(f"<code>{text(n)}</code>", ledger[n]["url"], page) for n in names)


def code_block(source: str, script: str, language: str = "python") -> str:
    """Highlighted `source`, whose copy button gives `script`."""
    coloured = highlight(source, get_lexer_by_name(language), HtmlFormatter(nowrap=True))
    code = _UNCOLOURED.sub(r"\1", coloured).rstrip("\n").replace("\n", "&#10;")
    return (
        f'<div class="language-{language} highlight" data-copy="{attribute(script)}">'
        f"<pre><code>{code}</code></pre></div>"
    )


def folded(summary: str, content: str, kind: str) -> str:
    """`content` behind the line `summary`. Both are HTML."""
    return f'<details class="{kind}"><summary>{summary}</summary>{content}</details>'


def aside(name: str, markdown: str) -> str:
    """A fold that takes no room while closed. It opens from a mark in the margin, called `name`."""
    summary = f'<summary title="{name}" aria-label="{name}"></summary>'
    return f'<details class="aside" markdown="1">\n{summary}\n\n{markdown}\n\n</details>'
