"""Exact arithmetic with rational functions of z, t and W, where z³ = t(1−t)² and W² = 4t − 3t².

Every element of this field has exactly one *normal form*, so two elements are equal if and only if
their normal forms are. The two relations lower the powers of z and W, and multiplying by conjugates
removes z and W from the denominator:

>>> (Element.of(1) / Element.of(z)).as_expr()
z**2/(t*(t - 1)**2)

The free letters and the indices may occur as indeterminates. So may s = √t, and t is stored as s².
Each element is also a series in t, where z begins with the cube root of t, and W with +2√t. The
*order* of an element is the exponent of t in the first term of that series.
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
    """An element of the field, stored in its normal form as the fraction `top`/`bottom`.

    The fraction is in lowest terms. The numerator has degree at most 2 in z and at most 1 in W. The
    denominator contains neither z nor W, and its leading coefficient is 1.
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
        """Convert a rational number, a single letter or index, or √t to an element of the field."""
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
        """The reciprocal. It is found by multiplying with conjugates, first in W and then in z."""
        if not self:
            raise ZeroDivisionError("division by zero")
        p, q = _parts(self.top, W, 2)
        cofactor = p - q * _W if q else _ONE
        a, b, c = _parts(_reduced(self.top * cofactor), z, 3)
        if b or c:
            cofactor *= a**2 - _CUBE * b * c + (_CUBE * c**2 - a * b) * _z + (b**2 - a * c) * _z**2
        return Element(self.bottom * cofactor, _reduced(self.top * cofactor))

    def order(self) -> Fraction:
        """The exponent of t in the first term of the series of a nonzero element.

        >>> Element.of(z).order(), Element.of(W).order()
        (Fraction(1, 3), Fraction(1, 2))
        """
        # The three parts cannot cancel: z has order 1/3, and s and W have order 1/2.
        parts = enumerate(_parts(self.top, z, 3))
        orders = (Fraction(e, 3) + Fraction(_order_in_s(part), 2) for e, part in parts if part)
        return min(orders) - Fraction(_order_in_s(self.bottom), 2)

    def letters(self) -> set[sympy.Expr]:
        """The letters and indices that occur in the normal form. There, t appears as √t."""
        degrees = zip(_LETTERS, self.top.degrees(), self.bottom.degrees(), strict=True)
        return {letter for letter, above, below in degrees if above > 0 or below > 0}

    def never_vanishes(self) -> bool:
        """Whether the element is certainly nonzero, whatever values ≥ 0 the indices have.

        Its lowest power of z then does not depend on the indices either.
        If it contains indices, it must contain nothing else, and its numerator must have a constant
        term and coefficients of one sign. So 2n + 1 passes, but n and n − 3 do not.
        """
        letters = self.letters()
        if not letters & set(INDICES):
            return bool(self)
        one_sign = len({coefficient > 0 for coefficient in self.top.coeffs()}) == 1
        return letters <= set(INDICES) and one_sign and not any(self.top.monoms()[-1])

    def monic(self) -> Element:
        """The rational multiple of the element whose numerator has the leading coefficient 1."""
        return Element(self.top / self.top.leading_coefficient(), self.bottom)

    def degree(self, letter: sympy.Symbol) -> int:
        """The degree of the numerator in `letter`, which is −1 for the element 0."""
        return int(self.top.degrees()[_LETTERS.index(letter)])

    def highest_term(self, letter: sympy.Symbol) -> Element:
        """The term with the highest power of `letter` in a nonzero polynomial in that letter.

        For 1 + zu + tu² and the letter u, it is tu².
        """
        power = _RING.gen(_LETTERS.index(letter)) ** self.degree(letter)
        return Element(self.top - self.top % power, self.bottom)

    def as_expr(self) -> sympy.Expr:
        """The element as a SymPy expression, with its numerator and denominator factored."""
        (above, top), (below, bottom) = _factored(self.top), _factored(self.bottom)
        number, powers = above / below, [*top, *((factor, -e) for factor, e in bottom)]
        for place, (factor, e) in enumerate(powers):  # 1 − t reads better than −(t − 1)
            if number < 0 and e % 2 and any(a.could_extract_minus_sign() for a in factor.args):
                number, powers[place] = -number, (-factor, e)
        return sympy.Mul(number, *(factor**e for factor, e in powers))


def _reduced(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    """The polynomial with z³ replaced by t(1−t)², and W² by 4t − 3t², as often as possible."""
    return polynomial % _RELATIONS[0] % _RELATIONS[1]


def _parts(polynomial: fmpq_mpoly, letter: sympy.Symbol, count: int) -> list[fmpq_mpoly]:
    """The coefficients of the first `count` powers of `letter`, starting with the constant term."""
    parts = []
    for _ in range(count):
        polynomial, part = divmod(polynomial, _RING.gen(_LETTERS.index(letter)))
        parts.append(part)
    return parts


def _order_in_s(polynomial: fmpq_mpoly) -> int:
    """The lowest exponent of s = √t in the series of a nonzero polynomial that has no z.

    The polynomial is p + qW, and W begins with 2s. So W − 2s, for example, has the order 3.
    """
    p, q = _parts(polynomial, W, 2)
    lowest = min(int(part.term_content().degrees()[2]) for part in (p, q * _s) if part)
    if (p + 2 * _s * q) % _s ** (lowest + 1):
        return lowest
    # The first terms cancel in p + qW, so they add up in p − qW, and the product has no W.
    return _order_in_s(p**2 - q**2 * _SQUARE) - lowest


def _factored(polynomial: fmpq_mpoly) -> tuple[sympy.Rational, list[tuple[sympy.Expr, int]]]:
    """Factor a polynomial into a rational number and SymPy expressions with their multiplicities.

    If s = √t has only even powers, the polynomial is factored in t, so that 1 − t stays whole.
    """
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
    """Convert a rational number from FLINT's type to SymPy's."""
    return sympy.Rational(int(number.p), int(number.q))
