"""The whole argument as one picture: each claim below the claims that it uses."""

from itertools import pairwise

from smotzkin.proof.ledger import Entry
from smotzkin.site.reference.layout import Slot, arrange, reduction
from smotzkin.site.rendering.cards import Ledger
from smotzkin.site.rendering.markup import link, text

_CHARACTER, _PADDING, _HEIGHT = 7.3, 16, 24
_STEP, _ROOM, _MARGIN = 68, 680, 4
_MARKS = {"proved": "", "checked": "~ ", "corrected": "! "}


def drawing(ledger: Ledger, page: str) -> str:
    """An SVG in which every node links from `page` to its claim. Implied edges are left out.

    >>> entry = {"id": "a", "title": "A", "status": "proved", "misprint": None, "uses": []}
    >>> '<a href="a.html#a">' in drawing({"a": entry | {"url": "a.html#a"}}, "index.md")
    True
    """
    widths = {name: len(_label(entry)) * _CHARACTER + _PADDING for name, entry in ledger.items()}
    uses = reduction({name: entry["uses"] for name, entry in ledger.items()})
    nodes, routes = arrange(uses, widths, _ROOM)
    slots = [*nodes.values(), *(slot for route in routes.values() for slot in route)]
    left = min((slot.x - slot.width / 2 for slot in slots), default=0) - _MARGIN
    width = max((slot.x + slot.width / 2 for slot in slots), default=0) + _MARGIN - left
    height = max((slot.layer for slot in slots), default=0) * _STEP + _HEIGHT + 2 * _MARGIN
    edges = "".join(
        f'<path data-ends="{text(parent)} {text(child)}" d="{_curve(route)}"/>'
        for (parent, child), route in routes.items()
    )
    boxes = "".join(link(_box(ledger[n], nodes[n]), ledger[n]["url"], page) for n in nodes)
    return (
        '<p class="graph-key">Point at a claim to trace its lines. '
        '<code class="corrected">!</code> marks a corrected claim and '
        '<code class="checked">~</code> one that is only checked.</p>\n\n'
        f'<div class="argument"><svg role="group" aria-label="Which claim uses which" '
        f'width="{width:.0f}" viewBox="{left:.0f} {-_MARGIN} {width:.0f} {height}">'
        f"{edges}{boxes}</svg></div>"
    )


def _kinds(entry: Entry) -> list[str]:
    return ["corrected"] * bool(entry["misprint"]) + [entry["status"]]


def _label(entry: Entry) -> str:
    return "".join(_MARKS[kind] for kind in _kinds(entry)) + entry["id"]


def _box(entry: Entry, slot: Slot) -> str:
    top, kinds = slot.layer * _STEP, _kinds(entry)
    return (
        f"<title>{text(entry['title'])} ({', '.join(kinds)})</title>"
        f'<rect class="{" ".join(kinds)}" x="{slot.x - slot.width / 2:.0f}" y="{top}" '
        f'width="{slot.width:.0f}" height="{_HEIGHT}" rx="4"/>'
        f'<text x="{slot.x:.0f}" y="{top + 16}">{text(_label(entry))}</text>'
    )


def _curve(route: list[Slot]) -> str:
    steps = []
    for upper, lower in pairwise(route):
        start, end = upper.layer * _STEP + _HEIGHT, lower.layer * _STEP
        middle = (start + end) // 2
        steps.append(
            f"{upper.x:.0f} {start}C{upper.x:.0f} {middle} {lower.x:.0f} {middle} "
            f"{lower.x:.0f} {end}"
        )
    return "M" + "L".join(steps)
