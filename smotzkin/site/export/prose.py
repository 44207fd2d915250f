"""A page's prose as Markdown that any notebook can show, with links that lead to the site."""

import posixpath
import re
import textwrap
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from operator import methodcaller
from urllib.parse import quote, unquote, urlsplit

from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.site.read import pages
from smotzkin.site.read.markdown import fill_placeholders, sub_outside_code
from smotzkin.site.summary import summary_line

_MATHS = r"(?P<maths>\$\$(?s:.*?)\$\$|(?<!\\)\$[^$]+\$)"
_LINK = r"""(?P<before>\]\(|(?m:^)\[[^^\]\n][^\]\n]*\]: +|\b(?:href|src)=")(?P<target>[^\s)"]+)"""
_LINK_IN_CODE = (
    r"""(\](?:["']\s*r?["'])?\()([\w./-]+\.(?:md|ipynb|py)(?:#[\w.-]+)?|#[\w.-]+)(?=\))"""
)
_ADMONITION = re.compile(
    r'^(?:!!!|\?\?\?\+?) +(?P<kind>[\w -]+?)(?: +"(?P<title>.*)")? *$(?P<body>(?:\n+ {4}.*)*)', re.M
)
_EXTENSIONS = {
    r"(?s:<!--.*?-->)": "",
    r"(?<=[)*`])\{[:#. ][^{}\n]*\}| *\{:? *[#.][a-z][^{}\n]*\}": "",  # attribute lists
    r' markdown(?:="\w+")?(?=[^<>\n]*>)': "",
    r"(?m:^): +": "- ",  # definition lists
    r"\[\^(?P<note>[^\]\n]+)\]:?": r"<sup>\g<note></sup>",  # footnotes
}


@dataclass(frozen=True)
class Links:
    """The context that turns the relative links of one page into addresses on the site.

    `page` is the page's source file, such as "first-pair/roots.md", and `site` is the site's
    address. `pages` lists all source files that become pages.
    """

    page: str
    site: str
    pages: Collection[str] = ()

    def address(self, target: str = "") -> str:
        """Return the address of a link's `target` on the site, with .html in place of .md.

        Without a `target`, return the address of the page itself. A link to another site is
        unchanged.
        """
        url, page = urlsplit(target), self.page
        if url.scheme or url.netloc:
            return target
        path = posixpath.join(quote(posixpath.dirname(page)), url.path) if url.path else quote(page)
        path = posixpath.normpath(path)
        if path.endswith(".md") or unquote(path) in (page, *self.pages):
            path = pages.address(path)
        return self.site + url._replace(path=path).geturl()

    def in_code(self, code: str) -> str:
        """Return Python `code` in whose strings each Markdown link leads to the site.

        Such links occur in the reasons of steps.

        >>> Links("a.md", "https://x.org/").in_code('step("By [this](#roots).", rows[0](z))')
        'step("By [this](https://x.org/a.html#roots).", rows[0](z))'
        >>> Links("a.md", "https://x.org/").in_code('"[In two strings]" r"(b.md)"')
        '"[In two strings]" r"(https://x.org/b.html)"'
        """
        return re.sub(_LINK_IN_CODE, lambda match: match[1] + self.address(match[2]), code)


def portable(markdown: str, links: Links, ledger: Mapping[str, Verdict]) -> str:
    """Return the prose of a page as standard Markdown, which Jupyter can show in a download.

    Links lead to the site, placeholders are filled in, and the syntax of MkDocs' extensions, such
    as admonitions and footnotes, is replaced by plain equivalents.
    """
    markdown = _sub_in_prose(_LINK, lambda m: m["before"] + links.address(m["target"]), markdown)
    markdown = fill_placeholders(markdown, lambda words: _filled(words, links, ledger))
    for pattern, template in _EXTENSIONS.items():
        markdown = _sub_in_prose(pattern, methodcaller("expand", template), markdown)
    return _ADMONITION.sub(_titled, markdown).strip()


def _sub_in_prose(pattern: str, replacement: Callable[[re.Match[str]], str], text: str) -> str:
    """Replace each match of `pattern` in `text` as `re.sub` does, except in code and formulas."""
    return sub_outside_code(f"{_MATHS}|{pattern}", lambda m: m["maths"] or replacement(m), text)


def _filled(words: list[str], links: Links, ledger: Mapping[str, Verdict]) -> str:
    """Return the Markdown that a download has in place of `<!-- smotzkin: WORDS -->`.

    Summaries and formulas are written out. For anything else, the reader gets a link to the page.
    """
    match words:
        case ["install"]:
            return ""  # the preface of a download has the install line
        case ["summary"]:
            return f"{summary_line(list(ledger.values()))}."
        case ["formulas", *wanted]:
            ids = dict.fromkeys(each.partition(":")[0] for each in wanted)
            entries = (ledger[id] for id in ids if id in ledger)
            return "\n\n".join(
                f"[{e['title']}]({links.site}{quote(e['url'], '/#')})\n\n$${e['latex']}$$"
                for e in entries
            )
    return f"*This part is on [the page itself]({links.address()}).*"


def _titled(admonition: re.Match[str]) -> str:
    """Return a matched admonition, such as `!!! tip "Title"`, as a bold title and its paragraphs.

    A block quote would look better, but Jupyter would typeset its > within a displayed formula.
    """
    title = admonition["title"] or admonition["kind"].capitalize()
    body = _ADMONITION.sub(_titled, textwrap.dedent(admonition["body"]).strip())
    return f"**{title}**\n\n{body}"
