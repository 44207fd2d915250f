"""What every drawing function returns."""

from dataclasses import dataclass

from smotzkin.figures.markup import tag, text


@dataclass(frozen=True, repr=False)
class Figure:
    """A picture with a caption: HTML on a page or in a notebook, plain text in a script.

    >>> Figure("A greeting.", html="<b>hello</b>", plain="hello")
    hello
    A greeting.
    """

    caption: str
    html: str
    plain: str

    def _repr_html_(self) -> str:
        return tag(
            "figure",
            self.html,
            tag("figcaption", text(self.caption)),
            class_="sm-figure",
            style="text-align:center",
            aria_label=self.caption,
            data_search_exclude="",
        )

    def __repr__(self) -> str:
        return f"{self.plain}\n{self.caption}"
