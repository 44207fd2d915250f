"""The field Q(z, t)[W] modulo z³ = t(1−t)² and W² = 4t − 3t², with one normal form.

The free letters and the indices are adjoined as indeterminates, and so is s = √t, which the
expansions of the roots need. W is the root that begins +2s.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property, lru_cache

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from smotzkin.algebra.letters import FREE, INDICES, W, t, x, z

_LETTERS = (z, W, sympy.sqrt(t), *FREE, *INDICES)
_RING = fmpq_mpoly_ctx.get(("v", len(_LETTERS)), "lex")
_z, _W, _s = _RING.gens()[:3]
_ONE = _RING.constant(1)
_CUBE = _s**2 * (1 - _s**2) ** 2
_SQUARE = 4 * _s**2 - 3 * _s**4
_RELATIONS = _z**3 - _CUBE, _W**2 - _SQUARE


class Element:
    """A fraction in lowest terms, which is the normal form.

    The numerator has degree at most 2 in z and 1 in W. The denominator has neither, and is monic.
    """

    def __init__(self, top: fmpq_mpoly, bottom: fmpq_mpoly = _ONE) -> None:
        top = _reduced(top)
        if not bottom.is_one():
            common = top.gcd(bottom) * bottom.leading_coefficient()
            top, bottom = top / common, bottom / common
        self.top, self.bottom = top, bottom

    @staticmethod
    @lru_cache(maxsize=256, typed=True)
    def of(value: int | fmpq | sympy.Expr) -> Element:
        """A rational number, one of the letters, or √t."""
        if isinstance(value, int | fmpq):
            return Element(_RING.constant(value))
        if value in (t, x):
            return Element(_s**2 if value == t else _CUBE)
        return Element(_RING.gen(_LETTERS.index(value)))

    def __add__(self, other: Element) -> Element:
        if self.bottom == other.bottom:
            return Element(self.top + other.top, self.bottom)
        top = self.top * other.bottom + other.top * self.bottom
        return Element(top, self.bottom * other.bottom)

    def __neg__(self) -> Element:
        return Element(-self.top, self.bottom)

    def __sub__(self, other: Element) -> Element:
        return self + -other

    def __mul__(self, other: Element) -> Element:
        return Element(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Element) -> Element:
        return self * other.inverse

    def __pow__(self, exponent: int) -> Element:
        base = self if exponent >= 0 else self.inverse
        return Element(base.top ** abs(exponent), base.bottom ** abs(exponent))

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Element) and (self.top, self.bottom) == (other.top, other.bottom)

    def __hash__(self) -> int:
        return hash((len(self.top), self.top.degrees(), self.bottom.degrees()))

    @cached_property
    def inverse(self) -> Element:
        """1/self: multiply by the conjugates until W and z have left the denominator."""
        if not self:
            raise ZeroDivisionError("division by zero")
        p, q = _parts(self.top, W, 2)
        cofactor = p - q * _W if q else _ONE
        a, b, c = _parts(_reduced(self.top * cofactor), z, 3)
        if b or c:
            cofactor *= a**2 - _CUBE * b * c + (_CUBE * c**2 - a * b) * _z + (b**2 - a * c) * _z**2
        return Element(self.bottom * cofactor, _reduced(self.top * cofactor))

    def order(self) -> Fraction:
        """The exponent of t in the first term of the expansion at t = 0."""
        # The three parts cannot cancel: z has order 1/3, and s and W have order 1/2.
        parts = enumerate(_parts(self.top, z, 3))
        orders = (Fraction(e, 3) + Fraction(_order_in_s(part), 2) for e, part in parts if part)
        return min(orders) - Fraction(_order_in_s(self.bottom), 2)

    def letters(self) -> set[sympy.Expr]:
        """The letters that the normal form contains."""
        degrees = zip(_LETTERS, self.top.degrees(), self.bottom.degrees(), strict=True)
        return {letter for letter, above, below in degrees if above > 0 or below > 0}

    def never_vanishes(self) -> bool:
        """Whether its signs show that it is nonzero, with one order, for all indices ≥ 0."""
        letters = self.letters()
        if not letters & set(INDICES):
            return bool(self)
        one_sign = len({coefficient > 0 for coefficient in self.top.coeffs()}) == 1
        return letters <= set(INDICES) and one_sign and not any(self.top.monoms()[-1])

    def monic(self) -> Element:
        """The multiple of self by a rational number whose numerator is monic."""
        return Element(self.top / self.top.leading_coefficient(), self.bottom)

    def degree(self, letter: sympy.Symbol) -> int:
        """The degree of the numerator in `letter`, which is −1 for the element 0."""
        return int(self.top.degrees()[_LETTERS.index(letter)])

    def highest_term(self, letter: sympy.Symbol) -> Element:
        """The part of a nonzero polynomial in `letter` that has the highest power of it."""
        power = _RING.gen(_LETTERS.index(letter)) ** self.degree(letter)
        return Element(self.top - self.top % power, self.bottom)

    def as_expr(self) -> sympy.Expr:
        """The same element for SymPy, in factors."""
        (above, top), (below, bottom) = _factored(self.top), _factored(self.bottom)
        number, powers = above / below, [*top, *((factor, -e) for factor, e in bottom)]
        for place, (factor, e) in enumerate(powers):  # 1 − t reads better than −(t − 1)
            if number < 0 and e % 2 and any(a.could_extract_minus_sign() for a in factor.args):
                number, powers[place] = -number, (-factor, e)
        return sympy.Mul(number, *(factor**e for factor, e in powers))


def _reduced(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    return polynomial % _RELATIONS[0] % _RELATIONS[1]


def _parts(polynomial: fmpq_mpoly, letter: sympy.Symbol, count: int) -> list[fmpq_mpoly]:
    """The first `count` coefficients of a polynomial in `letter`."""
    parts = []
    for _ in range(count):
        polynomial, part = divmod(polynomial, _RING.gen(_LETTERS.index(letter)))
        parts.append(part)
    return parts


def _order_in_s(polynomial: fmpq_mpoly) -> int:
    """The order of p + qW, where p and q are polynomials in s."""
    p, q = _parts(polynomial, W, 2)
    lowest = min(int(part.term_content().degrees()[2]) for part in (p, q * _s) if part)
    if (p + 2 * _s * q) % _s ** (lowest + 1):
        return lowest
    # The first terms cancel in p + qW, so they add up in p − qW, and the product has no W.
    return _order_in_s(p**2 - q**2 * _SQUARE) - lowest


def _factored(polynomial: fmpq_mpoly) -> tuple[sympy.Rational, list[tuple[sympy.Expr, int]]]:
    in_t = all(exponents[2] % 2 == 0 for exponents in polynomial.monoms())
    letters = (z, W, t, *_LETTERS[3:]) if in_t else _LETTERS
    if in_t:
        polynomial = polynomial.deflate([1, 1, 2] + [1] * (len(_LETTERS) - 3))

    def expanded(factor: fmpq_mpoly) -> sympy.Expr:
        return sympy.Add(
            *(
                sympy.Mul(rational(c), *(v ** int(e) for v, e in zip(letters, powers, strict=True)))
                for powers, c in factor.terms()
            )
        )

    content, factors = polynomial.factor()
    return rational(content), [(expanded(factor), int(e)) for factor, e in factors]


def rational(number: fmpq) -> sympy.Rational:
    """FLINT's rational number as SymPy's."""
    return sympy.Rational(int(number.p), int(number.q))
