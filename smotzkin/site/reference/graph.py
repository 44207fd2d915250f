"""The graph of the claims: a row for each claim, and an arrow to it from each premise.

A dashed arrow comes from a claim that the page cites, but that the proof does not need.
It is a CSS grid, so a title may wrap and a row may be hidden, and the arrows still meet their rows.
"""

from collections.abc import Mapping, Sequence
from itertools import count, groupby
from operator import itemgetter

from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.reachability import reachable
from smotzkin.site.render.cards import flags
from smotzkin.site.render.elements import Ledger, text, title_link
from smotzkin.site.sections import SECTION_TITLES
from smotzkin.site.summary import counted

Graph = Mapping[str, Sequence[str]]


def drawing(ledger: Ledger, page: str) -> str:
    """Return the HTML of the graph that shows which claims each claim rests on.

    Each claim has a row with a link from `page` to its card. An arrow is left out if a chain of
    other arrows implies it.
    """
    premises = {name: entry["premises"] for name, entry in ledger.items()}
    uses = {name: [*entry["premises"], *entry["uses"]] for name, entry in ledger.items()}
    below = ancestors(premises)
    items: list[str] = []
    rows = {}
    section_of = itemgetter("section")
    for section, entries in groupby(sorted(ledger.values(), key=section_of), key=section_of):
        items.append(f'<h2 style="grid-row:{len(items) + 1}">{SECTION_TITLES[section]}</h2>')
        for entry in entries:
            row = rows[entry["id"]] = len(items) + 1
            items.append(_row(entry, row, len(below[entry["id"]]), page))
    edges = list(dict.fromkeys(_direct(premises) + _direct(uses)))
    lanes = lanes_of(edges, rows)
    arrows = "".join(_arrow(ledger[used], ledger[name], rows, lanes[used]) for used, name in edges)
    size = f"--rows:{len(items)};--lanes:{max(lanes.values(), default=1)}"
    return f'<div class="argument" style="{size}">{"".join(items)}{arrows}</div>'


def ancestors(graph: Graph) -> dict[str, set[str]]:
    """Map each node to the set of all nodes that it depends on, directly or through others.

    `graph` maps each node to those that it depends on directly, and must have no cycle.
    """
    return {node: set(reachable(graph[node], graph.__getitem__)) for node in graph}


def _direct(graph: Graph) -> list[tuple[str, str]]:
    """Return the transitive reduction of `graph`: the edges that a detour cannot replace.

    An edge is a pair of a claim that is used and the claim that uses it.
    """
    below = ancestors(graph)
    return [
        (used, name)
        for name in graph
        for used in graph[name]
        if not any(used in below[other] for other in graph[name])
    ]


def lanes_of(edges: Sequence[tuple[str, str]], rows: Mapping[str, int]) -> dict[str, int]:
    """Assign a column, counted from 1, to each node from which an arrow of `edges` starts.

    `rows` gives the row of each node. Two nodes get different columns if their arrows pass a common
    row, and short arrows get the low columns.

    >>> lanes_of([("a", "c"), ("b", "c"), ("d", "e")], dict(zip("abcde", range(5))))
    {'b': 1, 'd': 1, 'a': 2}
    """
    spans: dict[str, set[int]] = {}
    for source, target in edges:
        low, high = sorted((rows[source], rows[target]))
        spans.setdefault(source, set()).update(range(low, high + 1))
    lanes: dict[str, int] = {}
    for node in sorted(spans, key=lambda node: len(spans[node])):
        taken = {lane for other, lane in lanes.items() if spans[other] & spans[node]}
        lanes[node] = next(lane for lane in count(1) if lane not in taken)
    return lanes


def _row(entry: Verdict, row: int, rests_on: int, page: str) -> str:
    """Return the HTML of one claim in the graph: its title, and how many claims it rests on."""
    name = text(entry["id"])
    choice = f'<a href="#under-{name}">rests on {counted(rests_on, "claim")}</a>'
    title = f"{title_link(entry, page)} {flags(entry)}"
    content = f"<span>{title}</span>{choice if rests_on else ''}"
    return f'<p id="under-{name}" style="grid-row:{row}">{content}</p>'


def _arrow(used: Verdict, user: Verdict, rows: Mapping[str, int], lane: int) -> str:
    """Return the HTML of the arrow from the claim that is `used` to the claim that uses it.

    It is drawn as a bracket between their `rows`, in the column `lane`, counted from the right.
    """
    start, end = rows[used["id"]], rows[user["id"]]
    applies = {
        "up": end < start,
        "far": used["section"] != user["section"],
        "cited": used["id"] not in user["premises"],
    }
    kinds = [kind for kind in applies if applies[kind]]
    area = f"grid-area:{min(start, end)}/{-2 - lane}/{max(start, end)}/-2"
    ends = text(f"{used['id']} {user['id']}")
    return f'<i class="{" ".join(kinds)}" data-ends="{ends}" style="{area}"></i>'
