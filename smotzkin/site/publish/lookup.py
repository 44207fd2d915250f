"""The table in which the search looks up a symbol, an equation number or the id of a claim.

It is derived from the formulas. `search.js` reads a query into the same keys as `Symbol.key`.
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
    """A letter with its marks, and its indices. Every index that can vary is called n."""

    name: str
    indices: tuple[str, ...] = ()

    def key(self) -> str:
        """How the table spells the symbol."""
        return " ".join([self.name, *self.indices])

    def general(self) -> "Symbol":
        """The symbol with n in place of each number."""
        return Symbol(self.name, tuple("n" if index.isdigit() else index for index in self.indices))


class _Role(IntEnum):
    """What a display says about a symbol, from the most to the least."""

    FORMULA = 0
    RECURRENCE = 1
    SUBJECT = 2
    ON_THE_LEFT = 3
    MENTION = 4


class _Use(NamedTuple):
    """One occurrence of a symbol in a display. Among those of one role, a low `rank` is better."""

    symbol: Symbol
    role: _Role
    rank: tuple[int, ...]
    location: str


def symbols(tex: str) -> list[Symbol]:
    """The symbols of a formula, as the site prints it.

    >>> [symbol.key() for symbol in symbols(r"D^{*}_{h - 1} a_{3 n,0} = \\varphi_{0} A(z,u)")]
    ['D* n', 'a n 0', 'φ 0', 'A z u']
    """
    return [_symbol(match) for match in _SYMBOL.finditer(tex)]


def script(notebooks: Mapping[str, Notebook], ledger: Ledger, numbering: Numbering) -> str:
    """A script with the title of each display, and the displays that each key finds, best first."""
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
        found[wanted.key()] = _ranked(wanted, uses)
    table = {"titles": titles, "found": found, "greek": GREEK}
    return f"window.smotzkinLookup = {json.dumps(table)};\n"


def _symbol(match: re.Match[str]) -> Symbol:
    name = (match["latin"] or GREEK[match["greek"]]) + (match["mark"] or "")
    indices = re.findall(r"[^,]+", (match["indices"] or "").strip("_{}()"))
    return Symbol(
        name + "~" * bool(match["tilde"]),
        tuple(index if re.fullmatch(r"\d+|z|u", index) else "n" for index in indices),
    )


def _defined(record: Any) -> list[Symbol]:
    """The symbols that a claim or a step defines."""
    return symbols(" ".join(tex_of(deserialize(name)) for name in record.get("defines", [])))


def _uses(record: Any, location: str, is_beyond: bool = False) -> Iterator[_Use]:
    """The symbols of a claim or a definition. The paper's formulas rank above those beyond it."""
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
    """Each symbol of `line` with its role, the unknowns in its value, and the number of its side.

    A symbol that is a whole side has a value: the other side that has the fewest unknowns.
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
    """How far `tex` is from a closed form: its sequences, and one more for a limit or the like."""
    sequences = {symbol.name for symbol in symbols(tex) if "n" in symbol.indices}
    return len(sequences) + bool(_UNFINISHED.search(tex))


def _ranked(wanted: Symbol, uses: list[_Use]) -> list[str]:
    """The displays about `wanted`. A general formula covers it, and a special case says less."""
    ranked = []
    for order, (symbol, role, rank, location) in enumerate(uses):
        same_letter = wanted == Symbol(symbol.name)
        if symbol in (wanted, wanted.general()) or (same_letter and symbol == symbol.general()):
            ranked.append((role, role, symbol != wanted, rank, order, location))
        elif same_letter or wanted == symbol.general():
            ranked.append((max(role, _Role.SUBJECT), role, True, rank, order, location))
    return list(dict.fromkeys(location for *_, location in sorted(ranked)))
