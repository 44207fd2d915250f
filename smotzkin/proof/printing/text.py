"""Formulas as plain text for a terminal, with every term and factor where its author put it."""

import re
from collections.abc import Sequence

import sympy
from sympy.printing.precedence import PRECEDENCE, precedence
from sympy.printing.str import StrPrinter

from smotzkin.proof.printing.conditions import TEXT, ConditionPrinter
from smotzkin.proof.printing.ordering import split_sign
from smotzkin.proof.syntax import nodes, trees

_SUM, _PRODUCT, _POWER, _ATOM = (PRECEDENCE[name] for name in ("Add", "Mul", "Pow", "Func"))
_SIGNS = {">=": "≥", "<=": "≤", "!==": "≢", "!=": "≠", "==": "≡", "-": "−"}


def text(formula: sympy.Basic) -> str:
    """A formula or a statement as plain text, such as `D(2) = 1 - 2*z**3`, in the order as written.

    A value that SymPy computed has its terms in no good order, so pass it through `arranged` first.
    """
    return str(_TextPrinter().doprint(formula))


def range_text(where: Sequence[sympy.Basic]) -> str:
    """Conditions on the indices as text for a sentence, such as "0 ≤ i < h, h ≡ 2i (mod 3)"."""
    listed = ", ".join(ConditionPrinter(TEXT, text).chains(where))
    juxtaposed = re.sub(r"(?<![\w*/])(\d+)\*(?=[a-zA-Z]\b)", r"\1", listed)
    return re.sub("|".join(_SIGNS), lambda sign: _SIGNS[sign[0]], juxtaposed)


class _TextPrinter(StrPrinter):  # type: ignore[misc]  # SymPy has no annotations
    """SymPy's text printer, changed so that it neither reorders nor simplifies anything."""

    def _print(self, expr: sympy.Basic, **options: object) -> str:
        match expr:
            case sympy.Add():
                return self._sum(trees.operands(expr, sympy.Add))
            case sympy.Mul() if split_sign(expr)[0]:
                return self._sum([expr])
            case sympy.Mul(args=(first, *others)):
                return self._operand(first, _PRODUCT) + "".join(map(self._factor, others))
            case sympy.Pow() if trees.is_reciprocal(expr):
                return f"1{self._factor(expr)}"
            case sympy.Pow(args=(base, sympy.S.Half)):
                return f"sqrt({self._print(base)})"
            case sympy.Pow(args=(base, exponent)):
                return f"{self._operand(base, _ATOM)}**{self._operand(exponent, _ATOM)}"
            case sympy.Symbol():
                return re.sub(r"[\\{}]", "", super()._print(expr))  # its name may be TeX
            case nodes.Dots():
                return "..."
            case nodes.Iverson(args=(condition,)):
                return f"[{self._print(condition)}]"
            case _ if type(expr) in TEXT:
                return ConditionPrinter(TEXT, self._print).condition(expr)
        return str(super()._print(expr, **options))

    def _sum(self, terms: Sequence[sympy.Expr]) -> str:
        """The text of a sum of these terms, with a minus sign instead of a plus before a negative
        one.
        """
        (negative, first), *others = map(split_sign, terms)
        written = ("-" if negative else "") + self._operand(first, _PRODUCT)
        for negative, term in others:
            written += f" {'-' if negative else '+'} {self._operand(term, _PRODUCT)}"
        return written

    def _factor(self, factor: sympy.Expr) -> str:
        """The text of a later factor of a product with its operator, such as `*z` or `/(1 - t)`."""
        if trees.is_reciprocal(factor):
            return f"/{self._operand(factor.base, _POWER)}"
        return f"*{self._operand(factor, _PRODUCT if factor.is_Mul else _POWER)}"

    def _operand(self, expr: sympy.Basic, least: int) -> str:
        """The text of `expr`, in brackets if it binds less tightly than the precedence `least`."""
        return self._print(expr) if _precedence(expr) >= least else f"({self._print(expr)})"


def _precedence(expr: sympy.Basic) -> int:
    """How tightly the text of `expr` binds, on SymPy's scale. A leading minus counts as a sum."""
    if expr.is_Add or split_sign(expr)[0] or type(expr) in nodes.CONDITIONS:
        return int(_SUM)
    if expr.is_Mul or trees.is_reciprocal(expr):
        return int(_PRODUCT)
    return int(_ATOM if expr.is_Pow and expr.exp is sympy.S.Half else precedence(expr))
