"""Smaller pages. The theme's indentation alone would be a quarter of each."""

import turbohtml

# Comments stay, so that the checks of the built site find a placeholder that was not filled.
_LAYOUT = turbohtml.Minify(omit_optional_tags=False, unquote_attributes=False, strip_comments=False)


def minified(page: str) -> str:
    """Return the HTML `page` without needless spaces, escapes and scripts.

    >>> minified('<p class="remark">a  &#42;  b</p><p></p>')
    '<html><head></head><body><p class="remark">a * b</p></body></html>'
    """
    tree = turbohtml.parse(page)
    # From 0.27 on, mkdocs-jupyter gives each page a loader of MathJax, which lies on another host.
    tree.remove("script[data-mkdocs-jupyter-mathjax]")
    tree.remove("p:empty:not([id], [class])")  # Markdown may put one after a display's anchor
    tree.strip_tags(".md-nav .md-ellipsis")  # the theme wraps each entry of the menu in one
    tree.strip_tags(".doc-heading span")  # a signature in a heading needs no colours
    for frame in tree.select(".md-header, .md-sidebar"):
        for node in frame.descendants:
            if isinstance(node, turbohtml.Text) and "\n" in node.data:
                node.data = node.data.strip()
    return tree.serialize(turbohtml.Html(layout=_LAYOUT))
