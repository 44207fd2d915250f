"""The maths font, STIX Two Math, cut down to the characters that a site uses."""

import re
from functools import cache
from importlib.metadata import distribution
from io import BytesIO
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

_SOURCE = "ziamath/fonts/STIXTwoMath-Regular.ttf"
# Browsers set a single letter in italic by swapping it for one of Unicode's mathematical letters.
_ALWAYS = (
    *range(0x20, 0x7F),
    *range(0x391, 0x3CA),
    *range(0x1D434, 0x1D468),
    *range(0x1D6E2, 0x1D71C),
    *map(ord, "ℎ−√‾′"),
)
_COPYRIGHT, _LICENCE = 0, 13


def write(site: Path) -> None:
    """Add the maths font to the built `site`, with only the characters in use, and its licence."""
    pages = (page.read_text(encoding="utf-8", errors="replace") for page in site.rglob("*.html"))
    formulas = "".join(found for page in pages for found in re.findall("(?s)<math.*?</math>", page))
    font, notice = _subset(frozenset([*_ALWAYS, *map(ord, set(formulas))]))
    (site / "assets/smotzkin/maths.woff2").write_bytes(font)
    (site / "assets/smotzkin/maths-licence.txt").write_text(notice, encoding="utf-8")


@cache
def _subset(unicodes: frozenset[int]) -> tuple[bytes, str]:
    """Return the font with only these characters, as WOFF2, and the text of its licence notice."""
    font = TTFont(str(distribution("ziamath").locate_file(_SOURCE)), recalcTimestamp=False)
    notice = "\n\n".join(font["name"].getDebugName(field) for field in (_COPYRIGHT, _LICENCE))
    options = subset.Options(
        hinting=False, layout_features=["ssty", "dtls", "flac"], name_IDs=["*"]
    )
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=unicodes)
    subsetter.subset(font)
    font.flavor = "woff2"
    font.save(woff2 := BytesIO())
    return woff2.getvalue(), f"maths.woff2 is a subset of STIX Two Math.\n\n{notice}\n"
