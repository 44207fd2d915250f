"""The site's own markup becomes Markdown that a notebook can show."""

import pytest

from smotzkin.site.export.prose import Links, portable

SITE = "https://example.org/s/"
LEDGER = {
    "cube": {
        "title": "The cube",
        "url": "a/b.html#cube",
        "latex": "z^3 = x",
        "status": "proved",
        "misprint": None,
    }
}


@pytest.mark.parametrize(
    ("markdown", "expected"),
    [
        ("[a](c.md)", f"[a]({SITE}a/c.html)"),
        ("[a\nb](../index.md#top)", f"[a\nb]({SITE}index.html#top)"),
        ("[`cube`](#cube)", f"[`cube`]({SITE}a/b.html#cube)"),
        ('[$t$](c.md "Title")', f'[$t$]({SITE}a/c.html "Title")'),
        ("[a]: c.md#d", f"[a]: {SITE}a/c.html#d"),
        ('<a href="../claims.json">all</a>', f'<a href="{SITE}claims.json">all</a>'),
        ("!!! note\n\n    $$\n    a = b\n    $$\n\nOn.", "**Note**\n\n$$\na = b\n$$\n\nOn."),
        (
            '???+ note "Why"\n    One.\n\n    !!! tip\n        Two.',
            "**Why**\n\nOne.\n\n**Tip**\n\nTwo.",
        ),
        ("## Roots {#roots}\n\n## Poles { #poles .wide }", "## Roots\n\n## Poles"),
        ("[a](c.md){ .md-button }", f"[a]({SITE}a/c.html)"),
        ('<div class="wide" markdown="1">', '<div class="wide">'),
        ("Term\n:   Meaning", "Term\n- Meaning"),
        ("So.[^1]\n\n[^1]: Why.", "So.<sup>1</sup>\n\n<sup>1</sup> Why."),
        ("<!-- to do -->\n<!-- smotzkin: install -->", ""),
        ("<!-- smotzkin: summary -->", "1 claim: 1 proved, 0 checked; 0 corrected."),
        (
            "<!-- smotzkin: formulas cube:1:ends -->",
            f"[The cube]({SITE}a/b.html#cube)\n\n$$z^3 = x$$",
        ),
        ("<!-- smotzkin: graph -->", f"*This part is on [the page itself]({SITE}a/b.html).*"),
    ],
)
def test_markup_is_made_plain(markdown, expected):
    assert portable(markdown, Links("a/b.md", SITE), LEDGER) == expected


@pytest.mark.parametrize(
    "markdown",
    [
        "[the OEIS](https://oeis.org/A001764.md)",
        "$[z^n](1-t)$ and $$\n[x](y) {.5}\n$$",
        "`rows[0](z)` and `<!-- smotzkin: summary -->`",
        "```text\n[a](b.md)\n: c\n```",
        "the markdown of a set {0, 1}",
    ],
)
def test_what_only_looks_like_markup_stays(markdown):
    assert portable(markdown, Links("a/b.md", SITE), LEDGER) == markdown
