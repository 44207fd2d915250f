"""A page's prose as Markdown that any notebook can show, with links that lead to the site."""

import posixpath
import re
import textwrap
from collections.abc import Callable, Collection, Mapping
from urllib.parse import quote, unquote, urlsplit

from smotzkin.proof.ledger import Entry
from smotzkin.site.read.markdown import fill_placeholders, sub_outside_code
from smotzkin.site.wording import verdict

# Maths comes first in a pattern, so that what only looks like markup in it is left alone.
_MATHS = r"(?P<maths>\$\$(?s:.*?)\$\$|(?<!\\)\$[^$]+\$)"
_LINK = r"""(?P<before>\]\(|(?m:^)\[[^^\]\n][^\]\n]*\]: +|\b(?:href|src)=")(?P<target>[^\s)"]+)"""
_ADMONITION = re.compile(
    r'^(?:!!!|\?\?\?\+?) +(?P<kind>[\w -]+?)(?: +"(?P<title>.*)")? *$(?P<body>(?:\n+ {4}.*)*)', re.M
)
_PLAINER = {
    r"(?s:<!--.*?-->)": "",
    r"(?<=[)*`])\{[:#. ][^{}\n]*\}| *\{:? *[#.][a-z][^{}\n]*\}": "",  # attribute lists
    r' markdown(?:="\w+")?(?=[^<>\n]*>)': "",
    r"(?m:^): +": "- ",  # definition lists
    r"\[\^(?P<note>[^\]\n]+)\]:?": r"<sup>\g<note></sup>",  # footnotes
}


def plain(
    markdown: str, page: str, site: str, ledger: Mapping[str, Entry], pages: Collection[str] = ()
) -> str:
    """The `markdown` of `page` without the site's own markup. `site` is its address.

    >>> print(plain('!!! note "Mind"\\n    [These](b.md#roots).', "a/a.md", "https://x.org/", {}))
    **Mind**
    <BLANKLINE>
    [These](https://x.org/a/b.html#roots).
    """

    def outside_code(pattern: str, replacement: str | Callable[[re.Match[str]], str]) -> str:
        def replace(match: re.Match[str]) -> str:
            if match["maths"]:
                return match[0]
            return replacement(match) if callable(replacement) else match.expand(replacement)

        return sub_outside_code(f"{_MATHS}|{pattern}", replace, markdown)

    markdown = outside_code(_LINK, lambda m: m["before"] + address(m["target"], page, site, pages))
    markdown = fill_placeholders(markdown, lambda words: _filled(words, page, site, ledger))
    for pattern, replacement in _PLAINER.items():
        markdown = outside_code(pattern, replacement)
    return _ADMONITION.sub(_titled, markdown).strip()


def linked(code: str, page: str, site: str, pages: Collection[str] = ()) -> str:
    """`code` whose Markdown strings, such as the reasons of steps, link to the `site`.

    >>> linked('step("By [this](#roots).", rows[0](z))', "a.md", "https://x.org/")
    'step("By [this](https://x.org/a.html#roots).", rows[0](z))'
    >>> linked('"[In two strings]" r"(b.md)"', "a.md", "https://x.org/")
    '"[In two strings]" r"(https://x.org/b.html)"'
    """
    link = r"""(\](?:["']\s*r?["'])?\()([\w./-]+\.(?:md|ipynb|py)(?:#[\w.-]+)?|#[\w.-]+)(?=\))"""
    return re.sub(link, lambda match: match[1] + address(match[2], page, site, pages), code)


def address(target: str, page: str, site: str, pages: Collection[str] = ()) -> str:
    """Where on the `site` a link to `target` on `page` leads. `pages` are the site's pages.

    >>> address("../claims.json", "a/b.md", "../"), address("https://oeis.org", "a/b.md", "../")
    ('../claims.json', 'https://oeis.org')
    """
    url = urlsplit(target)
    if url.scheme or url.netloc:
        return target
    path = posixpath.join(quote(posixpath.dirname(page)), url.path) if url.path else quote(page)
    path = posixpath.normpath(path)
    if path.endswith(".md") or unquote(path) in (page, *pages):
        path = f"{posixpath.splitext(path)[0]}.html"
    return site + path + (url.fragment and f"#{url.fragment}")


def _filled(words: list[str], page: str, site: str, ledger: Mapping[str, Entry]) -> str:
    match words:
        case ["install"]:
            return ""  # a download begins with that
        case ["summary"]:
            return f"{verdict(list(ledger.values()))}."
        case ["formulas", *wanted]:
            ids = dict.fromkeys(each.partition(":")[0] for each in wanted)
            entries = (ledger[id] for id in ids if id in ledger)
            return "\n\n".join(
                f"[{entry['title']}]({site}{quote(entry['url'], '/#')})\n\n$${entry['latex']}$$"
                for entry in entries
            )
    return f"*This part is on [the page itself]({address('', page, site)}).*"


def _titled(admonition: re.Match[str]) -> str:
    """No block quote, whose marks Jupyter would typeset within a formula of several lines."""
    title = admonition["title"] or admonition["kind"].capitalize()
    body = _ADMONITION.sub(_titled, textwrap.dedent(admonition["body"]).strip())
    return f"**{title}**\n\n{body}"
