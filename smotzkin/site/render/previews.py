"""What a link to a claim shows when it is pointed at. All pages share it, and load it on demand."""

import json

from smotzkin.site.render import display, maths
from smotzkin.site.render.cards import Ledger, badges
from smotzkin.site.render.markup import text

PATH = "assets/smotzkin/previews.js"


def script(ledger: Ledger) -> str:
    """A script, since a page on disk can load nothing else. It maps each address to HTML.

    >>> script({})
    'window.smotzkinPreviews = {};\\n'
    """
    previews = {
        entry["url"]: maths.typeset(
            f"<p>{text(entry['title'])} {badges(entry)}</p>{display.in_short(entry['lines'])}"
        )
        for entry in ledger.values()
    }
    return f"window.smotzkinPreviews = {json.dumps(previews, indent=0)};\n"
