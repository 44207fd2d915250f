"""The class `Figure`, which every drawing function returns."""

from dataclasses import dataclass, field
from typing import Any

from smotzkin.figures.svg import plain, prose, tag
from smotzkin.plaintext import legible


@dataclass(frozen=True, repr=False)
class Figure:
    """A picture with a caption: HTML on a page or in a notebook, plain text in a script.

    A caption may hold TeX between dollar signs. A table keeps what it shows in `entries`, so that
    `agree` can read it.

    >>> Figure("A greeting.", html="<b>hello</b>", plain="hello")
    hello
    A greeting.
    """

    caption: str
    html: str
    plain: str
    entries: Any = field(default=None, compare=False)

    def _repr_html_(self) -> str:
        return tag(
            "figure",
            self.html,
            tag("figcaption", prose(self.caption)),
            class_="sm-figure",
            style="text-align:center",
            aria_label=plain(self.caption),
            data_search_exclude="",
        )

    def __repr__(self) -> str:
        return legible(f"{self.plain}\n{plain(self.caption)}")
