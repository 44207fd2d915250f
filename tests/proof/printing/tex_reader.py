"""TeX as a mathematician reads it. It shares no code with the package.

`read` gives a tree of tuples, and `value` its number. An operation beyond arithmetic is a hash of
the values of its arguments, so two trees agree only if the same things stand in the same places.
"""

import re
from contextlib import suppress
from fractions import Fraction
from math import prod
from zlib import crc32

TOKEN = re.compile(
    r"\\frac\{1\}\{2 \\pi \\mathrm\{i\}\} \\oint|\\deg_u \\operatorname\{den\}|\\, d(?=[a-z]\b)"
    r"|\]\\,|[A-D]\(z,u\)|\\chi\(X\)|\\overset\{\\sim\}\{\\longrightarrow\}"
    r"|\\(?:begin|end|text|tilde|math[a-z]+)\{[^{}]*\}|\\not\\equiv"
    r"|\\[a-zA-Z]+|\\\\|\d+(?: +\d+)*|\S"
)
LETTER = re.compile(r"[a-zA-Z]|\\(var)?(phi|psi|tau|mu|alpha)|\\(mathcal|tilde).*|.*\(.+\)")
RELATIONS = {"=", r"\ne", "<", ">", r"\le", r"\ge"}
CLOSERS = {*"+-)]},&/", *RELATIONS, "]\\,", r"\, d", r"\\", r"\end{pmatrix}", r"\rfloor", ""}
CLOSERS |= {r"\qquad", r"\quad", r"\equiv", r"\not\equiv", r"\pmod", r"\times"}
CLOSERS |= {r"\text{ and }", r"\text{ or }", r"\overset{\sim}{\longrightarrow}"}
CORNER = 14  # so many rows stand for an infinite matrix


def read(tex):
    """The tree of a statement: its sides and its conditions."""
    reader = Reader(re.sub(r"(?<!\\)\\(left|right|bigg[lr]| )", "", tex))
    sides, where = reader.listed(reader.sum, "="), []
    if reader.take(r"\qquad", "("):
        where = reader.closed(reader.conditions(), ")")
    reader.closed(None, "")
    return ("equal", *sides, ("and", *where))


def relation(sign, left, right):
    turned = {">": "<", r"\ge": r"\le"}
    return (turned[sign], right, left) if sign in turned else (sign, left, right)


