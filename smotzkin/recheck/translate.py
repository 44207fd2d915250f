"""A card's objects as Coq propositions, in the words of `coq/Definitions.v`.

This file is trusted, so it computes nothing: it writes each formula out as it stands. A claim's
hypotheses come from its `where` and nowhere else, and whatever is not listed here is refused.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from sympy import Add, Mul, oo

from smotzkin.proof.printing.serialization import spell
from smotzkin.proof.proved import Card

Formula = Any  # a SymPy object
DEFINITIONS = Path(__file__).with_name("coq") / "Definitions.v"

INDICES, FREE_LETTERS, COUNTS = set("nkhijlmM"), set("wuX"), set("abcd")
INTEGERS = INDICES | COUNTS | {"binomial", "floor", "Iverson", "Member", "Bijection"}
SERIES = {"z", "t", "W", "x", "f", "g", "phi", "psi", "D", "D_star", "D_replaced", "tau"}
SERIES |= {"f_truncated", "f_below", "g_below", "f_counted"}
BIVARIATE = {"Azu": "f", "Bzu": "g", "Czu": "phi", "Dzu": "psi"}
STEPS = {"u": "up", "h": "flat", "d": "down"}


class Translation(NamedTuple):
    """A card in Coq, with the definitions of the `names` that it takes from cards.

    `inhabited` says that no line has an empty range. Without a misprint, `printed` is empty.
    """

    names: Mapping[str, str]
    claim: str
    inhabited: str
    printed: str


def translate(id: str, cards: Mapping[str, Card]) -> Translation:
    """The card `id` in Coq, or `NotImplementedError`. Other `cards` may define its names.

    >>> from smotzkin.proof.proved import load
    >>> print(translate("g-closed", load()).claim)
    (forall k : int, k >= 0 -> g k === t ^ (k + 1) / z ^ (k + 2))
    """
    names: dict[str, str] = {}
    claim = [Line(cards, names).statement(line) for line in cards[id].statements]
    inhabited = [Line(cards, names).inhabited(line) for line in cards[id].statements]
    printed = [Line(cards, names).statement(line, natural=True) for line in cards[id].printed]
    return Translation(names, *map(" /\\\n".join, (claim, inhabited, printed)))


class Line:
    """Writes one line of a card, and notes the variables that it meets on the way."""

    def __init__(self, cards: Mapping[str, Card], names: dict[str, str]) -> None:
        self.cards, self.names = cards, names
        self.bound: list[str] = []  # the indices of the sums and limits that we are inside
        self.free: dict[str, str] = {}  # the other variables, with their types
        self.whole: list[str] = []  # that the fractions in indices are whole numbers

    def statement(self, line: Formula, natural: bool = False) -> str:
        """For all indices in the range, the sides have one and the same value.

        A printed line is stated for `natural` numbers only: to fail below 0 is no misprint.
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
            text = "chain [::\n  " + ";\n  ".join(sides) + "]%value"
        for letter in sorted(FREE_LETTERS & self.free.keys()):
            text = f"for_small (fun {letter} => {text})"
        if natural:
            given += "".join(f"{index} >= 0 -> " for index in sorted(INDICES & self.free.keys()))
        return f"({self.bind('forall', 'int')}{self.bind('forall', 'nat')}{given}{text})"

    def inhabited(self, line: Formula) -> str:
        given = " && ".join(map(wrap, self.range(line))) or "true"
        return f"({self.bind('exists', 'int')}{given})"

    def bind(self, quantifier: str, type: str) -> str:
        variables = " ".join(sorted(name for name in self.free if self.free[name] == type))
        return f"{quantifier} {variables} : {type}, " if variables else ""

    def range(self, line: Formula) -> list[str]:
        conditions = [self.condition(condition) for condition in line.where]
        if self.whole:
            raise NotImplementedError("a range has a fraction")
        return conditions

    def side(self, e: Formula) -> str:
        """Matrices and columns are equal if they are equal in every place."""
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
        """The formula, which has no value unless the fractions in its indices are whole."""
        outer, self.whole = self.whole, []
        text = self.value(e)
        whole, self.whole = " && ".join(dict.fromkeys(self.whole)), outer
        return f"provided ({whole})%R {wrap(text)}" if whole else text

    def values(self, formulas: Iterable[Formula]) -> str:
        return listed(map(self.guarded, formulas)) + "%value"

    def function(self, index: str, body: Formula) -> str:
        self.bound.append(index)
        text = self.guarded(body)
        return f"(fun {self.bound.pop()} : int => {text})%value"

    def value(self, e: Formula) -> str:
        """A formula that denotes a series."""

        def times(f: Formula) -> str:
            return f" / {self.factor(f.base)}" if is_reciprocal(f) else f" * {self.factor(f)}"

        return signed(e, lambda fs: ("num 1" + "".join(map(times, fs))).removeprefix("num 1 * "))

    def factor(self, e: Formula) -> str:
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
        self.free[name] = "value"
        return name

    def defined(self, e: Formula) -> str:
        """A name that a card brings in. Its first equation there is its definition."""
        name = str(e.name if e.is_Symbol else type(e).__name__)
        homes = [card for card in self.cards.values() if name in map(str, card.defines)]
        taken = re.findall(r"^Definition (\w+)", DEFINITIONS.read_text("utf-8"), re.MULTILINE)
        is_new = re.fullmatch(r"[A-Za-z]+\d*", name) and name not in {
            *taken,
            *INDICES,
            *FREE_LETTERS,
        }
        if not is_new or len(homes) != 1 or kind(e) not in map(spell, homes[0].defines):
            raise NotImplementedError(f"{name} has no definition in Coq")
        links = ((line, *pair) for line in homes[0].statements for pair in pairwise(line.sides))
        line, left, right = next(link for link in links if kind(link[1]) == kind(e))
        own = Line(self.cards, self.names)
        indices = "".join(f" ({own.integer(index)} : int)" for index in left.args)
        given, body = " && ".join(map(wrap, own.range(line))), own.guarded(right)
        body = f"provided ({given}) {wrap(body)}" if given else body
        self.names.setdefault(name, f"Definition {name}{indices} : value := {body}.")
        return name

    def applied(self, head: str, *integers: Formula) -> str:
        return " ".join([head, *(wrap(self.integer(e)) for e in integers)])

    def integer(self, e: Formula) -> str:
        """An integer; in a matrix, a polynomial in z with integer coefficients."""
        return signed(e, self.product)

    def floor(self, e: Formula) -> str:
        factors = operands(e, Mul)
        return self.product(factors, exact=False) if is_quotient(factors) else self.integer(e)

    def product(self, factors: Sequence[Formula], exact: bool = True) -> str:
        if not is_quotient(factors):
            return " * ".join(map(self.integer_factor, factors))
        top, bottom = self.product(factors[:-1]), factors[-1].base
        self.whole += [f"({bottom} %| {top})"] if exact else []
        return f"{top} %/ {bottom}"

    def integer_factor(self, e: Formula) -> str:
        match name := kind(e), e.args:
            case _ if e.is_Integer:
                return wrap(str(e))
            case _, () if name in INDICES:
                self.free |= {} if name in self.bound else {name: "int"}
                return name
            case "z", ():
                return "'X"
            case "Add", _:
                return f"({self.integer(e)})"
            case "Pow", (base, n) if n.is_Integer and n >= 0:
                return f"{wrap(self.integer(base))} ^+ {n}"
            case "a" | "b" | "c" | "d" | "binomial", (n, k):
                return self.applied(name, n, k)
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
                return f"{'~~ ' * (name == 'Incongruent')}({modulus} %| {first} - {second})"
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
    """The terms of `e`, each a `product`. SymPy holds a minus sign as a negative first factor."""
    text = ""
    for term in operands(e, Add):
        first, *rest = operands(term, Mul)
        if first.is_Rational and first < 0:
            text += " - " + product(rest if first == -1 and rest else [-first, *rest])
        else:
            text += " + " + product([first, *rest])
    return text.removeprefix(" + ").strip()


def operands(e: Formula, operation: type) -> list[Formula]:
    return [p for arg in e.args for p in operands(arg, operation)] if e.func is operation else [e]


def letters(e: Formula) -> set[str]:
    """The free letters in `e`. Being small, they would hide in "..." or in other coefficients."""
    return set(map(kind, e.free_symbols)) & {*FREE_LETTERS, *BIVARIATE, "chi"}


def are_monomials(terms: Sequence[Formula]) -> bool:
    return bool(terms) and not any(term.has(Add) for term in terms)


def is_reciprocal(e: Formula) -> bool:
    return bool(e.is_Pow and e.exp == -1)


def is_quotient(factors: Sequence[Formula]) -> bool:
    """Is this product something divided by a positive whole number?"""
    *top, last = factors
    return bool(top and is_reciprocal(last) and last.base.is_Integer and last.base > 0)


def kind(e: Formula) -> str:
    """The name of a letter, of a sequence or of an operation. A look-alike has another."""
    return spell(e if e.is_Symbol else type(e))


def wrap(text: str) -> str:
    return text if re.fullmatch(r"'?\w+", text) else f"({text})"


def listed(members: Iterable[str]) -> str:
    return f"[:: {'; '.join(members)}]"
