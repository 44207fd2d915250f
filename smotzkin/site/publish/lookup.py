"""The table in which the search looks up a symbol, an equation number or the id of a claim.

A display is the formula of a claim, a step or a definition. For each symbol, the table lists the
displays that have it, beginning with the one that gives its closed form. `search.js` converts a
query into the same keys as `Symbol.key`.
"""

import json
import re
from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import Any, NamedTuple

from smotzkin.plaintext import GREEK
from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.printing.serialization import deserialize
from smotzkin.proof.reporting.formats import STEP_MIME_TYPE
from smotzkin.proof.syntax.names import tex_of
from smotzkin.site.numbering import Numbering, anchored
from smotzkin.site.read.cells import Notebook, records
from smotzkin.site.read.pages import address
from smotzkin.site.render.display import sides
from smotzkin.site.render.elements import Ledger, text

PATH = "assets/smotzkin/lookup.js"

_SYMBOL = re.compile(
    r"(?:(?P<tilde>\\tilde\{)|\\mathcal\{)?"
    rf"(?:\\(?:var)?(?P<greek>{'|'.join(GREEK)})|(?<![\\a-zA-Z])(?<!math..\{{)(?P<latin>[a-zA-Z]))"
    r"(?![a-zA-Z])\}?(?:\^\{(?P<mark>[*<\[])[^}]*\})?(?P<indices>_\{[^}]*\}|_\w|\([^)]*\))?"
)
_UNFINISHED = re.compile(r"\[[a-z]\^|\\(?:lim|oint|cdots|det)")  # there is still work to do


class Symbol(NamedTuple):
    """A symbol as the search sees it: a name such as "D*", and its indices.

    Every index that can vary is called n, so D_h and D_(k−1) are the same symbol.
    """

    name: str
    indices: tuple[str, ...] = ()

    def key(self) -> str:
        """Return the key of this symbol in the search table, such as "a n 0" for a_(n,0)."""
        return " ".join([self.name, *self.indices])

    def general(self) -> "Symbol":
        """Return the symbol with n in place of each numerical index, so that D_3 becomes D_n."""
        return Symbol(self.name, tuple("n" if index.isdigit() else index for index in self.indices))


class _Role(IntEnum):
    """How much a display says about a symbol. The search lists the lower roles first."""

    FORMULA = 0
    RECURRENCE = 1
    SUBJECT = 2
    ON_THE_LEFT = 3
    MENTION = 4


class _Use(NamedTuple):
    """One occurrence of a symbol, in the display at the address `location`.

    Among occurrences with the same `role`, the search lists the one with the lowest `rank` first.
    """

    symbol: Symbol
    role: _Role
    rank: tuple[int, ...]
    location: str


def symbols(tex: str) -> list[Symbol]:
    """Return the symbols that occur in a TeX formula of this site, from left to right.

    >>> [symbol.key() for symbol in symbols(r"D^{*}_{h - 1} a_{3 n,0} = \\varphi_{0} A(z,u)")]
    ['D* n', 'a n 0', 'φ 0', 'A z u']
    """
    return [_symbol(match) for match in _SYMBOL.finditer(tex)]


def script(notebooks: Mapping[str, Notebook], ledger: Ledger, numbering: Numbering) -> str:
    """Return the JavaScript file that holds the search table.

    The table maps each symbol, equation number and claim's id to the addresses of its displays,
    with the best one first. It also has the titles of those displays.
    """
    titles, found, uses = {}, {}, list[_Use]()
    for page, notebook in notebooks.items():
        for anchor, record in anchored(notebook):
            location, tag = f"{address(page)}#{anchor}", numbering.tag(page, anchor)
            if entry := ledger.get(record.get("id")):
                titles[location], found[anchor] = text(entry["title"]), [location]
                uses += _uses(entry, location, is_beyond=entry["section"] == "beyond")
            elif record.get("mark") == "definition" or record.get("defines"):
                titles[location] = "Definition"
                uses += _uses(record, location)
            if tag.number:
                found[tag.number] = [location]
            for line in range(1, len(record["lines"]) + 1) if tag.lettered else ():
                found[tag.label(line).strip("()")] = [f"{location}.{line}"]
        for step in records(notebook, STEP_MIME_TYPE):
            if step["defines"] and not step["anchor"]:  # the page is the nearest address
                uses += [_Use(new, _Role.FORMULA, (), address(page)) for new in _defined(step)]
    used = {use.symbol for use in uses}
    for wanted in sorted({form for s in used for form in (s, s.general(), Symbol(s.name))}):
        found[wanted.key()] = _ranked(wanted, [u for u in uses if u.symbol.name == wanted.name])
    table = {"titles": titles, "found": found, "greek": GREEK}
    return f"window.smotzkinLookup = {json.dumps(table)};\n"


