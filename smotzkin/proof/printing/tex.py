"""TeX for formulas, term by term in the order in which they were written.

What is typeset reads back as the same value, by the usual conventions: juxtaposition multiplies,
and Σ, lim and [zⁿ] reach to the end of their product. Brackets are set by `Precedence`.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import sympy
from sympy.core.function import AppliedUndef

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import k
from smotzkin.errors import Undecided
from smotzkin.proof.printing.conditions import TEX, ConditionPrinter
from smotzkin.proof.printing.fragments import (
    Fragment,
    Line,
    Precedence,
    atom,
    bracketed,
    factor,
    matrix,
    needs_dot,
    prefixed,
    suffixed,
)
from smotzkin.proof.printing.ordering import arranged, split_sign, with_one_constant
from smotzkin.proof.syntax import names, nodes, trees
from smotzkin.proof.syntax.language import Kind, kind_of
from smotzkin.proof.syntax.statements import Equal

SUM, SLASH, OPERATOR, PRODUCT, ATOM = Precedence
_ROWS = 4  # at least so many rows of an infinite matrix are shown


@dataclass(frozen=True)
class WrittenPrinter:
    """Sets a formula with every term and factor where its author put it, or refuses it."""

    small: bool = False  # within an index or a fraction, a fraction is written with a slash

    def doprint(self, formula: sympy.Basic) -> str:
        """The TeX of an expression, or of a statement with its range."""
        line = self.line(formula)
        text = " ".join(line["pieces"])
        return rf"{text} \qquad ({line['where']})" if line["where"] else text

    def line(self, formula: sympy.Basic) -> Line:
        """The TeX in pieces, and the range. A piece that starts with = starts a further side."""
        sides, where = formula.args if isinstance(formula, Equal) else ([formula], [])
        left, *others = (self._print(side).pieces for side in sides)
        pieces = left + [piece for side in others for piece in prefixed("=", side)]
        return {"pieces": pieces, "where": self.conditions(where)}

    def conditions(self, where: Sequence[sympy.Basic]) -> str:
        """The TeX of a range."""
        return r",\ ".join(ConditionPrinter(TEX, self._script).chains(where))

    def _foreign(self, expr: sympy.Basic) -> Fragment:
        raise Undecided(f"{expr} cannot be typeset: {type(expr).__name__} is not in the notation")

    def _print(self, expr: sympy.Basic) -> Fragment:
        match expr:
            case sympy.Add():
                return self._sum(trees.operands(expr, sympy.Add))
            case _ if split_sign(expr)[0]:
                return self._sum([expr])
            case sympy.Integer():
                return atom(str(expr))
            case sympy.Rational():
                return self._quotient([sympy.Integer(expr.p)], [sympy.Integer(expr.q)])
            case sympy.Symbol():
                return self._name(expr, names.tex_of(expr))
            case names.Named():
                indices = map(with_one_constant, expr.args)
                return self._name(expr, expr.tex % tuple(map(self._script, indices)))
            case sympy.Mul():
                first, *others = expr.args
                top = [first, *(f for f in others if not trees.is_reciprocal(f))]
                bottom = [f.base for f in others if trees.is_reciprocal(f)]
                return self._quotient(top, bottom) if bottom else self._product(top)
            case sympy.Pow(args=(base, exponent)):
                return self._power(base, exponent)
            case sympy.binomial(args=(top, bottom)):
                return atom(rf"{{\binom{{{self._script(top)}}}{{{self._script(bottom)}}}}}")
            case sympy.factorial(args=(number,)):
                return factor(f"{self._operand(number, ATOM)}!")
            case sympy.floor(args=(number,)):
                return atom(rf"\lfloor {self._script(number)} \rfloor")
            case nodes.Iverson(args=(condition,)):
                return atom(f"[{self.conditions([condition])}]")
            case nodes.Dots():
                return atom(r"\cdots")
        return self._operation(expr)

    def _operation(self, expr: sympy.Basic) -> Fragment:
        match expr:
            case sympy.Sum(args=(term, sympy.Tuple(args=(index, low, high)))):
                return self._operator(self._sigma(index, low, high), term)
            case nodes.Coefficient(args=(letter, power, series)):
                return self._operator(
                    rf"[{self._print(letter)}^{{{self._script(power)}}}]\,", series
                )
            case nodes.Limit(args=(series, index)):
                return self._operator(rf"\lim_{{{self._print(index)} \to \infty}}", series)
            case nodes.DenominatorDegree(args=(series,)):
                text = rf"\deg_u \operatorname{{den}} {self._operand(series, ATOM)}"
                return Fragment([text], OPERATOR)
            case nodes.Contour(args=(integrand, letter)):
                inner = prefixed(
                    r"\frac{1}{2 \pi \mathrm{i}} \oint", self._operand(integrand).pieces
                )
                return Fragment(suffixed(inner, rf"\, d{self._print(letter)}"), PRODUCT)
            case nodes.Det(args=(band, size)):
                side = replace(self, small=True)._operand(size, ATOM)
                return Fragment([rf"\det {self._print(band)}_{{{side} \times {side}}}"], OPERATOR)
            case Band():
                return matrix(self._band(expr))
            case nodes.Transpose(args=(band,)):
                return factor(rf"{self._operand(band, ATOM)}^{{\mathsf{{T}}}}")
            case nodes.Product(args=(band, column)):
                return Fragment([str(self._print(band)), str(self._print(column))], PRODUCT)
            case nodes.Leading(args=entries):
                return self._column([*entries, *[sympy.S.Zero] * max(_ROWS - len(entries), 2)])
            case nodes.Column(args=(names.Named(args=(index,)) as member,)) if index == k:
                return self._column([member.func(row) for row in range(_ROWS)])
            case nodes.Column(args=(entry,)):  # its first rows would not show the rule
                return factor(rf"{bracketed(self._print(entry))}_{{k \ge 0}}")
            case nodes.Member(args=(word, count)) if re.fullmatch("[a-z]*", str(word)):
                return Fragment([rf"{_word(str(word))} \in {self._family(count)}"], SUM)
            case nodes.Bijection(args=(count, rises, length, level)):
                pairs = zip(map(_word, expr.letters), map(self._script, rises), strict=True)
                rule = r",\ ".join(rf"{letter} \mapsto {rise}" for letter, rise in pairs)
                walks = rf"\mathcal{{W}}_{{{self._script(length)},{self._script(level)}}}"
                arrow = rf"{self._family(count)} \overset{{\sim}}{{\longrightarrow}} {walks}"
                return Fragment([arrow, rf"\quad ({rule})"], SUM)
        return self._foreign(expr)

    def _name(self, name: sympy.Basic, text: str) -> Fragment:
        return Fragment([text], PRODUCT if "^" in getattr(name, "tex", text) else ATOM)

    def _script(self, expr: sympy.Basic) -> str:
        return replace(self, small=True)._side(expr)

    def _side(self, expr: sympy.Basic) -> str:
        return str(expr if expr.is_Rational else self._print(expr))

    def _operand(self, expr: sympy.Basic, least: Precedence = OPERATOR) -> Fragment:
        """`expr`, in brackets unless its precedence is at `least` this."""
        part = self._print(expr)
        if part.precedence >= least:
            return part
        return bracketed(part, breakable=least < ATOM and not self.small)

    def _sum(self, terms: Sequence[sympy.Expr]) -> Fragment:
        pieces: list[str] = []
        for negative, term in map(split_sign, terms):
            new = self._operand(term, SLASH).pieces
            pieces += prefixed("-", new) if negative else prefixed("+", new) if pieces else new
        return Fragment(pieces, SUM)

    def _product(self, factors: Sequence[sympy.Expr]) -> Fragment:
        *front, last = factors
        if not front:
            return self._print(last)
        parts = [*(self._operand(part, PRODUCT) for part in front), self._operand(last)]
        pieces = list(parts[0].pieces)
        for part in parts[1:]:
            dot = needs_dot(pieces[-1], str(part))
            pieces += prefixed(r"\cdot", part.pieces) if dot else part.pieces
        return Fragment(pieces, min(parts[-1].precedence, PRODUCT))

    def _quotient(self, top: Sequence[sympy.Expr], bottom: Sequence[sympy.Expr]) -> Fragment:
        small = replace(self, small=True)
        if not self.small:
            return factor(rf"\frac{{{small._product(top)}}}{{{small._product(bottom)}}}")
        above = self._operand(trees.times(*top), PRODUCT)
        return Fragment([f"{above}/{self._operand(trees.times(*bottom), ATOM)}"], SLASH)

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> Fragment:
        if exponent == -1 and base not in (names.r1, names.r2, names.r3):  # as in the paper
            return self._quotient([sympy.S.One], [base])
        if exponent == sympy.S.Half:
            return factor(rf"\sqrt{{{self._print(base)}}}")
        return factor(f"{self._operand(base, ATOM)}^{{{self._script(exponent)}}}")

    def _operator(self, sign: str, operand: sympy.Expr) -> Fragment:
        return Fragment(prefixed(sign, self._operand(operand).pieces), OPERATOR)

    def _sigma(self, index: sympy.Symbol, low: sympy.Expr, high: sympy.Expr) -> str:
        letter, first = self._script(index), self._script(low)
        if high == sympy.oo:
            return rf"\sum_{{{letter} \ge {first}}}"
        last = self._script(high)
        if "/" in re.sub(r"\\lfloor.*?\\rfloor", "", first + last):
            return rf"\sum_{{{first} \le {letter} \le {last}}}"
        return rf"\sum_{{{letter} = {first}}}^{{{last}}}"

    def _family(self, count: sympy.Expr) -> str:
        text = str(self._print(count) if count.func in names.COUNTS else self._foreign(count))
        return rf"\mathcal{{{text[0].upper()}}}{text[1:]}"

    def _band(self, band: Band) -> list[list[str]]:
        """A corner large enough to show the repeating entry of each diagonal, and then dots."""
        entries, below, first_row = band.parts
        diagonals = [place - below for place, entry in enumerate(entries) if entry != 0]
        reach = (1 + max(-offset, offset + 1 if first_row else offset) for offset in diagonals)
        size = max(_ROWS, len(first_row), *reach)
        cells = [[""] * (size + 1) for _ in range(size + 1)]
        for line, row in zip(cells, band.rows(size), strict=False):
            line[:size] = [str(self._print(entry)) if entry != 0 else "" for entry in row]
        for offset in diagonals:
            cells[size - max(offset, 0)][size + min(offset, 0)] = r"\ddots"
        return cells

    def _column(self, entries: Sequence[sympy.Expr]) -> Fragment:
        return matrix([*([str(self._print(entry))] for entry in entries), [r"\vdots"]])


class LenientPrinter(WrittenPrinter):
    """Also sets equations and matrices of SymPy's, and leaves other foreign nodes to SymPy."""

    def _foreign(self, expr: sympy.Basic) -> Fragment:
        if isinstance(expr, sympy.MatrixBase):
            return matrix([[str(self._print(entry)) for entry in row] for row in expr.tolist()])
        if kind_of(expr) is Kind.CONDITION:
            return Fragment([ConditionPrinter(TEX, self._side).condition(expr)], SUM)
        if isinstance(expr, sympy.Determinant):
            return self._operator(r"\det", expr.arg)
        if isinstance(expr, AppliedUndef):
            return atom(sympy.latex(expr))
        closed = expr.is_Atom or isinstance(expr, sympy.Function | sympy.Order)
        closed &= not isinstance(expr, sympy.Mod)
        return Fragment([sympy.latex(expr)], PRODUCT if closed else SUM)


class Printer(LenientPrinter):
    """Sets any value that SymPy computed, with its terms and factors in the customary order."""

    def line(self, formula: sympy.Basic) -> Line:
        return super().line(arranged(formula))


def _word(letters: str) -> str:
    return rf"\mathtt{{{letters}}}" if letters else r"\varepsilon"


def tex(formula: sympy.Basic) -> str:
    """The TeX of a formula, in the order of its arguments.

    >>> from smotzkin.notation import t, z
    >>> with sympy.evaluate(False):
    ...     print(tex(1 - 2 * z**3 + t / (1 - t)))
    1 - 2 z^{3} + \\frac{t}{1 - t}
    """
    return LenientPrinter().doprint(formula)


def gathered(lines: Sequence[str]) -> str:
    """Lines of TeX as one formula."""
    text = r" \\ ".join(lines)
    return rf"\begin{{gathered}} {text} \end{{gathered}}" if lines[1:] else text
