"""Cards and generated pages, from a ledger written out by hand."""

from itertools import combinations
from random import Random

import pytest
from bs4 import BeautifulSoup
from markdown import markdown

from smotzkin.errors import GateError
from smotzkin.proof.reporting.formats import MIME_TYPE, SHOWN_MIME_TYPE
from smotzkin.site.read.cells import Cell
from smotzkin.site.reference import placeholders
from smotzkin.site.reference.graph import lanes_of
from smotzkin.site.render import cards

CHAIN = {"pieces": ["a", "+ b", "= c", "= d", "e"], "where": "n < 3"}
HOSTILE = '<script>alert("*a* $x$ [b](c) `d`")</script>'


def entry(name, **fields):
    return {
        "id": name,
        "title": name.title(),
        "status": "proved",
        "scope": "all n",
        "latex": "whole",
        "lines": [{"pieces": ["x", "= y"], "where": ""}, CHAIN],
        "uses": [],
        "premises": fields.get("uses", []),
        "derived": {},
        "theorems": [],
        "misprint": None,
        "method": "normal form",
        "proof": "Both sides *agree*.",
        "evaluated": "",
        "section": "2",
        "url": f"first-pair/a.html#{name}",
    } | fields


MISPRINT = {
    "printed": "wrong",
    "lines": [CHAIN],
    "words": "",
    "witness": "n = 6",
    "note": "Harmless.",
}
LEDGER = {
    "roots": entry("roots", theorems=["induction"]),
    "limit": entry("limit", status="checked", uses=["roots"]),
    "sum": entry("sum", misprint=MISPRINT, uses=["roots", "limit"], section="4"),
}


def rendered(text):
    extensions = ["attr_list", "md_in_html", "tables", "pymdownx.arithmatex"]
    return BeautifulSoup(markdown(text, extensions=extensions), "html.parser")


def expanded(words):
    return rendered(placeholders.expand(f"<!-- smotzkin: {words} -->", LEDGER, "reference/x.md"))


def texts(soup, selector):
    return [element.get_text() for element in soup.select(selector)]


def copied(soup):
    return [e.get("data-clipboard-text", e.get_text()) for e in soup.select(".copy-tex, .tex")]


def test_a_corrected_card_leads_with_the_right_form_and_links_what_it_uses():
    card = rendered(cards.card(LEDGER["sum"], LEDGER, "coefficients/b.md")).select_one("#sum")
    assert texts(card, ".status") == ["corrected", "proved"]
    assert copied(card) == ["whole"]
    assert texts(card, ".witness") == ["Counterexample: n = 6"]
    assert texts(card, ".proof em") == ["agree"]
    links = [link["href"] for link in card.select("dl a")]
    assert links == ["../first-pair/a.html#roots", "../first-pair/a.html#limit"]


def test_only_a_checked_card_gives_its_range_outside_the_fold():
    remarks = [texts(rendered(cards.card(e, LEDGER, "a.md")), ".remark") for e in LEDGER.values()]
    assert remarks == [[], ["Checked only: all n."], []]


def test_a_claim_that_the_proof_does_not_need_is_no_premise():
    ledger = LEDGER | {"sum": LEDGER["sum"] | {"premises": ["roots"]}}
    card = rendered(cards.card(ledger["sum"], ledger, "a.md"))
    assert texts(card, "dt, dd") == ["Premises", "roots", "See also", "limit"]
    graph = rendered(placeholders.expand("<!-- smotzkin: graph -->", ledger, "a.md"))
    dashed = {arrow["data-ends"]: "cited" in arrow["class"] for arrow in graph.select("i")}
    assert dashed == {"roots limit": False, "roots sum": False, "limit sum": True}


def test_a_misprint_in_words_shows_no_formula():
    printed = rendered(cards.as_printed(MISPRINT | {"words": "*One* factor cancels."}))
    assert texts(printed, "em") == ["One"] and not printed.select(".formula")


def test_the_plain_text_of_a_claim_stays_text():
    fields = dict.fromkeys(["title", "scope", "method", "evaluated", "latex"], HOSTILE)
    ledger = {"x": entry("x", misprint=MISPRINT | {"witness": HOSTILE}, **fields)}
    card = rendered(cards.card(ledger["x"], ledger, "a.md"))
    assert card.get_text().count(HOSTILE) == 5
    assert copied(card)[0] == HOSTILE
    for name in ("claims", "errata", "graph", "formulas x"):
        page = rendered(placeholders.expand(f"<!-- smotzkin: {name} -->", ledger, "a.md"))
        assert HOSTILE in page.get_text()
        assert not page.select("script")


