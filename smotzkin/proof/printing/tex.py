"""TeX for formulas, term by term in the order in which they were written.

What is typeset reads back as the same value, by the usual conventions: juxtaposition multiplies,
and Σ, lim and [zⁿ] reach to the end of their product. A value that SymPy computed has its terms in
no good order, so pass it through `arranged` first.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import sympy
from sympy.core.function import AppliedUndef

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import k
from smotzkin.errors import Undecided
from smotzkin.proof.printing.conditions import TEX, ConditionPrinter
from smotzkin.proof.printing.fragments import Fragment, Line, Precedence, atom, factor, matrix
from smotzkin.proof.printing.ordering import split_sign, with_one_constant
from smotzkin.proof.syntax import names, nodes, trees
from smotzkin.proof.syntax.statements import Equal

SUM, SLASH, OPERATOR, PRODUCT, ATOM = Precedence
_ROWS = 4  # at least so many rows of an infinite matrix are shown


def tex(formula: sympy.Basic) -> str:
    """The TeX of a formula, with its terms and factors in the order in which they were written.

    >>> from smotzkin.notation import t, z
    >>> with sympy.evaluate(False):
    ...     print(tex(1 - 2 * z**3 + t / (1 - t)))
    1 - 2 z^{3} + \\frac{t}{1 - t}
    """
    line = tex_line(formula)
    text = " ".join(line["pieces"])
    return rf"{text} \qquad ({line['where']})" if line["where"] else text


def tex_line(formula: sympy.Basic) -> Line:
    """The TeX of an expression or a statement, cut into pieces so that a page can wrap the line.

    A piece that starts with = begins the next side. The range of a statement is kept apart.

    >>> from smotzkin.notation import D, h
    >>> tex_line(Equal(D(h), 1, where=h < 2))
    {'pieces': ['D_{h}', '= 1'], 'where': 'h < 2'}
    """
    sides, where = formula.args if isinstance(formula, Equal) else ([formula], [])
    left, *others = map(_DISPLAY.fragment, sides)
    pieces = left.pieces + [piece for side in others for piece in side.framed("=")]
    return {"pieces": pieces, "where": range_tex(where)}


def range_tex(where: Sequence[sympy.Basic]) -> str:
    """The TeX of a list of conditions on the indices, separated by commas."""
    return r",\ ".join(ConditionPrinter(TEX, _script).chains(where))


def gathered(lines: Sequence[str]) -> str:
    """Several lines of TeX as one formula, in which they stand below each other."""
    text = r" \\ ".join(lines)
    return rf"\begin{{gathered}} {text} \end{{gathered}}" if lines[1:] else text


@dataclass(frozen=True)
class _Printer:
    """Turns formulas into fragments of TeX. If it is `small`, it writes fractions with a slash."""

    small: bool

    def fragment(self, expr: sympy.Basic) -> Fragment:
        """The TeX of `expr`, with the precedence that says where it needs brackets."""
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
                return _name(expr, names.tex_of(expr))
            case names.Named():
                indices = map(with_one_constant, expr.args)
                return _name(expr, expr.tex % tuple(map(_script, indices)))
            case sympy.Mul():
                first, *others = expr.args
                top = [first, *(f for f in others if not trees.is_reciprocal(f))]
                bottom = [f.base for f in others if trees.is_reciprocal(f)]
                return self._quotient(top, bottom) if bottom else self._product(top)
            case sympy.Pow(args=(base, exponent)):
                return self._power(base, exponent)
            case sympy.binomial(args=(top, bottom)):
                return atom(rf"{{\binom{{{_script(top)}}}{{{_script(bottom)}}}}}")
            case sympy.factorial(args=(number,)):
                return factor(f"{self._operand(number, ATOM)}!")
            case sympy.floor(args=(number,)):
                return atom(rf"\lfloor {_script(number)} \rfloor")
            case nodes.Iverson(args=(condition,)):
                return atom(f"[{range_tex([condition])}]")
            case nodes.Dots():
                return atom(r"\cdots")
            case sympy.MatrixBase():
                return matrix([[str(self.fragment(cell)) for cell in row] for row in expr.tolist()])
            case _ if type(expr) in nodes.CONDITIONS:
                return Fragment([ConditionPrinter(TEX, self.side).condition(expr)], SUM)
            case sympy.Determinant(args=(entries,)):
                return self._operator(r"\det", entries)
            case sympy.Sum(args=(term, sympy.Tuple(args=(index, low, high)))):
                return self._operator(self._sigma(index, low, high), term)
            case nodes.Coefficient(args=(letter, power, series)):
                sign = rf"[{self.fragment(letter)}^{{{_script(power)}}}]\,"
                return self._operator(sign, series)
            case nodes.Limit(args=(series, index)):
                return self._operator(rf"\lim_{{{self.fragment(index)} \to \infty}}", series)
            case nodes.DenominatorDegree(args=(series,)):
                text = rf"\deg_u \operatorname{{den}} {self._operand(series, ATOM)}"
                return Fragment([text], OPERATOR)
            case nodes.Contour(args=(integrand, letter)):
                ends = r"\frac{1}{2 \pi \mathrm{i}} \oint", rf"\, d{self.fragment(letter)}"
                return Fragment(self._operand(integrand).framed(*ends), PRODUCT)
            case nodes.Det(args=(band, size)):
                side = _SMALL._operand(size, ATOM)
                return Fragment([rf"\det {self.fragment(band)}_{{{side} \times {side}}}"], OPERATOR)
            case Band():
                return matrix(self._band(expr))
            case nodes.Transpose(args=(band,)):
                return factor(rf"{self._operand(band, ATOM)}^{{\mathsf{{T}}}}")
            case nodes.Product(args=(band, column)):
                return Fragment([str(self.fragment(band)), str(self.fragment(column))], PRODUCT)
            case nodes.Leading(args=entries):
                return self._column([*entries, *[sympy.S.Zero] * max(_ROWS - len(entries), 2)])
            case nodes.Column(args=(names.Named(args=(index,)) as member,)) if index == k:
                return self._column([member.func(row) for row in range(_ROWS)])
            case nodes.Column(args=(entry,)):  # its first rows would not show the rule
                return factor(rf"{self.fragment(entry).bracketed()}_{{k \ge 0}}")
            case nodes.Member(args=(word, count)) if re.fullmatch("[a-z]*", str(word)):
                return Fragment([rf"{_word(str(word))} \in {self._family(count)}"], SUM)
            case nodes.Bijection(args=(count, rises, length, level)):
                pairs = zip(map(_word, expr.letters), map(_script, rises), strict=True)
                rule = r",\ ".join(rf"{letter} \mapsto {rise}" for letter, rise in pairs)
                walks = rf"\mathcal{{W}}_{{{_script(length)},{_script(level)}}}"
                arrow = rf"{self._family(count)} \overset{{\sim}}{{\longrightarrow}} {walks}"
                return Fragment([arrow, rf"\quad ({rule})"], SUM)
            case nodes.Node():
                raise Undecided(f"{expr} cannot be typeset: it is not in the notation")
        return _by_sympy(expr)

    def side(self, expr: sympy.Basic) -> str:
        """The TeX of one side of a condition. A rational number is written as 1/2."""
        return str(expr if expr.is_Rational else self.fragment(expr))

    def _operand(self, expr: sympy.Basic, least: Precedence = OPERATOR) -> Fragment:
        """The TeX of `expr`, in brackets if it binds less tightly than the precedence `least`."""
        part = self.fragment(expr)
        if part.precedence >= least:
            return part
        return part.bracketed(breakable=least < ATOM and not self.small)

    def _sum(self, terms: Sequence[sympy.Expr]) -> Fragment:
        """The TeX of a sum of these terms, with a minus sign instead of a plus before a negative
        one.
        """
        pieces: list[str] = []
        for negative, term in map(split_sign, terms):
            new = self._operand(term, SLASH)
            pieces += new.framed("-" if negative else "+") if negative or pieces else new.pieces
        return Fragment(pieces, SUM)

    def _product(self, factors: Sequence[sympy.Expr]) -> Fragment:
        """The TeX of these factors side by side, each in brackets if it needs them."""
        *front, last = factors
        if not front:
            return self.fragment(last)
        parts = [*(self._operand(part, PRODUCT) for part in front), self._operand(last)]
        return reduce(Fragment.times, parts)

    def _quotient(self, top: Sequence[sympy.Expr], bottom: Sequence[sympy.Expr]) -> Fragment:
        """The TeX of the fraction with the factors `top` above and the factors `bottom` below."""
        if not self.small:
            return factor(rf"\frac{{{_SMALL._product(top)}}}{{{_SMALL._product(bottom)}}}")
        above, below = self._operand(trees.times(*top), PRODUCT), trees.times(*bottom)
        least = PRODUCT if below.is_Pow else ATOM  # a power binds more tightly than a slash
        return Fragment([f"{above}/{self._operand(below, least)}"], SLASH)

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> Fragment:
        """The TeX of a power. The exponent −1 gives a fraction, and 1/2 a square root."""
        if exponent == -1 and base not in (names.r1, names.r2, names.r3):  # as in the paper
            return self._quotient([sympy.S.One], [base])
        if exponent == sympy.S.Half:
            return factor(rf"\sqrt{{{self.fragment(base)}}}")
        return factor(f"{self._operand(base, ATOM)}^{{{_script(exponent)}}}")

    def _operator(self, sign: str, operand: sympy.Expr) -> Fragment:
        """The TeX of an operator such as Σ or lim, whose own TeX is `sign`, followed by its
        operand.
        """
        return Fragment(self._operand(operand).framed(sign), OPERATOR)

    def _sigma(self, index: sympy.Symbol, low: sympy.Expr, high: sympy.Expr) -> str:
        """The TeX of a summation sign with its limits. Fractional limits are written low ≤ i ≤
        high.
        """
        letter, first = _script(index), _script(low)
        if high == sympy.oo:
            return rf"\sum_{{{letter} \ge {first}}}"
        last = _script(high)
        if "/" in re.sub(r"\\lfloor.*?\\rfloor", "", first + last):
            return rf"\sum_{{{first} \le {letter} \le {last}}}"
        return rf"\sum_{{{letter} = {first}}}^{{{last}}}"

    def _family(self, count: sympy.Expr) -> str:
        """The TeX of the set of paths that `count` counts: a calligraphic A for a(n, k)."""
        text = str(self.fragment(count))
        return rf"\mathcal{{{text[0].upper()}}}{text[1:]}"

    def _band(self, band: Band) -> list[list[str]]:
        """The TeX of each cell with which an infinite band matrix is displayed, row by row.

        They are the top left corner, large enough to show the repeating entry of each diagonal, and
        dots that continue the diagonals.
        """
        entries, below, first_row = band.parts
        diagonals = [place - below for place, entry in enumerate(entries) if entry != 0]
        reach = (1 + max(-offset, offset + 1 if first_row else offset) for offset in diagonals)
        size = max(_ROWS, len(first_row), *reach)
        cells = [[""] * (size + 1) for _ in range(size + 1)]
        for line, row in zip(cells, band.rows(size), strict=False):
            line[:size] = [str(self.fragment(entry)) if entry != 0 else "" for entry in row]
        for offset in diagonals:
            cells[size - max(offset, 0)][size + min(offset, 0)] = r"\ddots"
        return cells

    def _column(self, entries: Sequence[sympy.Expr]) -> Fragment:
        """The TeX of an infinite column vector: the given entries, and then vertical dots."""
        return matrix([*([str(self.fragment(entry))] for entry in entries), [r"\vdots"]])


_DISPLAY, _SMALL = _Printer(small=False), _Printer(small=True)


def _script(expr: sympy.Basic) -> str:
    """The TeX of an index or an exponent, in which a fraction is written with a slash."""
    return _SMALL.side(expr)


def _name(name: sympy.Basic, text: str) -> Fragment:
    """The fragment for a name whose TeX is `text`. With a superscript, it needs brackets in a
    power.
    """
    return Fragment([text], PRODUCT if "^" in getattr(name, "tex", text) else ATOM)


def _by_sympy(expr: sympy.Basic) -> Fragment:
    """SymPy's own TeX for something outside the language of claims, such as sin(z)."""
    closed = expr.is_Atom or isinstance(expr, sympy.Function | sympy.Order)
    precedence = PRODUCT if closed and not isinstance(expr, sympy.Mod) else SUM
    return Fragment([sympy.latex(expr)], ATOM if isinstance(expr, AppliedUndef) else precedence)


def _word(letters: str) -> str:
    """The TeX of a path that is spelt with h, u and d. The empty path is ε."""
    return rf"\mathtt{{{letters}}}" if letters else r"\varepsilon"
