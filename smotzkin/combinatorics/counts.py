"""The numbers a, b, c, d, by the formulas `a-product`, `b-product` and `cd-single-sum`.

This is the fast way to count, for users of the library. No proof rests on it, since these are the
very formulas that the site proves. The tests compare it with `Machine.counts`.
"""

from collections.abc import Callable
from typing import SupportsIndex

from flint import fmpz

from smotzkin.arguments import check_limit, integer
from smotzkin.combinatorics.heights import final_height, number_of_falls

__all__ = ["a", "b", "c", "d"]

MAX_LENGTH = 10**8
MAX_REVERSE_LEVEL = 10**6


def a(n: SupportsIndex, k: SupportsIndex) -> int:
    """The number of paths of length `n` to level `k` whose last non-down step is `u`.

    The empty path counts. The number is (2k+1)/(n+1) · C(n+1, (n−2k)/3) where n ≥ 2k ≥ 0 and
    n ≡ 2k (mod 3), and 0 everywhere else.

    Limit: unless the number is 0, n ≤ 10⁸. To print more than 4,300 digits, as in a(30000, 0),
    call `sys.set_int_max_str_digits(0)` first.

    >>> [a(3 * n, 0) for n in range(7)]
    [1, 1, 3, 12, 55, 273, 1428]
    """
    return _count("a", n, k)


def b(n: SupportsIndex, k: SupportsIndex) -> int:
    """The number of paths of length `n` to level `k` whose last non-down step is `h`.

    It is (2k+2)/(n+1) · C(n+1, (n−2k−1)/3) where n > 2k ≥ 0 and n ≡ 2k + 1 (mod 3), and 0
    everywhere else.

    Limit: unless the number is 0, n ≤ 10⁸.

    >>> [b(n, 1) for n in range(10)]
    [0, 0, 0, 1, 0, 0, 4, 0, 0, 18]
    """
    return _count("b", n, k)


def c(n: SupportsIndex, k: SupportsIndex) -> int:
    """The number of reverse paths of length `n` to level `k` whose last non-up step is `h`.

    A path with only up steps counts, and so does the empty one. With j = 2k and
    T(m) = C(3m, m)/(2m+1), the number is the sum of (−1)ⁱ C(j−2i, i) T((n+j)/3 − i) over
    0 ≤ i ≤ j/3 where n ≥ k ≥ 0 and n ≡ k (mod 3), and 0 everywhere else.

    Limit: unless the number is 0, n ≤ 10⁸ and k ≤ 10⁶.

    >>> [c(n, 1) for n in range(11)]
    [0, 1, 0, 0, 3, 0, 0, 12, 0, 0, 55]
    """
    return _count("c", n, k)


def d(n: SupportsIndex, k: SupportsIndex) -> int:
    """The number of reverse paths of length `n` to level `k` whose last non-up step is `d`.

    It is the sum that gives `c`, with j = 2k + 1, where n ≥ k + 2 ≥ 2 and n ≡ k + 2 (mod 3),
    and 0 everywhere else.

    Limit: unless the number is 0, n ≤ 10⁸ and k ≤ 10⁶.

    >>> d(9, 1)
    43
    """
    return _count("d", n, k)


COUNTS = {"a": a, "b": b, "c": c, "d": d}


def _count(family: str, n: SupportsIndex, k: SupportsIndex) -> int:
    """Return a(n, k), b(n, k), c(n, k) or d(n, k) by `family`, after checking the arguments."""
    length, level = integer(n, "n"), integer(k, "k")
    reverse, end = family in "cd", final_height(family, level)
    if number_of_falls(reverse, length, 0, end) is None:
        return 0
    check_limit(length, MAX_LENGTH, "the length n of a count")
    if reverse:
        check_limit(level, MAX_REVERSE_LEVEL, "the level k of a count of reverse paths")
    return count_walks(reverse, length, 0, end)


def count_walks(reverse: bool, length: int, start: int, end: int) -> int:
    """Count the walks of `length` steps from the height `start` to `end` that never go below 0.

    The steps are +1 and −2, or +2 and −1 if `reverse` is true.

    For the steps +1, −2 it is the sum of (−1)ⁱ C(start − 2i, i) F(m − i) over 0 ≤ i ≤ start/3,
    where m steps fall and F(m) = (end+1)/(3m+end+1) · C(3m+end+1, m). From `start` = 0 the one
    term is the product for a and b. The steps +2, −1 are the same steps taken backwards, so c
    and d have `end` = 0, and then F is T.
    """
    if reverse:
        start, end = end, start
    if (m := number_of_falls(False, length, start, end)) is None:
        return 0

    def quotient(i: int) -> tuple[int, int]:
        """Return the ratio of term i + 1 of the sum to term i, as numerator and denominator."""
        top, gap, left = start - 2 * i, start - 3 * i, m - i
        rises, steps = 2 * left + end, 3 * left + end
        return (
            -gap * (gap - 1) * (gap - 2) * left * rises * (rises + 1),
            (i + 1) * top * (top - 1) * steps * (steps - 1) * (steps - 2),
        )

    size = 3 * m + end + 1
    first = (end + 1) * fmpz.bin_uiui(size, m) // size
    _, denominator, numerator = _split(quotient, 0, min(start // 3, m))
    return int(first * (denominator + numerator) // denominator)


def _split(
    quotient: Callable[[int], tuple[int, int]], low: int, high: int
) -> tuple[fmpz, fmpz, fmpz]:
    """Add up a series in which the ratio of each term to the one before is a known fraction.

    `quotient(i)` gives the ratio rᵢ as a numerator and a denominator, for `low` ≤ i < `high`. The
    result is three integers P, Q, S. With three ratios, say, P/Q is the product r₀r₁r₂, and S/Q is
    the sum r₀ + r₀r₁ + r₀r₁r₂. The range is halved again and again (binary splitting), which is
    fast because the numbers that are multiplied then have about the same size.
    """
    if high - low <= 16:
        p, q, s = 1, 1, 0
        for numerator, denominator in map(quotient, range(low, high)):
            p *= numerator
            q, s = q * denominator, s * denominator + p
        return fmpz(p), fmpz(q), fmpz(s)
    middle = (low + high) // 2
    p1, q1, s1 = _split(quotient, low, middle)
    p2, q2, s2 = _split(quotient, middle, high)
    return p1 * p2, q1 * q2, s1 * q2 + p1 * s2
