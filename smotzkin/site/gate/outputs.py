"""After a page has run: each of its outputs must be of a kind that has been checked.

A *key* is a string that identifies a value. A claim, a step or a check reports the keys of the
values that it was given, and so vouches for any output with the same keys.
"""

import re
from collections.abc import Iterator, Mapping

from smotzkin.proof.reporting.formats import (
    CHECK_MIME_TYPE,
    FIGURE_MIME_TYPE,
    SHOWN_MIME_TYPE,
    VALUE_MIME_TYPE,
    Match,
)
from smotzkin.site.read.cells import CLAIMS_AND_STEPS, VERIFIED, Bundle, Notebook, records
from smotzkin.site.read.formats import Source
from smotzkin.site.read.markdown import displayed_maths
from smotzkin.site.read.pages import is_of_the_paper

_TYPED_DISPLAY = 'nothing checks typed display maths; use step(), or show(..., mark="definition")'
_TYPED_RANGE = re.compile(r"(\\leq?|≤|<|dots|up to|first|lengths?|sizes?)\W*\d")


def is_strict(page: str, notebook: Notebook) -> bool:
    """Return whether `page` must not display anything that is unchecked.

    That is so on the paper's pages, and on any page that states or matches a claim or a step.
    """
    checks = records(notebook, CHECK_MIME_TYPE)
    states = records(notebook, *CLAIMS_AND_STEPS) or any("claim" in check for check in checks)
    return is_of_the_paper(page) or bool(states)


def compared(notebook: Notebook) -> dict[str, Match]:
    """Return the values that the claims, steps and checks of `notebook` have compared.

    The result maps the key of each such value to what it was found to match.
    """
    found: dict[str, Match] = {}
    for record in records(notebook, *VERIFIED):
        for key, match in record["derived"].items():
            found[key] = match | found.get(key, {})
    return found


def is_checked(data: Bundle, keys: Mapping[str, object]) -> bool:
    """Return whether the output `data` of a cell is backed by a proof or a check.

    `keys` identifies the values that the page has compared, as `compared` returns them.
    """
    if value := data.get(VALUE_MIME_TYPE) or data.get(FIGURE_MIME_TYPE):
        return all(key in keys for key in value["keys"])
    if shown := data.get(SHOWN_MIME_TYPE):
        return not shown["doubt"]
    return not data.keys().isdisjoint(VERIFIED)


def faults_of_page(page: str, source: Source, notebook: Notebook) -> Iterator[str]:
    """Yield a message for each formula or output that a strict page displays without a check.

    `page` is its path in `docs`, `source` its text, and `notebook` its cells after they have run.
    """
    if not is_strict(page, notebook):
        return
    for prose in source.prose:
        yield from (f"{prose.at(line)}: {_TYPED_DISPLAY}" for line in displayed_maths(prose.text))
    keys, cells = compared(notebook), (cell for cell in notebook if cell.is_code)
    for cell, passage in zip(cells, source.code, strict=True):
        for data in cell.outputs:
            if fault := _fault(data, keys, is_of_the_paper(page)):
                yield f"{passage.at()}: {fault}"


def _fault(data: Bundle, keys: Mapping[str, object], of_the_paper: bool) -> str:
    """Return why a strict page must not display the output `data`, or "" if it may.

    `keys` identifies the values that the page has compared. On a page `of_the_paper`, a formula
    that `show` could not prove is refused too.
    """
    shown, check = data.get(SHOWN_MIME_TYPE), data.get(CHECK_MIME_TYPE, {})
    if not is_checked(data, keys) and not shown:
        if FIGURE_MIME_TYPE in data:
            return "nothing checks this table; let agree() compare all its `entries`"
        start = " ".join(str(data.get("text/plain", next(iter(data.values()), ""))).split())[:70]
        return (
            f"nothing checks the output {start}\n  End the cell in a value, and pass that very "
            "value to a claim or a step as `derived`, or to agree()."
        )
    if shown and shown["doubt"] and of_the_paper:
        return f'show() could not check this: {shown["doubt"]}\n  Make it a step, or a "guess".'
    if _TYPED_RANGE.search(check.get("label", "")):
        return "the label of this check types its range; let agree() run over it, as in n=range(9)"
    captions = [shown["label"]] if shown else [check.get("label", "")]
    for record in (data[kind] for kind in CLAIMS_AND_STEPS if kind in data):
        misprint = record["misprint"] or {}
        captions += [record["title"], misprint.get("note", ""), misprint.get("words", "")]
    return _TYPED_DISPLAY if displayed_maths("\n\n".join(captions)) else ""
