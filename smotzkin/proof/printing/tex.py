"""TeX for formulas, term by term in the order in which they were written.

What is typeset reads back as the same value, by the usual conventions: juxtaposition multiplies,
and Σ, lim and [zⁿ] reach to the end of their product. Each part is set with how firmly it holds
together, and gets brackets wherever more is needed.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import sympy
from sympy.core.relational import Relational

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import k
from smotzkin.errors import Undecided
from smotzkin.proof.ledger import Line
from smotzkin.proof.printing.fragments import Hold, Part, after, before, bracketed, fuse, matrix
from smotzkin.proof.printing.ordering import folded, sign, tidied
from smotzkin.proof.syntax import names, nodes, trees
from smotzkin.proof.syntax.statements import Equal

_ROWS = 4  # of an infinite matrix, at least
_RELATIONS = {"==": "=", "!=": r"\ne", "<": "<", "<=": r"\le", ">": ">", ">=": r"\ge"}
_PLAIN = {
    **{r"\ge": "≥", r"\left": "", r"\right": "", r"\le": "≤", r"\ne": "≠", r"\cdot": "·"},
    **{r"\not\equiv": "≢", r"\equiv": "≡", r"\lfloor ": "⌊", r" \rfloor": "⌋", "\\ ": " "},
    "-": "−",
}


@dataclass(frozen=True)
class WrittenPrinter:
    """Sets a formula with every term and factor where its author put it, or refuses it."""

    small: bool = False  # in a script or a fraction, where a fraction has a slash

    def doprint(self, formula: sympy.Basic) -> str:
        """The TeX of an expression, or of a statement with its range."""
        text = " ".join(self.pieces(formula))
        if isinstance(formula, Equal) and formula.where:
            return rf"{text} \qquad ({self.conditions(formula.where)})"
        return text

    def pieces(self, formula: sympy.Basic) -> list[str]:
        """The TeX in pieces. Those that start with = start a further side of a chain."""
        sides = formula.sides if isinstance(formula, Equal) else [formula]
        left, *others = (self._side(side).pieces for side in sides)
        return left + [piece for side in others for piece in after("=", side)]

    def line(self, formula: sympy.Basic) -> Line:
        """The pieces, and apart from them the range if there is one."""
        where = formula.where if isinstance(formula, Equal) else ()
        return {"pieces": self.pieces(formula), "where": self.conditions(where)}

    def conditions(self, where: Sequence[sympy.Basic]) -> str:
        """The conditions, with neighbours such as i ≥ 0 and i < h joined into 0 ≤ i < h."""
        small = replace(self, small=True)
        flat = [part for condition in where for part in trees.operands(condition, sympy.And)]
        texts: list[str] = []
        alone = None  # the last condition, unless it is joined already
        for condition in flat:
            text = small._clause(condition) if flat[1:] else small._condition(condition)
            if front := small._front(alone, condition):
                texts[-1], alone = f"{front} {text}", None
            else:
                texts, alone = [*texts, text], condition
        return r",\ ".join(texts)

    def _front(self, last: sympy.Basic | None, condition: sympy.Basic) -> str:
        """How the comparison `last` reads in front of the next, if they share an index."""
        if not (isinstance(last, sympy.GreaterThan) and condition.is_Relational):
            return ""
        (high, low), index = last.args, condition.lhs
        if index.is_Symbol and condition.rel_op in ("<", "<=") and high == index and low.is_Integer:
            return rf"{low} \le"
        if index.is_Symbol and condition.rel_op == ">=" and low == index:
            return rf"{self._term(high)} \ge"
        return ""

    def _side(self, expr: sympy.Basic) -> Part:
        return self._part(expr)

    def _foreign(self, expr: sympy.Basic) -> Part:
        raise Undecided(f"{expr} cannot be typeset: {type(expr).__name__} is not in the notation")

    def _part(self, expr: sympy.Basic) -> Part:
        match expr:
            case sympy.Add():
                return self._sum(trees.operands(expr, sympy.Add))
            case _ if sign(expr)[0]:
                return self._sum([expr])
            case sympy.Integer():
                return Part([str(expr)], Hold.ATOM)
            case sympy.Rational():
                return self._quotient([sympy.Integer(expr.p)], [sympy.Integer(expr.q)])
            case sympy.Symbol():
                return self._name(expr, names.tex_of(expr))
            case names.Named():
                return self._name(
                    expr, expr.tex % tuple(self._script(folded(index)) for index in expr.args)
                )
            case sympy.Mul():
                first, *others = expr.args
                top = [first, *(f for f in others if not trees.is_reciprocal(f))]
                bottom = [f.base for f in others if trees.is_reciprocal(f)]
                return self._quotient(top, bottom) if bottom else self._product(top)
            case sympy.Pow(args=(base, exponent)):
                return self._power(base, exponent)
            case sympy.binomial(args=(top, bottom)):
                return Part(
                    [rf"{{\binom{{{self._script(top)}}}{{{self._script(bottom)}}}}}"], Hold.ATOM
                )
            case sympy.factorial(args=(number,)):
                return Part([f"{self._held(number, Hold.ATOM)}!"], Hold.PRODUCT)
            case sympy.floor(args=(number,)):
                return Part([rf"\lfloor {self._script(number)} \rfloor"], Hold.ATOM)
            case nodes.Iverson(args=(condition,)):
                return Part([f"[{self.conditions([condition])}]"], Hold.ATOM)
            case nodes.Dots():
                return Part([r"\cdots"], Hold.ATOM)
        return self._operation(expr)

    def _operation(self, expr: sympy.Basic) -> Part:
        match expr:
            case sympy.Sum(args=(term, sympy.Tuple(args=(index, low, high)))):
                return self._operator(self._sigma(index, low, high), term)
            case nodes.Coefficient(args=(letter, power, series)):
                return self._operator(
                    rf"[{self._part(letter)}^{{{self._script(power)}}}]\,", series
                )
            case nodes.Limit(args=(series, index)):
                return self._operator(rf"\lim_{{{self._part(index)} \to \infty}}", series)
            case nodes.DenominatorDegree(args=(series,)):
                text = rf"\deg_u \operatorname{{den}} {self._held(series, Hold.ATOM)}"
                return Part([text], Hold.OPEN)
            case nodes.Contour(args=(integrand, letter)):
                inner = after(r"\frac{1}{2 \pi \mathrm{i}} \oint", self._held(integrand).pieces)
                return Part(before(inner, rf"\, d{self._part(letter)}"), Hold.PRODUCT)
            case nodes.Det(args=(band, size)):
                side = replace(self, small=True)._held(size, Hold.ATOM)
                return Part([rf"\det {self._part(band)}_{{{side} \times {side}}}"], Hold.OPEN)
            case Band():
                return matrix(self._band(expr))
            case nodes.Transpose(args=(band,)):
                return Part([rf"{self._held(band, Hold.ATOM)}^{{\mathsf{{T}}}}"], Hold.PRODUCT)
            case nodes.Product(args=(band, column)):
                return Part([str(self._part(band)), str(self._part(column))], Hold.PRODUCT)
            case nodes.Leading(args=entries):
                return self._column([*entries, *[sympy.S.Zero] * max(_ROWS - len(entries), 2)])
            case nodes.Column(args=(names.Named(args=(index,)) as member,)) if index == k:
                return self._column([member.func(row) for row in range(_ROWS)])
            case nodes.Column(args=(entry,)):  # its first rows would not tell the others
                return Part([rf"{bracketed(self._part(entry))}_{{k \ge 0}}"], Hold.PRODUCT)
            case nodes.Member(args=(word, count)) if re.fullmatch("[a-z]*", str(word)):
                return Part([rf"{_word(str(word))} \in {self._family(count)}"], Hold.SUM)
            case nodes.Bijection(args=(count, rises, length, level)):
                pairs = zip(map(_word, expr.letters), map(self._script, rises), strict=True)
                rule = r",\ ".join(rf"{letter} \mapsto {rise}" for letter, rise in pairs)
                walks = rf"\mathcal{{W}}_{{{self._script(length)},{self._script(level)}}}"
                arrow = rf"{self._family(count)} \overset{{\sim}}{{\longrightarrow}} {walks}"
                return Part([arrow, rf"\quad ({rule})"], Hold.SUM)
        return self._foreign(expr)

    def _name(self, name: sympy.Basic, text: str) -> Part:
        return Part([text], Hold.PRODUCT if "^" in getattr(name, "tex", text) else Hold.ATOM)

    def _script(self, expr: sympy.Basic) -> str:
        return str(expr if expr.is_Rational else replace(self, small=True)._part(expr))

    def _held(self, expr: sympy.Basic, hold: Hold = Hold.OPEN) -> Part:
        """`expr`, in brackets unless it holds so firmly without them."""
        part = self._part(expr)
        if part.hold >= hold:
            return part
        return bracketed(part, breakable=hold < Hold.ATOM and not self.small)

    def _sum(self, terms: Sequence[sympy.Expr]) -> Part:
        pieces: list[str] = []
        for negative, term in map(sign, terms):
            new = self._held(term, Hold.SLASH).pieces
            pieces += after("-", new) if negative else after("+", new) if pieces else new
        return Part(pieces, Hold.SUM)

    def _product(self, factors: Sequence[sympy.Expr]) -> Part:
        *front, last = factors
        if not front:
            return self._part(last)
        parts = [*(self._held(factor, Hold.PRODUCT) for factor in front), self._held(last)]
        pieces = list(parts[0].pieces)
        for part in parts[1:]:
            pieces += after(r"\cdot", part.pieces) if fuse(pieces[-1], str(part)) else part.pieces
        return Part(pieces, min(parts[-1].hold, Hold.PRODUCT))

    def _quotient(self, top: Sequence[sympy.Expr], bottom: Sequence[sympy.Expr]) -> Part:
        small = replace(self, small=True)
        if not self.small:
            text = rf"\frac{{{small._product(top)}}}{{{small._product(bottom)}}}"
            return Part([text], Hold.PRODUCT)
        above = self._held(trees.times(*top), Hold.PRODUCT)
        return Part([f"{above}/{self._held(trees.times(*bottom), Hold.ATOM)}"], Hold.SLASH)

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> Part:
        if exponent == -1 and base not in (names.r1, names.r2, names.r3):  # as in the paper
            return self._quotient([sympy.S.One], [base])
        if exponent == sympy.S.Half:
            return Part([rf"\sqrt{{{self._part(base)}}}"], Hold.PRODUCT)
        return Part([f"{self._held(base, Hold.ATOM)}^{{{self._script(exponent)}}}"], Hold.PRODUCT)

    def _operator(self, sign: str, operand: sympy.Expr) -> Part:
        return Part(after(sign, self._held(operand).pieces), Hold.OPEN)

    def _sigma(self, index: sympy.Symbol, low: sympy.Expr, high: sympy.Expr) -> str:
        letter, first = self._script(index), self._script(low)
        if high == sympy.oo:
            return rf"\sum_{{{letter} \ge {first}}}"
        last = self._script(high)
        if "/" in re.sub(r"\\lfloor.*?\\rfloor", "", first + last):
            return rf"\sum_{{{first} \le {letter} \le {last}}}"
        return rf"\sum_{{{letter} = {first}}}^{{{last}}}"

    def _condition(self, condition: sympy.Basic) -> str:
        match condition:
            case Relational(args=(left, right)):
                return f"{self._term(left)} {_RELATIONS[condition.rel_op]} {self._term(right)}"
            case nodes.Congruent(args=sides):
                sign = r"\not\equiv" if isinstance(condition, nodes.Incongruent) else r"\equiv"
                left, right, modulus = map(self._term, sides)
                return rf"{left} {sign} {right} \pmod{{{modulus}}}"
            case sympy.And(args=parts) | sympy.Or(args=parts):
                word = type(condition).__name__.lower()
                return rf" \text{{ {word} }} ".join(map(self._clause, parts))
            case sympy.Not(args=(part,)):
                return rf"\text{{not }} ({self._condition(part)})"
        if condition in (sympy.true, sympy.false):
            return rf"\text{{{str(condition).lower()}}}"
        return str(self._foreign(condition))

    def _term(self, expr: sympy.Basic) -> str:
        return str(expr if expr.is_Rational else self._side(expr))

    def _clause(self, condition: sympy.Basic) -> str:
        text = self._condition(condition)
        return f"({text})" if isinstance(condition, sympy.And | sympy.Or) else text

    def _family(self, count: sympy.Expr) -> str:
        text = str(self._part(count) if count.func in names.COUNTS else self._foreign(count))
        return rf"\mathcal{{{text[0].upper()}}}{text[1:]}"

    def _band(self, band: Band) -> list[list[str]]:
        """A corner in which every diagonal shows its lasting entry, and dots where it goes on."""
        entries, below, first_row = band.parts
        diagonals = [place - below for place, entry in enumerate(entries) if entry != 0]
        reach = (1 + max(-offset, offset + bool(first_row)) for offset in diagonals)
        size = max(_ROWS, len(first_row), *reach)
        cells = [[""] * (size + 1) for _ in range(size + 1)]
        for line, row in zip(cells, band.rows(size), strict=False):
            line[:size] = [str(self._side(entry)) if entry != 0 else "" for entry in row]
        for offset in diagonals:
            cells[size - max(offset, 0)][size + min(offset, 0)] = r"\ddots"
        return cells

    def _column(self, entries: Sequence[sympy.Expr]) -> Part:
        return matrix([*([str(self._part(entry))] for entry in entries), [r"\vdots"]])


class Printer(WrittenPrinter):
    """Sets what SymPy computed, in a tidy order. What the notation lacks is left to SymPy."""

    def _side(self, expr: sympy.Basic) -> Part:
        return self._part(tidied(expr))

    def _foreign(self, expr: sympy.Basic) -> Part:
        if isinstance(expr, Relational | nodes.Congruent | sympy.And | sympy.Or | sympy.Not):
            return Part([self._condition(expr)], Hold.SUM)
        if isinstance(expr, sympy.MatrixBase):
            return matrix([[str(self._side(entry)) for entry in row] for row in expr.tolist()])
        if isinstance(expr, sympy.Determinant):
            return self._operator(r"\det", expr.arg)
        closed = expr.is_Atom or isinstance(expr, sympy.Function | sympy.Order)
        return Part([sympy.latex(expr)], Hold.PRODUCT if closed else Hold.SUM)


def _word(letters: str) -> str:
    return rf"\mathtt{{{letters}}}" if letters else r"\varepsilon"


class _Lenient(WrittenPrinter):
    _foreign = Printer._foreign


def tex(formula: sympy.Basic) -> str:
    """The TeX of a formula, in the order of its arguments.

    >>> from smotzkin.notation import t, z
    >>> with sympy.evaluate(False):
    ...     print(tex(1 - 2 * z**3 + t / (1 - t)))
    1 - 2 z^{3} + \\frac{t}{1 - t}
    """
    return _Lenient().doprint(formula)


def gathered(lines: Sequence[str]) -> str:
    """Lines of TeX as one formula.

    >>> print(gathered(["a", "b"]))
    \\begin{gathered} a \\\\ b \\end{gathered}
    """
    text = r" \\ ".join(lines)
    return rf"\begin{{gathered}} {text} \end{{gathered}}" if lines[1:] else text


def plain_text(where: Sequence[sympy.Basic]) -> str:
    """Conditions on indices, without TeX.

    >>> from smotzkin.notation import h, i
    >>> plain_text([i >= 0, i < h])
    '0 ≤ i < h'
    """
    text = WrittenPrinter().conditions(where)
    for command, character in _PLAIN.items():
        text = text.replace(command, character)
    text = re.sub(r"\\pmod\{(\d+)\}", r"(mod \1)", re.sub(r" ?\\text\{(.*?)\} ?", r"\1", text))
    return re.sub(r"(?<=[≥≤<>=] −) |(?<=\d) (?=[a-zA-Z]\b)", "", text)
