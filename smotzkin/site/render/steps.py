"""The formulas between the cards: steps of a proof, results of `show`, and values of cells."""

from collections.abc import Sequence

from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.reporting.formats import Shown
from smotzkin.site.numbering import Tag
from smotzkin.site.read.markdown import without_false_tags
from smotzkin.site.render import verification
from smotzkin.site.render.display import formula, latex_of
from smotzkin.site.render.elements import NOT_CHECKED, Ledger, aside, text


def step(
    record: Verdict, ledger: Ledger, page: str, tag: Tag, code: str = "", found: str = ""
) -> str:
    """Return the Markdown of a step of a proof: its reason, its equations and a fold.

    The fold says how the step was verified, and holds `code`, the HTML of its cell. `found` is a
    remark that says which part the code above the step has derived.
    """
    return _display(
        f"step {text(record['status'])}",
        tag,
        without_false_tags(record["title"]),
        formula(record["lines"], tag=tag),
        found,
        verification.limitation(record),
        aside("How this step was verified", verification.account(record, ledger, page, code)),
    )


def shown(result: Shown, tag: Tag, code: str = "") -> str:
    """Return the Markdown for a call of `show`: a mark such as "definition", a label and a formula.

    A fold holds the TeX of the formula and `code`, the HTML of its cell.
    """
    source = verification.tex_source(result["latex"])
    return _display(
        "output shown",
        tag,
        result["mark"] and f'<p class="status">{text(result["mark"])}</p>',
        NOT_CHECKED if result["doubt"] else "",
        without_false_tags(result["label"]),
        formula(result["lines"], tag=tag),
        aside("The source of this display", f"{source}\n\n{code}"),
    )


def value(lines: Sequence[Line]) -> str:
    """Return the HTML of the formula with which a cell ends, under the caption "Output".

    If a line has a range of indices, a remark says that the range comes from the proof and not from
    the code.
    """
    has_range = any(line["where"] for line in lines)
    remark = "The code found the formula. The condition beside it comes from its proof."
    return (
        f'<div class="output value"><p class="caption">Output</p>{formula(lines, latex_of(lines))}'
        + (f'<p class="remark">{remark}</p>' if has_range else "")
        + "</div>"
    )


def _display(kind: str, tag: Tag, *content: str) -> str:
    """Join the nonempty parts of `content` in a `<div>` of the CSS class `kind`.

    If `tag` has an anchor, an empty element with that id comes first, so that links can lead here.
    """
    # Markdown renames a heading whose id it has met before. It does not look into this element, so
    # an anchor that equals a heading's id is reported, and links to the heading cannot go astray.
    anchor = tag.anchor and f'<div class="anchor" id="{tag.anchor}"></div>'
    parts = [anchor, f'<div class="{kind}" markdown="1">', *content, "</div>"]
    return "\n\n".join(filter(None, parts))
