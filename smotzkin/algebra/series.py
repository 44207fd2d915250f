"""Truncated Laurent series with rational coefficients, which keep track of their precision."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from threading import Lock

from flint import ctx, fmpq, fmpq_poly, fmpq_series

from smotzkin.errors import Undecided

_CAP_LOCK = Lock()  # FLINT cuts every series at `ctx.cap` terms, which all threads share


class Series:
    """The series ε^order · polynomial + O(ε^known). If no term is known, `order` is `known`."""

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
            return self._apply(fmpq_series.inv, -self.order) ** -exponent
        order = self.order * exponent
        return Series(
            self.polynomial.pow_trunc(exponent, self._length), order + self._length, order
        )

    def sqrt(self) -> Series:
        """The square root whose first coefficient is positive."""
        if not self or self.order % 2:
            raise Undecided("a square root is not a series")
        first = self[self.order]
        return (self * (1 / first))._apply(fmpq_series.sqrt, self.order // 2) * first.sqrt()

    def spread(self, step: int) -> Series:
        """The series with ε^step for ε."""
        coefficients = [fmpq(0)] * (self.polynomial.length() * step)
        coefficients[::step] = self.polynomial.coeffs()
        return Series(coefficients, self.known * step, self.order * step)

    def cut(self, known: int) -> Series:
        """The series, truncated to O(ε^known)."""
        return Series(self.polynomial, min(known, self.known), self.order)

    @property
    def _length(self) -> int:
        return self.known - self.order

    def _apply(self, operation: Callable[[fmpq_series], fmpq_series], order: int) -> Series:
        with _CAP_LOCK:
            cap, ctx.cap = ctx.cap, self._length
            try:
                result = operation(fmpq_series(self.polynomial, prec=self._length))
            finally:
                ctx.cap = cap
        return Series(result.coeffs(), order + self._length, order)


def solve_for_t(known: int) -> Series:
    """The series t with t(1−t)² = ε that vanishes at 0, by Newton's iteration."""
    x = Series([1], known, order=1)
    if known <= 2:
        return x
    t = Series(solve_for_t((known + 1) // 2).polynomial, known, order=1)
    return t - (t * (1 - t) ** 2 - x) / ((1 - t) * (1 - 3 * t))
