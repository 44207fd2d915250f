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
    """Escape `plain` so that neither HTML nor Markdown interprets any of its characters.

    >>> text("n < 3, D*_h")
    'n &lt; 3, D&#42;&#95;h'
    """
    return re.sub(r"[\n$*\[\\\]_`|]", lambda match: f"&#{ord(match[0])};", html.escape(plain))


def attribute(plain: str) -> str:
    """Escape `plain` for the value of an HTML attribute, including its line breaks."""
    return html.escape(plain).replace("\n", "&#10;")


def link(label: str, url: str, page: str) -> str:
    """Return an HTML link to `url`, with an address that is relative to `page`.

    Both `url` and `page` are paths from the top of the site. `label` is HTML, and is not escaped.
    """
    relative = posixpath.relpath(f"/{url}", f"/{posixpath.dirname(page)}")
    return f'<a href="{html.escape(relative)}">{label}</a>'


def title_link(entry: Verdict, page: str) -> str:
    """Return the title of a claim, as an HTML link from `page` to the claim's card."""
    return link(text(entry["title"]), entry["url"], page)


def claim_links(names: Iterable[str], ledger: Ledger, page: str) -> str:
    """Return HTML links from `page` to the claims with these ids, separated by commas."""
    return ", ".join(link(f"<code>{text(n)}</code>", ledger[n]["url"], page) for n in names)


def code_block(source: str, script: str, language: str = "python") -> str:
    """Return the HTML of highlighted code that shows `source`, but copies as `script`."""
    coloured = highlight(source, get_lexer_by_name(language), HtmlFormatter(nowrap=True))
    code = _UNCOLOURED.sub(r"\1", coloured).rstrip("\n").replace("\n", "&#10;")
    return (
        f'<div class="language-{language} highlight" data-copy="{attribute(script)}">'
        f"<pre><code>{code}</code></pre></div>"
    )


def folded(summary: str, content: str, kind: str) -> str:
    """Return a `<details>` element of the CSS class `kind`. `summary` and `content` are HTML."""
    return f'<details class="{kind}"><summary>{summary}</summary>{content}</details>'


def aside(name: str, markdown: str) -> str:
    """Return a fold that hides `markdown` behind a small mark in the margin of the page.

    `name` is the tooltip of that mark, and what a screen reader calls it.
    """
    summary = f'<summary title="{name}" aria-label="{name}"></summary>'
    return f'<details class="aside" markdown="1">\n{summary}\n\n{markdown}\n\n</details>'