def _symbol(match: re.Match[str]) -> Symbol:
    """Return the `Symbol` for one match of the pattern `_SYMBOL` in a formula."""
    name = (match["latin"] or GREEK[match["greek"]]) + (match["mark"] or "")
    indices = re.findall(r"[^,]+", (match["indices"] or "").strip("_{}()"))
    return Symbol(
        name + "~" * bool(match["tilde"]),
        tuple(index if re.fullmatch(r"\d+|z|u", index) else "n" for index in indices),
    )


def _defined(record: Any) -> list[Symbol]:
    """Return the symbols that a claim or a step defines."""
    return symbols(" ".join(tex_of(deserialize(name)) for name in record.get("defines", [])))


def _uses(record: Any, location: str, is_beyond: bool = False) -> Iterator[_Use]:
    """Yield each occurrence of a symbol in a claim or a definition, ranked for the search.

    `location` is the address of the display. A result that `is_beyond` the paper ranks lower.
    """
    is_definition = not record.get("id")
    defined = _defined(record)
    for number, line in enumerate(record["lines"]):
        for symbol, role, unknowns, side in _roles(line):
            if is_definition:  # it is about each of its symbols, but a series is no closed form
                role = _Role.SUBJECT if role or unknowns else role
            if role <= _Role.RECURRENCE:
                rank = (symbol not in defined, is_beyond, unknowns, side, number)
                yield _Use(symbol, role, rank, location)
            else:
                yield _Use(symbol, role, (not is_definition, is_beyond), location)
    for letter in re.findall(r"(?<!\S)[A-Z](?!\S)", "" if is_definition else record["title"]):
        yield _Use(Symbol(letter), _Role.SUBJECT, (True, is_beyond), location)


def _roles(line: Line) -> Iterator[tuple[Symbol, _Role, int, int]]:
    """Yield `(symbol, role, unknowns, side)` for each symbol in a chain of equations.

    `side` counts the sides of the chain from 0. If the symbol is a whole side, as in g_k = …, then
    `unknowns` says how far the simplest other side is from a closed form. Otherwise it is 0.
    """
    chain = [" ".join(side).removeprefix("=").strip() for side in sides(line)]
    for side, tex in enumerate(chain):
        if _SYMBOL.fullmatch(tex) and (others := chain[:side] + chain[side + 1 :]):
            (symbol,), value = symbols(tex), min(others, key=_unknowns)
            recurs = any(other.name == symbol.name for other in symbols(value))
            yield symbol, _Role.RECURRENCE if recurs else _Role.FORMULA, _unknowns(value), side
        else:
            for symbol in symbols(tex):
                yield symbol, _Role.MENTION if side else _Role.ON_THE_LEFT, 0, side


def _unknowns(tex: str) -> int:
    """Measure how far a formula is from a closed form, for which the result is 0.

    Each sequence in it counts 1. A limit, an integral, a determinant or the like adds 1 more.
    """
    sequences = {symbol.name for symbol in symbols(tex) if "n" in symbol.indices}
    return len(sequences) + bool(_UNFINISHED.search(tex))


def _ranked(wanted: Symbol, uses: list[_Use]) -> list[str]:
    """Return the addresses of the displays to list in a search for `wanted`, the best one first.

    A search for D_3 also finds the formulas for D_n. A search for D_n lists those for D_3 later.
    """
    ranked = []
    for order, (symbol, role, rank, location) in enumerate(uses):
        same_letter = wanted == Symbol(symbol.name)
        if symbol in (wanted, wanted.general()) or (same_letter and symbol == symbol.general()):
            ranked.append((role, role, symbol != wanted, rank, order, location))
        elif same_letter or wanted == symbol.general():
            ranked.append((max(role, _Role.SUBJECT), role, True, rank, order, location))
    return list(dict.fromkeys(location for *_, location in sorted(ranked)))
