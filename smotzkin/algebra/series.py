"""Truncated Laurent series in a variable ε, with rational coefficients.

The evaluator computes with these. Unlike FLINT's power series, they may have negative powers. Each
records how far it is known, so a coefficient is either exact or refused:

>>> geometric = Series([1, -2], known=4) ** -1
>>> [geometric[exponent] for exponent in range(4)]
[1, 2, 4, 8]
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from flint import ctx, fmpq, fmpq_poly, fmpq_series

from smotzkin.errors import Undecided


class Series:
    """The series ε^order · polynomial + O(ε^known). `series[e]` is its coefficient of ε^e.

    `order` is the exponent of the first nonzero term. If all known terms are 0, it equals `known`,
    and the series counts as false.
    """

    def __init__(
        self, coefficients: Iterable[int | fmpq] | fmpq_poly, known: int, order: int = 0
    ) -> None:
        if not isinstance(coefficients, fmpq_poly):
            coefficients = fmpq_poly(list(coefficients))
        polynomial = coefficients.truncate(max(known - order, 0))
        zeros = next((e for e in range(polynomial.length()) if polynomial[e]), known - order)
        self.polynomial: fmpq_poly = polynomial.right_shift(max(zeros, 0))
        self.order: int = order + zeros
        self.known = known

    def __getitem__(self, exponent: int) -> fmpq:
        if exponent >= self.known:
            raise Undecided("a series is not known far enough")
        return self.polynomial[exponent - self.order] if exponent >= self.order else fmpq(0)

    def __bool__(self) -> bool:
        return self.order < self.known

    def __add__(self, other: Series | fmpq | int) -> Series:
        if not isinstance(other, Series):
            other = Series([other], self.known)
        known = min(self.known, other.known)
        order = min(self.order, other.order)
        left, right = (s.polynomial.left_shift(min(s.order, known) - order) for s in (self, other))
        return Series(left + right, known, order)

    def __mul__(self, other: Series | fmpq | int) -> Series:
        if not isinstance(other, Series):
            return Series(self.polynomial * other, self.known, self.order)
        order, length = self.order + other.order, min(self._length, other._length)
        return Series(self.polynomial.mul_low(other.polynomial, length), order + length, order)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Series | fmpq | int) -> Series:
        return self + other * -1

    def __rsub__(self, other: fmpq | int) -> Series:
        return self * -1 + other

    def __truediv__(self, other: Series) -> Series:
        return self * other**-1

    def __pow__(self, exponent: int) -> Series:
        if exponent < 0:
            if not self:
                raise ZeroDivisionError("division by zero")
            inverse = _by_flint(fmpq_series.inv, self.polynomial, self._length)
            return Series(inverse, self._length - self.order, -self.order) ** -exponent
        power, order = self.polynomial.pow_trunc(exponent, self._length), self.order * exponent
        return Series(power, order + self._length, order)

    def sqrt(self) -> Series:
        """The square root that begins with a positive coefficient. The order must be even."""
        if not self or self.order % 2:
            raise Undecided("a square root is not a series")
        first, order = self[self.order], self.order // 2
        root = _by_flint(fmpq_series.sqrt, self.polynomial / first, self._length)
        return Series(root, order + self._length, order) * first.sqrt()

    def spread(self, step: int) -> Series:
        """Substitute ε^step for ε."""
        coefficients = [fmpq(0)] * (self.polynomial.length() * step)
        coefficients[::step] = self.polynomial.coeffs()
        return Series(coefficients, self.known * step, self.order * step)

    def cut(self, known: int) -> Series:
        """The series without its terms from ε^known on."""
        return Series(self.polynomial, min(known, self.known), self.order)

    @property
    def _length(self) -> int:
        """The number of known coefficients, counted from the first that is not 0."""
        return self.known - self.order


def solve_for_t(known: int) -> Series:
    """The series t = ε + 2ε² + 7ε³ + ... + O(ε^known) that solves t(1−t)² = ε."""
    return Series(_by_flint(fmpq_series.reversion, fmpq_poly([0, 1, -2, 1]), known), known)


def _by_flint(
    operation: Callable[[fmpq_series], fmpq_series], polynomial: fmpq_poly, terms: int
) -> list[fmpq]:
    """Apply one of FLINT's operations on power series, and return the first `terms` coefficients.

    FLINT cuts every series at the global setting `ctx.cap`, so that is changed during the call.
    """
    cap, ctx.cap = ctx.cap, terms
    try:
        return operation(fmpq_series(polynomial, prec=terms)).coeffs()
    finally:
        ctx.cap = cap
