"""What a reader finds by a symbol, a number, an id or a word, and what the excerpts show."""

import json
import re

import pytest
import turbohtml
from playwright.sync_api import expect

# The first result of a query. Material puts the title of a page above a section of it.
BEST = """async (query) => {
  const [box, meta] = document.querySelectorAll(".md-search__input, .md-search-result__meta");
  for (box.value of ["", query]) {
    await new Promise((answered, fail) => {
      new MutationObserver(() => setTimeout(answered)).observe(meta, { childList: true });
      setTimeout(fail, 30000, `no answer to ${query}`);
      box.dispatchEvent(new KeyboardEvent("keyup"));
    });
  }
  const links = document.querySelectorAll(".md-search-result__item:first-child > a");
  return links.length ? links[Math.min(1, links.length - 1)].href : "nothing";
}"""
SYMBOLS = {
    "a-formula": ["a_{n,k}", "a(n,k)", "a(m, j)", "a[n,k]", "a_nk", "a_{n-1, k+1}", "aₙ,ₖ", "a"],
    "b-formula": ["$b_{n,k}$", "b_n,k", "b(7,0)", "formula for b_{n,k}"],
    "cd-single-sum": ["c_{n,k}", "T_m"],
    "d-formula": ["d_{n,k}", "d"],
    "count-ternary": ["a_{3n,0}"],
    "det-binet": ["D_h", "D_k", "D(n)", "D_h(z)", "D_{h-i-1}", "Dh", "d_h", "D", "D_7"],
    "det-recurrence": ["D_h recurrence"],
    "det-initial-values": ["D_2", "D0"],
    "det-star-expansion": ["D_h^*", "D^*_h", "D^{*}_{n}", r"D_h^\ast", "D*", "Dh*", "D_star(h)"],
    "dni-formula": ["D_{n,i}", "D(n,i)", "Dni"],
    "tau-sum": [r"\tau_i", r"\tau _{i}", "tau_j", "τ", "tau", "tau(i)", "Tau"],
    "psi-closed": ["psi_i", r"\psi_{ k}", "ψ_k", r"\psi_k(z)", "psi3", "psik"],
    "phi0-value": [r"\varphi_0", r"\phi_{0}", "phi0", "φ₀", "ϕ_0", "f_0", "phi 0"],
    "roots": ["r_1", "r1", "r₃", "r_{2,3}", "r_i"],
    "g-closed": ["g_k", "g_i", r"g_k=\frac{t^{k+1}}{z^{k+2}}"],
    "f-limit": ["f_i", "f_k(z)", "f_{k+1}", "f(3)", "f"],
    "f-cramer": ["f_i^{[h]}"],
    "truncated-counts": [r"\tilde f^{<h}_k"],
    "mu-roots": [r"\mu_2", "mu3", "µ", r"\mu_2\mu_3"],
    "constants-abc": ["A", "B", "$C$"],
    "kernel-cubic": ["A(z,u)", "D(z, u)"],
    "tau-binet": ["U_i"],
    "m-transpose": [r"\mathcal{M}", "M"],
    "w-definition": ["W", r"W=\sqrt{4t-3t^2}"],
    "t-definition": ["t", "z^3=t(1-t)^2"],
}
WORDS = {
    "recurrences.html": ["recursion", "recursions"],
    "determinants.html": ["third-order recursion"],
    "cramer.html": ["Cramer", "Cramér", "Cramer’s rule"],
    "det-binet": ["Binet"],
    "errata.html": ["typo", "misprint", "misprints"],
    "references.html": ["bibtex", "bibliography"],
    "roots.html": ["auxiliary variable", r"\Delta"],
    "graph.html": ["graph"],
    "paths.html": ["horizontal"],
    "library.html": ["unrank"],
}


def searching(tab):
    """Open a page below the top of the site, and begin to search there."""
    tab.goto(f"{tab.base}reference/notation.html")
    tab.locator(".md-search__input").click()
    tab.keyboard.type("W")
    expect(tab.locator(".md-search-result__link").first).to_be_visible()
    return tab


@pytest.fixture(scope="module")
def tab(new_tab, on_disk):
    yield (tab := searching(new_tab(on_disk, locale="en")))  # the option gives it its own tab
    assert tab.faults == []


def best(tab, query):
    return tab.evaluate(BEST, query).removeprefix(tab.base)


def test_a_symbol_finds_its_formula(tab):
    expected = {query: anchor for anchor, queries in SYMBOLS.items() for query in queries}
    assert {query: best(tab, query).partition("#")[2] for query in expected} == expected


def test_a_word_finds_its_page_with_or_without_accents(tab):
    found = [(query, place, best(tab, query)) for place in WORDS for query in WORDS[place]]
    assert [(query, address) for query, place, address in found if place not in address] == []
    for bare, accented in [("Schroder", "Schröder"), ("lukasiewicz", "Łukasiewicz")]:
        assert best(tab, bare) == best(tab, accented)
        expect(tab.locator(".md-search-result mark").first).to_have_text(accented)


def test_an_id_finds_its_claim_and_shows_its_formula_whole(tab, whole_site):
    for claim in json.loads(whole_site.read("claims.json"))["claims"]:
        assert best(tab, claim["id"]) == claim["url"]
    best(tab, "g-closed")
    excerpt = tab.locator(".md-search-result__item .formula").first
    assert excerpt.locator("mfrac").count() == 1
    expect(excerpt.locator(".where")).to_have_text("k≥0")


def test_a_number_finds_what_the_text_cites_by_it(tab, whole_site):
    for page in ["first-pair/constants.html", "beyond/single-sum.html"]:
        links = turbohtml.parse(whole_site.read(page)).select("article a")
        cited = {a.text: a.attrs["href"] for a in links if re.fullmatch(r"\(\w\.\w+\)", a.text)}
        assert cited
        for number, address in cited.items():
            for query in (number, number.strip("()").lower(), f"equation {number}"):
                assert best(tab, query).endswith(address.removeprefix("../")), query


@pytest.mark.parametrize("where", ["served", "on_disk"])
def test_enter_opens_the_first_result(request, new_tab, where):
    tab = searching(new_tab(request.getfixturevalue(where)))
    assert "errata.html" in best(tab, "typo")
    best(tab, "tau")
    tab.keyboard.press("Enter")
    expect(tab.locator("#tau-sum")).to_be_in_viewport()
    assert tab.faults == []


def test_half_typed_queries_are_answered(tab):
    for query in ["\\", "a_{n,", "D^", "((", "*", "constructor", "__proto__", "9.99", "<b>", "x:~"]:
        best(tab, query)
    assert best(tab, "zzzz") == "nothing"


def test_an_excerpt_can_end_only_between_paragraphs_and_a_card_has_no_note(whole_site):
    urls = {claim["url"] for claim in json.loads(whole_site.read("claims.json"))["claims"]}
    for entry in json.loads(whole_site.read("search/search_index.json"))["docs"]:
        loose = turbohtml.parse_fragment(entry["text"]).remove("p, li")
        assert not loose.select("sub, sup, code"), entry["location"]
        assert not (entry["location"] in urls and entry["text"])
