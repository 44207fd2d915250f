"""TeX for formulas, term by term in the order in which they were written."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import INDICES, W, X, k, u, w, z
from smotzkin.proof.language import nodes, trees
from smotzkin.proof.language.names import Named
from smotzkin.proof.language.statements import Equal

_OPERATORS = (sympy.Sum, nodes.Limit, nodes.Coefficient)
_SHOWN_ROWS = 4


class Printer(LatexPrinter):  # type: ignore[misc]  # SymPy has no annotations
    """Prints a computed expression in a tidy order, with the notation of the site."""

    _in_script = False

    def __init__(self) -> None:
        super().__init__({"mat_str": "pmatrix", "mat_delim": ""})

    def pieces(self, expr: sympy.Basic) -> list[str]:
        """The TeX in pieces, between which a line may break."""
        if isinstance(expr, Equal):
            left, *sides = map(self.pieces, expr.sides)
            return left + [piece for side in sides for piece in (f"= {side[0]}", *side[1:])]
        if isinstance(expr, sympy.Add):
            return self._signed_terms(self._terms(expr))
        if isinstance(expr, _OPERATORS):
            body = expr.args[2 if isinstance(expr, nodes.Coefficient) else 0]
            first, *others = [self._bracketed(body)] if body.is_Add else self.pieces(body)
            return [rf"{self._operator(expr)} {first}", *others]
        return [self._print(expr)]

    def _terms(self, expr: sympy.Add) -> list[sympy.Expr]:
        terms = sorted(self._as_ordered_terms(expr), key=_place)
        positive = [term for term in terms if not _sign(term)[0]]
        if positive and (len(terms) == 2 or not expr.has(Named)):
            terms.remove(positive[0])
            terms.insert(0, positive[0])
        return terms

    def _tidied(self, term: sympy.Expr) -> sympy.Expr:
        """Taking the sign off a term may leave a factor 1."""
        return sympy.Mul(*term.args) if term.is_Mul and term.args[0] == 1 else term

    def _signed_terms(self, terms: Sequence[sympy.Expr]) -> list[str]:
        pieces: list[str] = []
        for negative, term in map(_sign, terms):
            term = self._tidied(term) if negative else term
            text = self._bracketed(term) if term.is_Add else self._print(term)
            pieces.append(f"- {text}" if negative else f"+ {text}" if pieces else text)
        return pieces

    def _bracketed(self, expr: sympy.Basic) -> str:
        text = self._print(expr)
        tall = re.search(r"\\(frac|binom|sum|left)", text)
        return rf"\left({text}\right)" if tall else f"({text})"

    @contextmanager
    def _script(self) -> Iterator[None]:
        outer, self._in_script = self._in_script, True
        yield
        self._in_script = outer

    def _small(self, expr: sympy.Basic) -> str:
        with self._script():
            return str(self._print(expr))

    def _operator(self, expr: sympy.Expr) -> str:
        if isinstance(expr, nodes.Coefficient):
            return rf"[{expr.args[0]}^{{{self._small(expr.args[1])}}}]\,"
        if isinstance(expr, nodes.Limit):
            return rf"\lim_{{{self._print(expr.args[1])} \to \infty}}"
        index, low, high = map(self._small, expr.args[1])
        if high == r"\infty":
            return rf"\sum_{{{index} \ge {low}}}"
        if "/" in high and "floor" not in high:
            return rf"\sum_{{{low} \le {index} \le {high}}}"
        return rf"\sum_{{{index} = {low}}}^{{{high}}}"

    def _print_pieces(self, expr: sympy.Basic, order: Any = None) -> str:
        return " ".join(self.pieces(expr))

    def _print_Add(self, expr: sympy.Add, order: Any = None) -> str:
        if all(term.as_coeff_Mul()[1] in (1, *INDICES) for term in expr.args):
            top, bottom = expr.as_numer_denom()
            if bottom != 1:
                return f"{self._bracketed(top)}/{bottom}"
        return self._print_pieces(expr)

    _print_Sum = _print_Limit = _print_Coefficient = _print_pieces

    def _print_Equal(self, statement: Equal) -> str:
        text = self._print_pieces(statement)
        return rf"{text} \qquad ({self.conditions(statement.where)})" if statement.where else text

    def conditions(self, where: Sequence[sympy.Basic]) -> str:
        """The conditions, with neighbours such as i ≥ 0 and i < h joined into 0 ≤ i < h."""
        texts = [self._small(condition) for condition in where]
        text = r",\ ".join(texts).replace(r"\geq", r"\ge").replace(r"\leq", r"\le")
        text = re.sub(r"(^|,\\ )(\w) \\ge (-?\d+),\\ \2 (<|\\le)", r"\1\3 \\le \2 \4", text)
        return re.sub(r"\\ge (\w),\\ \1 \\ge", r"\\ge \1 \\ge", text)

    def _print_binomial(self, expr: sympy.binomial, exp: str | None = None) -> str:
        with self._script():
            return str(super()._print_binomial(expr, exp))

    def _print_Contour(self, expr: nodes.Contour) -> str:
        integrand, letter = expr.args
        text = self._bracketed(integrand) if integrand.is_Add else self._print(integrand)
        return rf"\frac{{1}}{{2 \pi \mathrm{{i}}}} \oint {text} \, d{letter}"

    def _print_Iverson(self, expr: nodes.Iverson) -> str:
        return f"[{self._print(expr.args[0])}]"

    def _print_If(self, expr: nodes.If) -> str:
        return rf"[{self.conditions(expr.args[0])}]\, {self._bracketed(expr.args[1])}"

    def _print_Congruent(self, expr: nodes.Congruent) -> str:
        sign = r"\not\equiv" if isinstance(expr, nodes.Incongruent) else r"\equiv"
        left, right, modulus = map(self._print, expr.args)
        return rf"{left} {sign} {right} \pmod{{{modulus}}}"

    def _print_Dots(self, expr: nodes.Dots) -> str:
        return r"\cdots"

    def _print_Truncated(self, expr: nodes.Truncated) -> str:
        return str(self._print(expr.args[0]))

    def _print_DenominatorDegree(self, expr: nodes.DenominatorDegree) -> str:
        return rf"\deg_u \operatorname{{den}} {self._print(expr.args[0])}"

    def _print_Member(self, expr: nodes.Member) -> str:
        return rf"\mathtt{{{expr.args[0]}}} \in {self._family(expr.args[1])}"

    def _print_Bijection(self, expr: nodes.Bijection) -> str:
        count, rises, length, level = expr.args
        rule = r",\ ".join(rf"{a} \mapsto {b}" for a, b in zip(expr.letters, rises, strict=True))
        walks = rf"\mathcal{{W}}_{{{self._print(length)},{self._print(level)}}}"
        return rf"{self._family(count)} \overset{{\sim}}{{\longrightarrow}} {walks} \quad ({rule})"

    def _family(self, count: sympy.Expr) -> str:
        text = self._print(count)
        return rf"\mathcal{{{text[0].upper()}}}{text[1:]}"

    def _print_Band(self, band: Band) -> str:
        size = range(_SHOWN_ROWS)
        rows = [[band.entry(row, column) for column in size] for row in size]
        cells = [[self._print(entry) if entry != 0 else "" for entry in row] for row in rows]
        for offset in band.offsets:  # every diagonal goes on
            row, column = _SHOWN_ROWS - max(offset, 0), _SHOWN_ROWS + min(offset, 0)
            cells += [[""] * _SHOWN_ROWS for _ in range(row + 1 - len(cells))]
            cells[row] = [*cells[row], ""][: _SHOWN_ROWS + 1]
            cells[row][column] = r"\ddots"
        return _matrix(cells)

    def _print_Column(self, expr: nodes.Column) -> str:
        entries = (trees.evaluated(expr.args[0]).subs(k, row) for row in range(_SHOWN_ROWS))
        return _matrix([*([self._print(entry)] for entry in entries), [r"\vdots"]])

    def _print_Leading(self, expr: nodes.Leading) -> str:
        entries = [*expr.args, *[0] * max(_SHOWN_ROWS - len(expr.args), 1)]
        return _matrix([*([self._print(entry)] for entry in entries), [r"\vdots"]])

    def _print_Product(self, expr: nodes.Product) -> str:
        return " ".join(map(self._print, expr.args))

    def _print_Transpose(self, expr: nodes.Transpose) -> str:
        return rf"{self._print(expr.args[0])}^{{\mathsf{{T}}}}"

    def _print_Determinant(self, expr: sympy.Determinant) -> str:
        return rf"\det {self._print(expr.arg)}"

    def _print_Det(self, expr: nodes.Det) -> str:
        size = self._print(expr.args[1])
        return rf"\det {self._print(expr.args[0])}_{{{size} \times {size}}}"


class WrittenPrinter(Printer):
    """Prints an unevaluated formula with every term and factor where its author put it."""

    def pieces(self, expr: sympy.Basic) -> list[str]:
        if expr.is_Mul and not _sign(expr)[0] and not any(map(trees.is_reciprocal, expr.args[1:])):
            return self._factors(expr.args)
        return super().pieces(expr)

    def _terms(self, expr: sympy.Add) -> list[sympy.Expr]:
        return trees.operands(expr, sympy.Add)

    def _print_Add(self, expr: sympy.Add, order: Any = None) -> str:
        return self._print_pieces(expr)

    def _tidied(self, term: sympy.Expr) -> sympy.Expr:
        return term

    def _factors(self, factors: Sequence[sympy.Expr]) -> list[str]:
        pieces: list[str] = []
        for place, factor in enumerate(factors, start=1):
            reaches_on = place < len(factors) and _ends_in_operator(factor)
            if factor.is_Add and factor.has(sympy.binomial) and not self._in_script:
                new = self.pieces(factor)  # brackets of a fixed size let the line break inside
                new[0], new[-1] = rf"\biggl[ {new[0]}", rf"{new[-1]} \biggr]"
            elif factor.is_Add or _sign(factor)[0] or reaches_on:
                new = [self._bracketed(factor)]
            else:
                new = self.pieces(factor)
            if pieces and re.match(r"\d|\\frac\{\d+\}\{\d+\}", new[0]):
                new[0] = rf"\cdot {new[0]}"
            pieces += new
        return pieces

    def _print_Mul(self, expr: sympy.Mul) -> str:
        if _sign(expr)[0]:
            return self._signed_terms([expr])[0]
        bottom = [factor.base for factor in expr.args[1:] if trees.is_reciprocal(factor)]
        if not bottom:
            return " ".join(self._factors(expr.args))
        top = [expr.args[0], *(f for f in expr.args[1:] if not trees.is_reciprocal(f))]
        return self._fraction(trees.times(*top), trees.times(*bottom))

    def _fraction(self, top: sympy.Expr, bottom: sympy.Expr) -> str:
        if not self._in_script:
            return rf"\frac{{{self._print(top)}}}{{{self._print(bottom)}}}"
        above = self._bracketed(top) if top.is_Add else self._print(top)
        return f"{above}/{self._print(bottom) if bottom.is_Atom else self._bracketed(bottom)}"

    def _print_Rational(self, number: sympy.Rational) -> str:
        return str(number if self._in_script else super()._print_Rational(number))

    def _print_Pow(self, expr: sympy.Pow) -> str:
        base, exponent = expr.args
        if exponent == -1 and not base.is_Symbol:
            return self._fraction(sympy.S.One, base)
        plain = base.is_Symbol or (base.is_Integer and base >= 0)
        return (
            f"{self._print(base) if plain else self._bracketed(base)}^{{{self._small(exponent)}}}"
        )


def _place(term: sympy.Expr) -> tuple[Any, ...]:
    """Where a mathematician puts a term: the latest member first, and rising powers of z."""
    offsets = [sum(arg.as_coeff_Add()[0] for arg in member.args) for member in term.atoms(Named)]
    powers = {base: e for base, e in term.as_powers_dict().items() if sympy.S(e).is_Integer}
    degrees = (sign * powers.get(letter, 0) for letter, sign in [(X, -1), (u, 1), (w, 1), (z, 1)])
    negative_index = _sign(term)[0] and _sign(term)[1].as_coeff_Mul()[1] in INDICES
    return (
        term.is_Order,
        not offsets,
        -max(offsets, default=0),
        *degrees,
        term.has(W),
        term.is_Number,
        negative_index,
    )


def _sign(term: sympy.Expr) -> tuple[bool, sympy.Expr]:
    """Whether a term starts with a minus sign, and the term without it."""
    if term.is_Rational:
        return term.p < 0, sympy.Rational(abs(term.p), term.q)
    if not term.is_Mul or not (first := _sign(term.args[0]))[0]:
        return False, term
    drop = first[1] == 1 and not all(map(trees.is_reciprocal, term.args[1:]))
    return True, trees.times(*([] if drop else [first[1]]), *term.args[1:])


def _ends_in_operator(factor: sympy.Expr) -> bool:
    return isinstance(trees.operands(factor, sympy.Mul)[-1], _OPERATORS)


def _matrix(cells: Sequence[Sequence[str]]) -> str:
    return r"\begin{pmatrix}" + r" \\ ".join(" & ".join(row) for row in cells) + r"\end{pmatrix}"


def tex(formula: sympy.Basic) -> str:
    """The TeX of a formula, in the order of its arguments.

    >>> from smotzkin.notation import t, z
    >>> with sympy.evaluate(False):
    ...     print(tex(1 - 2 * z**3 + t / (1 - t)))
    1 - 2 z^{3} + \\frac{t}{1 - t}
    """
    return str(WrittenPrinter().doprint(formula))


def plain_text(where: Sequence[sympy.Basic]) -> str:
    """Conditions on indices, without TeX.

    >>> from smotzkin.notation import h, i
    >>> plain_text([i >= 0, i < h])
    '0 ≤ i < h'
    """
    text = WrittenPrinter().conditions(where)
    signs = {r"\ge": "≥", r"\le": "≤", r"\not\equiv": "≢", r"\equiv": "≡", "\\ ": " ", "-": "−"}
    for command, sign in signs.items():
        text = text.replace(command, sign)
    text = re.sub(r"\\pmod\{(\d+)\}", r"(mod \1)", text)
    return re.sub(r"(?<=[≥≤<>=] −) |(?<=\d) (?=[a-zA-Z])", "", text)
