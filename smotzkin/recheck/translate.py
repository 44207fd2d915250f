"""A card's objects as Coq propositions, in the words of `coq/Definitions.v`.

This file is trusted, so it computes nothing: it writes each formula out as it stands. Hypotheses
come from a line's `where` and from nowhere else, and anything that is not listed here is refused.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from sympy import Add, Mul, oo

from smotzkin.proof.proved import Card

DEFINITIONS = Path(__file__).with_name("coq") / "Definitions.v"

INDICES, FREE_LETTERS, LETTERS = set("nkhijlmM"), set("wuX"), set("ztWx")
COUNTS = {"a", "b", "c", "d"}
SERIES = {"f", "g", "phi", "psi", "D", "D_star", "D_replaced", "tau"}
SERIES |= {"f_truncated", "f_below", "g_below", "f_counted"}
BIVARIATE = {"A(z,u)": "f", "B(z,u)": "g", "C(z,u)": "phi", "D(z,u)": "psi"}
STEPS = {"u": "up", "h": "flat", "d": "down"}
RELATIONS = {"Equality": "==", "Unequality": "!=", "LessThan": "<=", "GreaterThan": ">="}
RELATIONS |= {"StrictLessThan": "<", "StrictGreaterThan": ">"}

TRUTHS = {"Iverson", "Member", "Bijection"}
NEW_LINE = "\n  "

Formula = Any  # a SymPy object


class UntranslatableError(ValueError):
    """The card has something that the definitions give no meaning."""


class Translation(NamedTuple):
    """A card in Coq: the `names` it needs with their definitions, and three propositions.

    `inhabited` says that no line has an empty range. `printed` is empty without a misprint.
    """

    names: Mapping[str, str]
    claim: str
    inhabited: str
    printed: str


def translate(id: str, cards: Mapping[str, Card]) -> Translation:
    """The card `id`, which may use the names that other `cards` define.

    >>> from smotzkin.proof.proved import load
    >>> print(translate("g-closed", load()).claim)
    (forall k : int, (k >= 0)%R ->
      g k === t ^ (k + 1) / z ^ (k + 2))
    """
    names: dict[str, str] = {}
    claim = [Line(cards, names).statement(line) for line in cards[id].statements]
    printed = [Line(cards, names).statement(line) for line in cards[id].printed]
    inhabited = [Line(cards, names).inhabited(line) for line in cards[id].statements]
    return Translation(names, *map(" /\\\n".join, (claim, inhabited, printed)))


class Line:
    """Writes one line of a card, and notes the letters that it meets on the way."""

    def __init__(self, cards: Mapping[str, Card], names: dict[str, str]) -> None:
        self.cards, self.names = cards, names
        self.bound: list[str] = []  # the indices of the sums and limits that we are inside
        self.free: dict[str, str] = {}  # the other variables, with their types
        self.exact: list[str] = []  # the divisions that must leave no remainder

    def statement(self, line: Formula) -> str:
        """For all indices in the range, the sides have one and the same value."""
        given = "".join(f" {self.given(condition)} ->" for condition in line.where)
        *terms, last = operands(line.sides[-1], Add)
        if kind(last) == "Dots" and terms and len(line.sides) == 2:
            shown = listed([self.guarded(term) for term in terms])
            text = f"begins_with {wrap(self.guarded(line.sides[0]))} {shown}%value"
        else:
            sides = [self.side(side) for side in line.chain()]
            if len(set(sides)) < len(sides):
                raise UntranslatableError("two sides of a line are the same")
            text = " === ".join(sides)
            text = text if len(sides) == 2 else f"chain {listed(sides, ';' + NEW_LINE)}%value"
        for letter in sorted(FREE_LETTERS & self.free.keys()):
            text = f"for_small (fun {letter} => {text})"
        start = self.quantified("forall", "int") + self.quantified("forall", "nat")
        return f"({(start + given).strip()}{NEW_LINE if start + given else ''}{text})"

    def inhabited(self, line: Formula) -> str:
        """Some indices are in the range."""
        given = " && ".join(map(self.given, line.where)) or "true"
        return f"({self.quantified('exists', 'int')} {given})"

    def quantified(self, quantifier: str, type: str) -> str:
        variables = " ".join(sorted(name for name in self.free if self.free[name] == type))
        return f"{quantifier} {variables} : {type}," if variables else ""

    def given(self, condition: Formula) -> str:
        text = self.condition(condition)
        if self.exact:
            raise UntranslatableError(f"the range {condition} has a fraction")
        return text

    def side(self, e: Formula) -> str:
        """Matrices and columns are equal if they are equal in every place."""
        if kind(e) in ("Band", "Transpose"):
            self.free |= {"row": "nat", "column": "nat"}
            return f"polynomial ({matrix(e)} row column)"
        if kind(e) == "Product" and kind(e.args[1]) == "Column":
            self.free |= {"row": "nat"}
            return f"Product ({matrix(e.args[0])}) {self.function('k', e.args[1].args[0])} row"
        if kind(e) == "Leading":
            self.free |= {"row": "nat"}
            return f"Leading {listed([self.guarded(entry) for entry in e.args])}%value row"
        return self.guarded(e)

    def guarded(self, e: Formula) -> str:
        """The formula, which has no value unless the fractions in its indices are whole."""
        outer, self.exact = self.exact, []
        text = self.value(e)
        exact, self.exact = " && ".join(dict.fromkeys(self.exact)), outer
        return f"provided ({exact})%R {wrap(text)}" if exact else text

    def function(self, index: str, body: Formula) -> str:
        if index not in INDICES:
            raise UntranslatableError(f"{index} is not an index")
        self.bound.append(index)
        text = self.guarded(body)
        return f"(fun {self.bound.pop()} : int => {text})%value"

    def value(self, e: Formula) -> str:
        """A formula that denotes a series."""

        def product(factors: Sequence[Formula]) -> str:
            parts = (
                f" / {self.factor(f.base)}" if is_reciprocal(f) else f" * {self.factor(f)}"
                for f in factors
            )
            return ("num 1" + "".join(parts)).removeprefix("num 1 * ")

        return signed_sum(e, product)

    def factor(self, e: Formula) -> str:
        name, args = kind(e), e.args
        if e.is_Add or e.is_Mul:
            return f"({self.value(e)})"
        if e.is_Integer or name in {*INDICES, *COUNTS, "binomial", "floor", *TRUTHS}:
            return f"num {self.argument(e)}"
        if e.is_Rational:
            return f"(num {number(e.p)} / num {e.q})"
        if e.is_Pow and e.exp.is_Rational and e.exp.q == 2:
            return f"sqrt {wrap(self.value(e.base))} ^ {number(e.exp.p)}"
        if e.is_Pow:
            return f"{wrap(self.value(e.base))} ^ {self.argument(e.exp)}"
        if name in SERIES or name in LETTERS:
            return " ".join([name, *map(self.argument, args)])
        if name in FREE_LETTERS:
            return self.letter(name)
        if name in BIVARIATE:
            return f"generating {self.letter('u')} {BIVARIATE[name]}"
        if name == r"\chi(X)":
            return f"chi {self.letter('X')}"
        if name == "DenominatorDegree" and kind(args[0]) in BIVARIATE:
            return f"DenominatorDegree {BIVARIATE[kind(args[0])]}"
        if name == "Det":
            return f"Det ({matrix(args[0])}) {self.argument(args[1])}"
        if name == "Coefficient":
            letter, x = wrap(self.value(args[0])), wrap(self.value(args[2]))
            return f"Coefficient {letter} {self.argument(args[1])} {x}"
        if name == "Contour":
            return f"Contour {wrap(self.value(args[0]))} {wrap(self.value(args[1]))}"
        if name == "Limit":
            return f"Limit {self.function(kind(args[1]), args[0])}"
        if name == "Sum" and len(args) == 2:
            index, low, high = args[1]
            term = self.function(kind(index), args[0])
            if high == oo:
                return f"InfiniteSum {self.argument(low)} {term}"
            return f"Sum {self.argument(low)} {wrap(self.floor(high))} {term}"
        return " ".join([self.defined(name), *map(self.argument, args)])

    def letter(self, name: str) -> str:
        self.free[name] = "value"
        return name

    def defined(self, name: str) -> str:
        """A name that one card brings in: its first equation there is its definition."""
        if name in self.names:
            return name
        homes = [card for card in self.cards.values() if name in map(str, card.defines)]
        if len(homes) != 1 or not re.fullmatch(r"[A-Za-z]+\d*", name) or is_taken(name):
            raise UntranslatableError(f"{name} has no definition in Coq")
        left, right, where = next(
            (left, right, line.where)
            for line in homes[0].statements
            for left, right in zip(line.sides, line.sides[1:], strict=False)
            if kind(left) == name
        )
        own = Line(self.cards, self.names)
        indices = "".join(f" ({own.integer(index)} : int)" for index in left.args)
        given, body = " && ".join(map(own.given, where)), own.guarded(right)
        body = f"provided ({given}) {wrap(body)}" if given else body
        self.names[name] = f"Definition {name}{indices} : value := {body}."
        return name

    def argument(self, e: Formula) -> str:
        return wrap(self.integer(e))

    def integer(self, e: Formula) -> str:
        """A formula that denotes an integer."""

        def product(factors: Sequence[Formula]) -> str:
            if not is_quotient(factors):
                return " * ".join(map(self.integer_factor, factors))
            self.exact.append(f"({factors[-1].base} %| {product(factors[:-1])})%Z")
            return f"({wrap(product(factors[:-1]))} %/ {factors[-1].base})%Z"

        return signed_sum(e, product)

    def floor(self, e: Formula) -> str:
        if not is_quotient(factors := operands(e, Mul)):
            return self.integer(e)
        top = " * ".join(map(self.integer_factor, factors[:-1]))
        return f"({wrap(top)} %/ {factors[-1].base})%Z"

    def integer_factor(self, e: Formula) -> str:
        name, args = kind(e), e.args
        if e.is_Integer:
            return number(e.p)
        if e.is_Add:
            return f"({self.integer(e)})"
        if name in INDICES and e.is_Symbol:
            self.free |= {} if name in self.bound else {name: "int"}
            return name
        if name in COUNTS or name == "binomial":
            return " ".join([name, *map(self.argument, args)])
        if name == "floor":
            return wrap(self.floor(args[0]))
        if name == "Iverson":
            return f"iverson {self.condition(args[0])}"
        if name == "Member":
            word = listed([STEPS[letter] for letter in args[0].name])
            return f"iverson ({word} \\in {self.paths(args[1])})"
        if name == "Bijection":
            numbers = " ".join(map(self.argument, (*args[1], *args[2:])))
            return f"iverson (Bijection ({self.paths(args[0])}) {numbers})"
        raise UntranslatableError(f"{e} is not an integer expression")

    def paths(self, count: Formula) -> str:
        if kind(count) not in COUNTS:
            raise UntranslatableError(f"{count} does not count paths")
        return " ".join([f"paths is_{kind(count)}", *map(self.argument, count.args)])

    def condition(self, e: Formula) -> str:
        name = kind(e)
        if name in RELATIONS:
            return f"({self.integer(e.lhs)} {RELATIONS[name]} {self.integer(e.rhs)})%R"
        if name in ("Congruent", "Incongruent"):
            first, second, modulus = map(self.argument, e.args)
            return f"({'~~ ' * (name == 'Incongruent')}({modulus} %| ({first} - {second})%R)%Z)"
        if name in ("And", "Or"):
            return f"({(' && ' if name == 'And' else ' || ').join(map(self.condition, e.args))})"
        if name == "Not":
            return f"(~~ {self.condition(e.args[0])})"
        raise UntranslatableError(f"{e} is not a condition")


def matrix(e: Formula) -> str:
    if kind(e) == "Transpose":
        return f"Transpose ({matrix(e.args[0])})"
    if kind(e) != "Band":
        raise UntranslatableError(f"{e} is not a matrix")
    entries, first_row = (listed([polynomial(entry) for entry in row]) for row in e.args[::2])
    return f"Band {entries}%R {e.args[1]} {first_row}%R"


def polynomial(e: Formula) -> str:
    def factor(e: Formula) -> str:
        if e.is_Integer or kind(e) == "z":
            return number(e.p) if e.is_Integer else "'X"
        if e.is_Add:
            return f"({polynomial(e)})"
        if e.is_Pow and e.exp.is_Integer and e.exp >= 0:
            return f"{wrap(polynomial(e.base))} ^+ {e.exp}"
        raise UntranslatableError(f"{e} is not a polynomial in z")

    return signed_sum(e, lambda factors: " * ".join(map(factor, factors)))


def signed_sum(e: Formula, product: Callable[[Sequence[Formula]], str]) -> str:
    """The terms of `e`. SymPy holds a minus sign as a negative first factor."""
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


def is_reciprocal(e: Formula) -> bool:
    return bool(e.is_Pow and e.exp == -1)


def is_quotient(factors: Sequence[Formula]) -> bool:
    """Is this product something divided by a positive whole number?"""
    *top, last = factors
    return bool(top and is_reciprocal(last) and last.base.is_Integer and last.base > 0)


def is_taken(name: str) -> bool:
    return bool(re.search(rf"^Definition {name} ", DEFINITIONS.read_text("utf-8"), re.MULTILINE))


def kind(e: Formula) -> str:
    """The name of a letter, of a sequence or of an operation."""
    return str(e.name if e.is_Symbol else type(e).__name__)


def number(n: int) -> str:
    return str(n) if n >= 0 else f"({n})"


def wrap(text: str) -> str:
    return text if re.fullmatch(r"'?\w+", text) else f"({text})"


def listed(members: Sequence[str], separator: str = "; ") -> str:
    return f"[:: {separator.join(members)}]"