class Reader:
    def __init__(self, tex):
        self.tokens, self.at = [*TOKEN.findall(tex), ""], 0

    @property
    def next(self):
        return self.tokens[self.at]

    def pop(self):
        self.at += 1
        return self.tokens[self.at - 1]

    def take(self, *tokens):
        found = tuple(self.tokens[self.at : self.at + len(tokens)]) == tokens
        self.at += found * len(tokens)
        return found

    def closed(self, tree, *tokens):
        assert self.take(*tokens), f"{tokens} expected at {self.tokens[self.at :]}"
        return tree

    def listed(self, item, separator):
        items = [item()]
        while self.take(separator):
            items.append(item())
        return items

    def group(self):
        self.closed(None, "{")
        return self.closed(self.sum(), "}")

    def sum(self):
        terms = [] if self.next == "-" else [self.term()]
        while self.next in ("+", "-"):
            terms.append(("*", -1 if self.pop() == "-" else 1, self.term()))
        return ("+", *terms)

    def term(self):
        top = self.product()
        if not self.take("/"):
            return top
        bottom = self.power()
        assert self.next in CLOSERS - {"/"}, "how far does the slash reach?"
        return ("*", top, ("^", bottom, -1))

    def product(self):
        factors = [self.power()]
        while self.next not in CLOSERS:
            if not self.take(r"\cdot"):
                assert not self.next.isdigit(), "a number needs a dot before it"
                assert not (self.next == r"\frac" and factors[-1][0] == "frac"), "fractions fuse"
            factors.append(self.power())
        return ("*", *factors)

    def operand(self):
        operand = self.product()
        assert self.next != "/", "is the slash inside the operator?"
        return operand

    def power(self):
        base = self.atom()
        if self.take("^", "{", r"\mathsf{T}", "}"):
            return ("transpose", base)
        if self.next in ("^", "!"):
            assert base[0] != "frac", "is the whole fraction raised?"
            return ("^", base, self.group()) if self.pop() == "^" else ("factorial", base)
        return base

    def atom(self):
        match token := self.pop():
            case "(":
                return self.bracket(")")
            case "[":
                return self.either(self.coefficient, lambda: self.bracket("]"), self.iverson)
            case "{":
                return self.closed(self.sum(), "}")
            case r"\frac" | r"\binom":
                return (token[1:], self.group(), self.group())
            case r"\sqrt":
                return ("^", self.group(), ("frac", 1, 2))
            case r"\lfloor":
                return ("floor", self.closed(self.sum(), r"\rfloor"))
            case r"\cdots":
                return ("dots",)
            case r"\sum":
                return ("sum", *self.limits(), self.operand())
            case r"\lim":
                index = self.closed(None, "_", "{") or self.atom()
                return ("limit", self.closed(index, r"\to", r"\infty", "}"), self.operand())
            case r"\deg_u \operatorname{den}":
                return ("degree", self.operand())
            case r"\det":
                band = self.closed(self.power(), "_", "{")
                rows = self.closed(self.power(), r"\times")
                return ("det", band, rows, self.closed(self.power(), "}"))
            case r"\begin{pmatrix}":
                return self.matrix()
        if token.isdigit():
            return ("+", int(token))
        if token.endswith(r"\oint"):
            return ("contour", self.closed(self.product(), r"\, d"), ("name " + self.pop(),))
        if token.startswith(r"\mathtt") or token == r"\varepsilon":
            word = token[8:-1] if token.startswith(r"\mathtt") else ""
            return (self.closed(f"member {word}", r"\in"), self.atom())
        assert LETTER.fullmatch(token), f"what is {token}?"
        return self.name(token)

    def either(self, *readings):
        start = self.at
        for reading in readings[:-1]:
            with suppress(AssertionError):
                return reading()
            self.at = start
        return readings[-1]()

    def coefficient(self):
        letter = self.closed(("name " + self.pop(),), "^")
        return ("coefficient", letter, self.closed(self.group(), "]\\,"), self.operand())

    def iverson(self):
        return ("iverson", ("and", *self.closed(self.conditions(), "]")))

    def bracket(self, closer):
        inner = self.closed(self.sum(), closer)
        return ("column", inner) if self.take("_", "{", "k", r"\ge", "0", "}") else inner

    def name(self, stem):
        indices = []
        if self.take("^", "{", "*", "}"):
            stem += "*"
        elif stem in ("f", "g", r"\tilde{f}", r"\tilde{g}") and (
            self.take("^", "{", "[") or self.take("^", "{", "<")
        ):
            stem += self.tokens[self.at - 1]
            indices.append(self.closed(self.sum(), *"]}"[stem.endswith("<") :]))
        if self.take("_", "{"):
            indices += self.closed(self.listed(self.sum, ","), "}")
        assert stem[-1] not in "*[<" or self.next != "^", "a double superscript"
        name = ("name " + stem, *indices)
        if not self.take(r"\overset{\sim}{\longrightarrow}"):
            return name
        walks = self.closed(self.atom(), r"\quad", "(")
        rises = self.listed(lambda: (self.closed(self.pop(), r"\mapsto"), self.sum()), ",")
        return ("bijection", name, walks, *self.closed(rises, ")"))

    def limits(self):
        self.closed(None, "_", "{")
        first, sign, second = self.sum(), self.pop(), self.sum()
        if sign == r"\le":
            return second, first, self.closed(None, r"\le") or self.closed(self.sum(), "}")
        self.closed(None, "}")
        return first, second, ("oo",) if sign == r"\ge" else self.closed(None, "^") or self.group()

    def conditions(self):
        return self.listed(self.condition, ",")

    def condition(self):
        """`and` and `or` are mixed only with brackets."""
        first = self.clause()
        if self.next not in (r"\text{ and }", r"\text{ or }"):
            return first
        word = self.pop()
        return (word[7:-2], first, *self.listed(self.clause, word))

    def clause(self):
        if self.next in (r"\text{true}", r"\text{false}"):
            return ("boolean" + self.pop()[6:-1],)
        if self.take(r"\text{not }", "("):
            return ("not", self.closed(self.condition(), ")"))
        return self.either(
            self.chain, lambda: self.closed(None, "(") or self.closed(self.condition(), ")")
        )

    def chain(self):
        left, links = self.sum(), []
        if self.next in (r"\equiv", r"\not\equiv"):
            return (self.pop(), left, self.closed(self.sum(), r"\pmod"), self.group())
        while self.next in RELATIONS:
            links.append(relation(self.pop(), left, left := self.sum()))
        assert links
        return ("and", *links)

    def matrix(self):
        def cell():
            if self.next in (r"\ddots", r"\vdots"):
                return self.pop()
            return 0 if self.next in CLOSERS - {"-"} else self.sum()

        rows = self.closed(self.listed(lambda: self.listed(cell, "&"), r"\\"), r"\end{pmatrix}")
        return column([row[0] for row in rows[:-1]]) if rows[-1] == [r"\vdots"] else band(rows)


def column(shown):
    """It ends in zeros that go on, or it counts through the members of one sequence."""
    if [value(entry) for entry in shown[-2:]] == [0, 0]:
        return ("leading", *shown, *[0] * (CORNER - len(shown)))
    stem = shown[0][1][1][0]
    assert [value(entry) for entry in shown] == [value((stem, r)) for r in range(len(shown))]
    return ("column", (stem, ("name k",)))


def band(rows):
    """Dots continue the entry before them on their diagonal; what is not shown is 0."""
    size = len(rows) - 1

    def entry(row, col):
        past = max(row, col) - size
        if past < 0:
            return rows[row][col]
        goes_on = min(row, col) > past and rows[row - past][col - past] == r"\ddots"
        return rows[row - past - 1][col - past - 1] if goes_on else 0

    return ("band", *(entry(row, col) for row in range(CORNER) for col in range(CORNER)))


def value(tree):
    """A number that two trees share if they mean the same."""
    match tree:
        case int():
            return Fraction(tree)
        case ("+", *terms):
            return sum(map(value, terms))
        case ("*", *factors):
            return prod(map(value, factors))
        case ("frac", top, bottom):
            return value(top) / value(bottom)
        case ("^", base, exponent):
            base, exponent = value(base), value(exponent)
            if (
                exponent.denominator == 1
                and abs(exponent) * max(abs(base.numerator), base.denominator).bit_length() < 30_000
            ):
                return base**exponent
            return _hashed("^", base, abs(exponent)) ** (1 if exponent > 0 else -1)
        case ("and" | "or" as word, *_):
            parts = sorted(set(map(value, _clauses(word, tree))))
            return parts[0] if len(parts) == 1 else _hashed(word, *parts)
    return _hashed(tree[0], *map(value, tree[1:]))


def _clauses(word, tree):
    return [part for t in tree[1:] for part in _clauses(word, t)] if tree[0] == word else [tree]


def _hashed(name, *numbers):
    return Fraction(100 + crc32(f"{name}{hash(numbers)}".encode()) % 99991)