def test_the_summary_counts():
    proved, checked = texts(expanded("summary"), "strong")
    assert proved.startswith("2 ") and checked.startswith("1 ")


def test_the_index_has_each_section_once_and_its_claims_in_the_order_of_the_paper():
    order = ["limit", "sum", "roots"]
    index = rendered(placeholders.expand("<!-- smotzkin: claims -->", LEDGER, "a.md", order))
    assert texts(index, "h2") == ["2 The first pair", "4 Coefficients"]
    assert texts(index, "li:has(.formula) code") == ["limit", "roots", "sum"]


def test_the_index_has_each_definition_of_the_paper_before_the_next_claim_of_its_page():
    def shown(anchor, mark="definition"):
        record = {"mark": mark, "anchor": anchor, "label": HOSTILE, "lines": [CHAIN]}
        return Cell("", outputs=[{SHOWN_MIME_TYPE: record}])

    card = Cell("", outputs=[{MIME_TYPE: LEDGER["limit"]}])
    notebooks = {
        "index.md": [shown("repeated")],
        "first-pair/a.md": [shown("t"), shown("hope", "guess"), card, shown("last")],
        "second-pair/b.md": [shown("")],
        "beyond/c.md": [shown("ours")],
    }
    index = rendered(
        placeholders.expand("<!-- smotzkin: claims -->", LEDGER, "x.md", (), notebooks)
    )
    assert [link["href"].removeprefix("first-pair/a.html") for link in index.select("a")] == [
        *("#roots", "#t", "#limit", "#last", "second-pair/b.html", "#sum")
    ]
    assert texts(index, "a .arithmatex") == [r"\(x\)"] * 3 and not index.select("script")


def test_the_errata_are_the_misprints_in_the_order_of_the_paper():
    ledger = LEDGER | {"early": entry("early", misprint=MISPRINT)}
    errata = placeholders.expand("<!-- smotzkin: errata -->", ledger, "a.md", ["early", *LEDGER])
    assert texts(rendered(errata), "h2") == ["Early", "Sum"]


def test_the_graph_links_every_claim_and_drops_implied_edges():
    graph = expanded("graph")
    assert [a["href"] for a in graph.select("span a")] == [
        f"../{e['url']}" for e in LEDGER.values()
    ]
    assert [arrow["data-ends"] for arrow in graph.select("i")] == ["roots limit", "limit sum"]
    assert texts(graph, "h2, p > a") == [
        "2 The first pair",
        "rests on 1 claim",
        "4 Coefficients",
        "rests on 2 claims",
    ]


def test_arrows_from_different_claims_never_share_a_stretch_of_a_lane():
    random = Random(0)
    edges = [tuple(random.sample(range(30), 2)) for _ in range(60)]
    lanes = lanes_of(edges, {row: row for row in range(30)})
    for one, other in combinations(edges, 2):
        overlap = max(min(one), min(other)) <= min(max(one), max(other))
        assert one[0] == other[0] or not overlap or lanes[one[0]] != lanes[other[0]]


def test_a_theorem_lists_the_claims_that_assume_it():
    assert texts(expanded("theorems"), "#induction .assumed a") == ["roots"]


def test_formulas_can_be_cut_to_some_lines_and_to_their_ends():
    assert copied(expanded("formulas roots:1-2 roots:1 roots:2:ends")) == [
        r"\begin{gathered} x = y \\ a + b = c = d e \qquad (n < 3) \end{gathered}",
        "x = y",
        r"a + b = d e \qquad (n < 3)",
    ]


def test_the_citation_has_the_version_and_only_the_fields_that_are_known(monkeypatch):
    monkeypatch.setattr(placeholders, "version", {"smotzkin": "7.8"}.get)
    entry = placeholders.expand("<!-- smotzkin: citation -->", {}, "a.md")
    assert "{Version 7.8. " in entry and "year" not in entry and "url" not in entry


@pytest.mark.parametrize(
    "wanted", ["roots:0", "roots:3", "roots:1-3", "roots:2-1", "roots:ends", "roots:1:middle"]
)
def test_a_line_that_is_not_there_is_refused(wanted):
    with pytest.raises(GateError, match="this claim has 2 lines"):
        expanded(f"formulas {wanted}")


def test_a_placeholder_in_an_example_is_left_alone():
    example = "```text\n<!-- smotzkin: ghost -->\n```"
    assert placeholders.expand(example, LEDGER, "a.md") == example
