"""Translating the SymPy formulas of a card into Coq, using the names in `coq/Definitions.v`.

This file is trusted, so it computes nothing: it writes each formula out as it stands. A claim's
hypotheses come from its `where` and nowhere else, and whatever is not listed here is refused.

A *line* is one equation, or chain of equations, of a card. An *index* is an integer variable such
as n or k, and the *range* of a line is the set of conditions on its indices. A *free letter* is one
of the variables w, u and X, which stand for series.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any, NamedTuple

from sympy import Add, Mul, oo

from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.printing.serialization import serialize
from smotzkin.proof.syntax.names import Named
from smotzkin.proof.syntax.nodes import NODES

Formula = Any  # a SymPy object
DEFINITIONS = Path(__file__).with_name("coq") / "Definitions.v"

INDICES, FREE_LETTERS, COUNTS = set("nkhijlmMpqr"), set("wuX"), set("abcd")
INTEGERS = INDICES | COUNTS | {"binomial", "factorial", "floor", "Iverson", "Member", "Bijection"}
SERIES = {"z", "t", "W", "x", "f", "g", "phi", "psi", "D", "D_star", "D_replaced", "tau"}
SERIES |= {"f_truncated", "f_below", "g_below", "f_counted", "g_counted"}
BIVARIATE = {"Azu": "f", "Bzu": "g", "Czu": "phi", "Dzu": "psi"}
STEPS = {"u": "up", "h": "flat", "d": "down"}


class Translation(NamedTuple):
    """The formulas of one card, as pieces of Coq text."""

    names: Mapping[str, str]  # the definitions of the names that it takes from cards
    lines: Sequence[str]
    ranges: Sequence[str]  # for each line, that some indices are in its range
    printed: Sequence[str]  # the lines of a misprint, as the paper has them


def translate(id: str, cards: Mapping[str, Claim]) -> Translation:
    """Translate the card with this id into Coq, or raise `NotImplementedError` with the reason.

    The other cards are needed because they may define names that this one uses.

    >>> from smotzkin.proof.ledger.proved import load
    >>> print(translate("g-closed", load()).lines[0])
    (forall k : int, k >= 0 -> g k === t ^ (k + 1) / z ^ (k + 2))
    """
    names: dict[str, str] = {}
    lines = [LineWriter(cards, names).statement(line) for line in cards[id].statements]
    ranges = [LineWriter(cards, names).inhabited(line) for line in cards[id].statements]
    printed = [LineWriter(cards, names).statement(line, natural=True) for line in cards[id].printed]
    return Translation(names, lines, ranges, printed)


def translate_all(cards: Mapping[str, Claim]) -> tuple[dict[str, Translation], dict[str, str]]:
    """Return two dictionaries by id: the translations, and why each other card has none."""
    translations, reasons = {}, {}
    for id in cards:
        try:
            translations[id] = translate(id, cards)
        except NotImplementedError as reason:
            reasons[id] = str(reason)
    return translations, reasons


class LineWriter:
    """Translates one line of a card into Coq, and collects the variables that need a quantifier."""

    def __init__(self, cards: Mapping[str, Claim], names: dict[str, str]) -> None:
        self.cards, self.names = cards, names
        self.bound: list[str] = []  # the indices of the sums and limits that we are inside
        self.free: dict[str, str] = {}  # the other variables, with their types
        self.guards: list[str] = []  # without which an integer has no value, as k/2 for odd k

    def statement(self, line: Formula, natural: bool = False) -> str:
        """Return the Coq proposition that the line's sides are equal for all indices in its range.

        With `natural`, the indices must also be at least 0. This is used for a misprinted line,
        since a formula that fails only at negative indices is not a misprint.
        """
        given = "".join(f"{condition} -> " for condition in self.range(line))
        *terms, last = operands(line.sides[-1], Add)
        if (
            kind(last) == "Dots"
            and len(line.sides) == 2
            and are_monomials(terms)
            and not letters(line)
        ):
            text = f"begins_with {wrap(self.guarded(line.sides[0]))} {self.values(terms)}"
        elif len(set(sides := [self.side(side) for side in line.chain()])) < len(sides):
            raise NotImplementedError("a side is compared with itself")
        elif len(sides) == 2:
            text = " === ".join(sides)
        else:
            text = "chain [::\n    " + ";\n    ".join(sides) + "]%value"
        for letter in sorted(FREE_LETTERS & self.free.keys()):
            text = f"for_small (fun {letter} => {text})"
        if natural:
            given += "".join(f"{index} >= 0 -> " for index in sorted(INDICES & self.free.keys()))
        return f"({self.bind('forall', 'int')}{self.bind('forall', 'nat')}{given}{text})"

    def inhabited(self, line: Formula) -> str:
        """Return the Coq proposition that some indices satisfy the conditions of the line."""
        given = " && ".join(map(wrap, self.range(line))) or "true"
        return f"({self.bind('exists', 'int')}{given})"

    def bind(self, quantifier: str, type: str) -> str:
        """Quantify the variables of this type that were met so far, as in "forall k n : int, "."""
        variables = " ".join(sorted(name for name in self.free if self.free[name] == type))
        return f"{quantifier} {variables} : {type}, " if variables else ""

    def range(self, line: Formula) -> list[str]:
        """Translate the conditions in the `where` of the line."""
        conditions = [self.condition(condition) for condition in line.where]
        if self.guards:
            raise NotImplementedError("a range has a fraction or a factorial")
        return conditions

    def side(self, e: Formula) -> str:
        """Translate one side of an equation.

        A matrix or a column vector becomes its entry at the variables `row` and `column`, so that
        the equation compares all entries.
        """
        match kind(e), e.args:
            case "Band" | "Transpose", _:
                self.free |= {"row": "nat", "column": "nat"}
                return f"polynomial ({self.matrix(e)} row column)"
            case "Product", (matrix, column) if kind(column) == "Column":
                self.free |= {"row": "nat"}
                return f"Product ({self.matrix(matrix)}) {self.function('k', *column.args)} row"
            case "Leading", entries:
                self.free |= {"row": "nat"}
                return f"Leading {self.values(entries)} row"
        return self.guarded(e)

    def guarded(self, e: Formula) -> str:
        """Translate a formula so that it has no value where one of its integer parts has none.

        For example, f(k/2) becomes "provided (2 %| k) (f (k %/ 2))": it needs an even k.
        """
        outer, self.guards = self.guards, []
        text = self.value(e)
        guards, self.guards = " && ".join(dict.fromkeys(self.guards)), outer
        return f"provided {wrap(guards)}%R {wrap(text)}" if guards else text

    def values(self, formulas: Iterable[Formula]) -> str:
        """Translate formulas into a Coq list of series."""
        return listed(map(self.guarded, formulas)) + "%value"

    def function(self, index: str, body: Formula) -> str:
        """Translate `body` into a Coq function of the integer `index`, as for a summand."""
        self.bound.append(index)
        text = self.guarded(body)
        return f"(fun {self.bound.pop()} : int => {text})%value"

    def value(self, e: Formula) -> str:
        """Translate a formula that denotes a series, term by term and factor by factor."""

        def times(f: Formula) -> str:
            return f" / {self.factor(f.base)}" if is_reciprocal(f) else f" * {self.factor(f)}"

        return signed(e, lambda fs: ("num 1" + "".join(map(times, fs))).removeprefix("num 1 * "))

    def factor(self, e: Formula) -> str:
        """Translate one factor of a series. Whatever no case covers must be a known name."""
        match name := kind(e), e.args:
            case _ if e.is_Integer or name in INTEGERS:
                return self.applied("num", e)
            case _ if e.is_Rational:
                return f"(num {wrap(str(e.p))} / num {e.q})"
            case "Add" | "Mul", _:
                return f"({self.value(e)})"
            case "Pow", (base, n) if n.is_Rational and n.q == 2:
                return f"sqrt {wrap(self.value(base))} ^ {wrap(str(n.p))}"
            case "Pow", (base, n):
                return self.applied(f"{wrap(self.value(base))} ^", n)
            case _ if name in FREE_LETTERS:
                return self.letter(name)
            case _ if name in BIVARIATE:
                return f"generating {self.letter('u')} {BIVARIATE[name]}"
            case "chi", ():
                return f"chi {self.letter('X')}"
            case "DenominatorDegree", (function,) if kind(function) in BIVARIATE:
                return f"DenominatorDegree {BIVARIATE[kind(function)]}"
            case "Det", (matrix, size):
                return self.applied(f"Det ({self.matrix(matrix)})", size)
            case "Coefficient", (letter, n, x) if letters(x) <= {kind(letter)}:
                start = self.applied(f"Coefficient {wrap(self.value(letter))}", n)
                return f"{start} {wrap(self.value(x))}"
            case "Contour", (x, letter) if letters(x) <= {kind(letter)}:
                return f"Contour {wrap(self.value(x))} {wrap(self.value(letter))}"
            case "Limit", (member, index) if kind(index) in INDICES:
                return f"Limit {self.function(kind(index), member)}"
            case "Sum", (term, limits) if kind(limits[0]) in INDICES:
                index, low, high = limits
                summand = self.function(kind(index), term)
                if high == oo:
                    return f"{self.applied('InfiniteSum', low)} {summand}"
                return f"{self.applied('Sum', low)} {wrap(self.floor(high))} {summand}"
        return self.applied(name if name in SERIES else self.defined(e), *e.args)

    def letter(self, name: str) -> str:
        """Note that the line uses this free letter, and return it."""
        self.free[name] = "value"
        return name

    def defined(self, e: Formula) -> str:
        """Return the name of a symbol or sequence that some card defines, such as r1.

        Its Coq definition is added to `self.names`. That is taken from the first equation of the
        defining card that has the name on its left side.
        """
        name = str(e.name if e.is_Symbol else type(e).__name__)
        homes = [card for card in self.cards.values() if name in map(str, card.defines)]
        taken = re.findall(r"^Definition (\w+)", DEFINITIONS.read_text("utf-8"), re.MULTILINE)
        taken += [*INDICES, *FREE_LETTERS]
        is_new = re.fullmatch(r"[A-Za-z]+\d*", name) and name not in taken
        if not is_new or len(homes) != 1 or kind(e) not in map(serialize, homes[0].defines):
            raise NotImplementedError(f"{name} has no definition in Coq")
        links = ((line, *pair) for line in homes[0].statements for pair in pairwise(line.sides))
        line, left, right = next(link for link in links if kind(link[1]) == kind(e))
        own = LineWriter(self.cards, self.names)
        indices = "".join(f" ({own.integer(index)} : int)" for index in left.args)
        given, body = " && ".join(map(wrap, own.range(line))), own.guarded(right)
        body = f"provided {wrap(given)} {wrap(body)}" if given else body
        self.names.setdefault(name, f"Definition {name}{indices} : value := {body}.")
        return name

    def applied(self, head: str, *integers: Formula) -> str:
        """Apply the Coq function `head` to integer arguments, as in "binomial (n + 1) k"."""
        return " ".join([head, *(wrap(self.integer(e)) for e in integers)])

    def integer(self, e: Formula) -> str:
        """Translate an integer expression, or a matrix entry, which is a polynomial in z."""
        return signed(e, self.product)

    def floor(self, e: Formula) -> str:
        """Translate an integer expression or a fraction such as n/3, rounding it down."""
        factors = operands(e, Mul)
        return self.product(factors, exact=False) if is_quotient(factors) else self.integer(e)

    def product(self, factors: Sequence[Formula], exact: bool = True) -> str:
        """Translate a product of integers, which may be divided by a positive whole number.

        If `exact`, the quotient has a value only when there is no remainder. Otherwise it is
        rounded down.
        """
        if not is_quotient(factors):
            return " * ".join(map(self.integer_factor, factors))
        top, bottom = self.product(factors[:-1]), factors[-1].base
        if exact:
            self.guards.append(f"({bottom} %| {top})")
        return f"{top} %/ {bottom}"

    def integer_factor(self, e: Formula) -> str:
        match name := kind(e), e.args:
            case _ if e.is_Integer:
                return wrap(str(e))
            case _, () if name in INDICES:
                if name not in self.bound:
                    self.free[name] = "int"
                return name
            case "z", ():
                return "'X"
            case "Add", _:
                return f"({self.integer(e)})"
            case "Pow", (base, n) if n.is_Integer and n >= 0:
                return f"{wrap(self.integer(base))} ^+ {n}"
            case "a" | "b" | "c" | "d" | "binomial", (n, k):
                return self.applied(name, n, k)
            case "factorial", (n,):
                self.guards.append(f"(0 <= {self.integer(n)})")
                return self.applied(name, n)
            case "floor", (fraction,):
                return wrap(self.floor(fraction))
            case "Iverson", (condition,):
                return f"iverson ({self.condition(condition)})%R"
            case "Member", (word, count) if kind(count) in COUNTS and set(word.name) <= set(STEPS):
                paths = self.applied(f"paths is_{kind(count)}", *count.args)
                return rf"iverson ({listed(STEPS[step] for step in word.name)} \in {paths})"
            case "Bijection", (count, rises, n, k) if kind(count) in COUNTS:
                paths = self.applied(f"paths is_{kind(count)}", *count.args)
                return f"iverson ({self.applied(f'Bijection ({paths})', *rises, n, k)})"
        raise NotImplementedError(f"{e} is not an integer expression")

    def condition(self, e: Formula) -> str:
        match name := kind(e), e.args:
            case _, (left, right) if e.is_Relational:
                return f"{self.integer(left)} {e.rel_op} {self.integer(right)}"
            case "Congruent" | "Incongruent", arguments:
                first, second, modulus = (wrap(self.integer(part)) for part in arguments)
                divides = f"({modulus} %| {first} - {second})"
                return divides if name == "Congruent" else f"~~ {divides}"
            case "And" | "Or", parts:
                return (" && " if name == "And" else " || ").join(
                    wrap(self.condition(part)) for part in parts
                )
            case "Not", (part,):
                return f"~~ ({self.condition(part)})"
        raise NotImplementedError(f"{e} is not a condition")

    def matrix(self, e: Formula) -> str:
        match kind(e), e.args:
            case "Transpose", (matrix,):
                return f"Transpose ({self.matrix(matrix)})"
            case "Band", (entries, below, first_row):
                rows = [listed(map(self.integer, row)) for row in (entries, first_row)]
                return f"Band {rows[0]}%R {below} {rows[1]}%R"
        raise NotImplementedError(f"{e} is not a matrix")


def signed(e: Formula, product: Callable[[Sequence[Formula]], str]) -> str:
    """Write the sum `e` with + and - between its terms; `product` writes the factors of a term.

    SymPy stores a minus sign as a negative first factor, so a + (-2)*b is written as "a - 2 * b".
    """
    text = ""
    for term in operands(e, Add):
        first, *rest = operands(term, Mul)
        if first.is_Rational and first < 0:
            text += " - " + product(rest if first == -1 and rest else [-first, *rest])
        else:
            text += " + " + product([first, *rest])
    return text.removeprefix(" + ").strip()


def operands(e: Formula, operation: type) -> list[Formula]:
    """Return the terms of a sum (for `Add`) or the factors of a product (`Mul`), flattened."""
    return [p for arg in e.args for p in operands(arg, operation)] if e.func is operation else [e]


def letters(e: Formula) -> set[str]:
    """Return the free letters in `e`, and the names in it, such as Azu, that depend on one.

    Coq reads them as small series, so they are refused in a line that ends in dots, and inside a
    coefficient of another letter: there they would change the meaning.
    """
    return set(map(kind, e.free_symbols)) & {*FREE_LETTERS, *BIVARIATE, "chi"}


def are_monomials(terms: Sequence[Formula]) -> bool:
    return bool(terms) and not any(term.has(Add) for term in terms)


def is_reciprocal(e: Formula) -> bool:
    return bool(e.is_Pow and e.exp == -1)


def is_quotient(factors: Sequence[Formula]) -> bool:
    """Return whether the last of several factors is 1/m for a positive whole number m."""
    *top, last = factors
    return bool(top and is_reciprocal(last) and last.base.is_Integer and last.base > 0)


def kind(e: Formula) -> str:
    """Return the name of the symbol `e`, or of its outermost function, such as "z", "f" or "Sum".

    The name is empty if claims may not use that function.
    """
    head = e if e.is_Symbol else type(e)
    return serialize(head) if e.is_Symbol or head in NODES or isinstance(e, Named) else ""


def wrap(text: str) -> str:
    """Put brackets around `text`, unless it is one word or is in one pair of brackets already."""
    *depths, _ = accumulate((letter == "(") - (letter == ")") for letter in text)
    return text if re.fullmatch(r"'?\w+", text) or all(depths) else f"({text})"


def listed(members: Iterable[str]) -> str:
    return f"[:: {'; '.join(members)}]"
