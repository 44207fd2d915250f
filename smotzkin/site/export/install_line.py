"""The line that installs the library from the site.

A site may be opened from any address, so `downloads.js` puts the real one into the line.
"""

from html import escape

from smotzkin.site.export import wheel


def install_line(root: str, site: str) -> str:
    """Return the HTML of the paragraph that gives the `pip install` command for the library.

    `root` is the relative path from the page to the top of the site, such as "../". `site` is the
    site's public address, or empty if the build does not know it.
    """
    advice = "" if site else "<noscript>Save it first, and run this in its folder.</noscript>"
    return (
        '<p class="install" id="install-line">The copy button of a cell gives a script that '
        "needs only SymPy, unless a note below the cell says that it needs "
        f'<a href="{root}{wheel.NAME}">the library</a>: '
        f"<code>pip install {escape(site)}{wheel.NAME}</code> "
        f'<button type="button" aria-label="Copy the install line" hidden>Copy</button>{advice}</p>'
    )
