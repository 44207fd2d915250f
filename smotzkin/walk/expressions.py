"""Between the ring and SymPy. The results are the same whether SymPy's evaluation is on or off."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import prod

import sympy

from smotzkin.algebra.letters import X, h, z
from smotzkin.proof.syntax.names import D
from smotzkin.walk.ring import MARKS, ONE, RING, ZERO, Polynomial

F = sympy.Symbol("F")


class Delta(D):  # type: ignore[misc]  # SymPy has no annotations
    """`Delta(h)` is the determinant of the first h levels of a walk, in `Walk.recurrence()`.

    A claim does not take it for the paper's `D`, but `replace(D, …)` finds it.
    """

    tex = r"\Delta_{%s}"


def from_weight(weight: int | sympy.Expr, symbols: Sequence[sympy.Symbol]) -> Polynomial:
    """A weight as an element of the ring, in which the `symbols` are the marks."""
    match weight:
        case sympy.Symbol():
            return MARKS[symbols.index(weight)]
        case sympy.Add():
            return sum((from_weight(term, symbols) for term in weight.args), ZERO)
        case sympy.Mul():
            return prod((from_weight(factor, symbols) for factor in weight.args), start=ONE)
        case sympy.Pow():
            return from_weight(weight.base, symbols) ** int(weight.exp)
    return RING.constant(int(weight))


@dataclass(frozen=True)
class Expressions:
    """Makes SymPy expressions of elements of the ring, with the `symbols` for the marks."""

    symbols: Sequence[sympy.Symbol]

    def polynomial(self, polynomial: Polynomial) -> sympy.Expr:
        """The polynomial, multiplied out."""
        letters = X, F, z, *self.symbols
        with sympy.evaluate(True):
            terms = (
                sympy.Mul(
                    int(c), *(x ** int(e) for x, e in zip(letters, powers, strict=False) if e)
                )
                for powers, c in polynomial.terms()
            )
            return sympy.Add(*terms)

    def characteristic(self, coefficients: Sequence[Polynomial]) -> sympy.Expr:
        """The polynomial in X, with one term for each power."""
        self._check_unused(X, "the variable of the characteristic polynomial")
        return self._collected(coefficients, X)

    def recurrence(self, coefficients: Sequence[Polynomial]) -> sympy.Eq:
        """The recurrence with this characteristic polynomial."""
        self._check_unused(h, "the index of the recurrence")
        with sympy.evaluate(True):
            by_lag = enumerate(reversed(coefficients))
            terms = (self.polynomial(c) * Delta(h - lag) for lag, c in by_lag)
            return sympy.Eq(sympy.Add(*terms), 0, evaluate=False)

    def matrix(self, size: int, entries: Iterable[tuple[int, int, Polynomial]]) -> sympy.Matrix:
        """The square matrix with these entries, and zeros elsewhere."""
        with sympy.evaluate(True):
            found = sympy.zeros(size)
            for row, column, entry in entries:
                found[row, column] = self.polynomial(entry)
            return found

    def quotient(self, top: Polynomial, bottom: Polynomial) -> sympy.Expr:
        """`top`/`bottom` in lowest terms. The constant term of `bottom` is 1, and stays so."""
        common = top.gcd(bottom)
        common *= common.coeffs()[-1]
        with sympy.evaluate(True):
            return self.polynomial(top / common) / self.polynomial(bottom / common)

    def surd(self, parts: Iterable[Polynomial]) -> sympy.Expr:
        """(p + q·√r)/s, for the `parts` p, q, r, s."""
        p, q, r, s = map(self.polynomial, parts)
        with sympy.evaluate(True):
            return (p + q * sympy.sqrt(r)) / s

    def series(self, coefficients: Sequence[Polynomial]) -> sympy.Expr:
        """The series in z that begins with the `coefficients`."""
        with sympy.evaluate(True):
            known = self._collected(coefficients, z)
            terms = sympy.Add.make_args(known) if any(coefficients) else ()
            rest = sympy.Order(z ** len(coefficients), z)
            return sympy.Add(*terms, rest, evaluate=False)  # evaluating compares each term with O

    def _collected(self, coefficients: Sequence[Polynomial], letter: sympy.Symbol) -> sympy.Expr:
        with sympy.evaluate(True):
            terms = (self.polynomial(c) * letter**e for e, c in enumerate(coefficients) if c)
            return sympy.Add(*terms)

    def _check_unused(self, letter: sympy.Symbol, meaning: str) -> None:
        if any(symbol.name == letter.name for symbol in self.symbols):
            raise ValueError(f"{letter} is {meaning}: give your symbol {letter} another name")
