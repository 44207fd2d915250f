"""The limit of Cramer's quotient: its equation, and its closed form.

An equation is the list of its coefficients, polynomials in z, for F⁰, F¹, F², ...
"""

from collections.abc import Iterable
from itertools import islice
from math import comb, gcd, isqrt, prod

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from smotzkin.walk import limits, one_state
from smotzkin.walk.counting import counts
from smotzkin.walk.machine import Machine
from smotzkin.walk.minors import ONE, ZERO, System

Equation = list[fmpz_poly]
RING = fmpz_mpoly_ctx.get(("X", "F", "z"), "lex")
X, F, _ = RING.gens()


def equation(machine: Machine, k: int) -> Equation:
    """The irreducible equation of the runs that end on level `k`."""
    if k < 0 or not machine.ends:
        return [ZERO, ONE]
    system = System(machine)
    if system.period == 1:
        multiple = _joined(one_state.equation(system, k), F)
    else:
        multiple = _by_binet(system, k)
    factors = [_split(factor) for factor, _ in multiple.factor()[1] if factor.degrees()[1]]
    order = 8
    while len(factors) > 1:  # exactly one of them vanishes, so the others are refuted in the end
        series = fmpz_poly(counts(machine, order - 1, k))
        factors = [factor for factor in factors if not _value(factor, series, order)]
        order *= 2
    (found,) = factors
    return found if _lowest(found[-1])[1] > 0 else [-coefficient for coefficient in found]


def _by_binet(system: System, k: int) -> fmpz_mpoly:
    """A polynomial in F and z that the limit satisfies, by the paper's route.

    Cramer's numerator and denominator obey the recurrence of the transfer matrix. Just one of
    its roots is 1 at z = 0, and the others have no say in the limit. So the limit is the quotient
    of the two Binet constants of that root, and a resultant eliminates the root.
    """
    system.check_cost(k, "k", limits.BEFORE_ELIMINATING)
    runs = [islice(system.minors(level), k + 1, None) for level in (k, None)]
    firsts = [next(run) for run in runs]
    chi = system.recurrence([*firsts[0], *firsts[1]], limits.BEFORE_ELIMINATING)
    order = len(chi) - 1
    parts = [_joined(chi, X)]
    candidates = [factor for factor, _ in parts[0].factor()[1] if factor(1, 0, 0) == 0]
    for root in candidates:
        _check_resultant_cost(root, root)  # already now, as its constants are seldom smaller
    for first, run in zip(firsts, runs, strict=True):
        values = [minors.get(system.whole, ZERO) for minors in (first, *islice(run, order - 1))]
        # Σ values[h]/X^(h+1) is this polynomial over chi, and Binet's constants are its residues.
        tails = (zip(chi[power + 1 :], values, strict=False) for power in range(order))
        parts.append(_joined((sum((c * v for c, v in tail), ZERO) for tail in tails), X))
    common = parts[0].gcd(parts[1]).gcd(parts[2])
    recurrence, top, bottom = (part / common for part in parts)
    (root,) = (factor for factor in candidates if not recurrence % factor)
    top, bottom = top % root, bottom % root
    quotient = (F * bottom - top) / top.gcd(bottom)
    _check_resultant_cost(root, quotient)
    return _resultant(root, quotient)


def closed_form(machine: Machine, k: int) -> tuple[fmpz_poly, fmpz_poly, fmpz_poly, fmpz_poly]:
    """The polynomials p, q, r, s for which the runs that end on level `k` are (p + q·√r)/s."""
    found = equation(machine, k)
    if len(found) > 3:
        raise ValueError(
            f"there is no closed form with one square root: the equation has degree "
            f"{len(found) - 1}. See equation() and series()"
        )
    if len(found) == 2:
        return -found[0], ZERO, ONE, found[1]
    c, b, a = found
    content, factors = (b * b - 4 * a * c).factor_squarefree()
    outside = prod((factor ** (power // 2) for factor, power in factors), start=ONE)
    inside = prod((factor for factor, power in factors if power % 2), start=ONE)
    shared = gcd(int(content), int(inside[0]))  # their product is a square, as √r is a series
    outside *= isqrt(abs(int(content)) // shared)
    inside *= shared if content > 0 else -shared
    # 2aF + b is one of the two square roots, and its first term says which.
    power, first = _lowest(outside)
    root = 2 * a * fmpz_poly(counts(machine, power, k)) + b
    outside *= 1 if root[power] * first > 0 else -1
    common = gcd(*(int(part.content()) for part in (b, outside, 2 * a)))
    return -b // common, outside // common, inside, 2 * a // common


def _resultant(root: fmpz_mpoly, quotient: fmpz_mpoly) -> fmpz_mpoly:
    """A multiple of the resultant in X, interpolated in F, which is many times faster.

    The `root` is monic, so it does no harm if a value of F lowers the degree of the `quotient`.
    """
    degree = int(root.degrees()[0])
    points = range(-(degree // 2), degree - degree // 2 + 1)
    total = RING.constant(0)
    for place, point in enumerate(points):
        others = prod((F - other for other in points if other != point), start=comb(degree, place))
        total += (-1) ** place * others * root.resultant(quotient.subs({"F": point}), "X")
    return total


def _check_resultant_cost(root: fmpz_mpoly, quotient: fmpz_mpoly) -> None:
    """The estimate goes by the terms and the bits of the resultant, and is fitted to runs."""
    terms = bits = 0
    for one, other in (root, quotient), (quotient, root):
        power = int(other.degrees()[0])
        terms += power * len(one) // (int(one.degrees()[0]) + 1)
        bits += power * max(c.bit_length() for c in one.coeffs())
    degree = int(root.degrees()[0])
    if degree**4 * terms**2 * (bits + 100) > limits.ELIMINATING:
        raise limits.too_large(
            f"the root to eliminate has degree {degree}, and the resultant about {terms:,} "
            "terms for each power of F"
        )


def _joined(coefficients: Iterable[fmpz_poly], letter: fmpz_mpoly) -> fmpz_mpoly:
    x, f, _ = letter.degrees()
    return RING.from_dict(
        {
            (x * power, f * power, exponent): value
            for power, coefficient in enumerate(coefficients)
            for exponent, value in enumerate(coefficient.coeffs())
            if value
        }
    )


def _split(polynomial: fmpz_mpoly) -> Equation:
    coefficients = [fmpz_poly() for _ in range(polynomial.degrees()[1] + 1)]
    for (_, power, exponent), value in polynomial.terms():
        coefficients[power][exponent] = value
    return coefficients


def _value(equation: Equation, series: fmpz_poly, order: int) -> fmpz_poly:
    value = ZERO
    for coefficient in reversed(equation):
        value = value.mul_low(series, order) + coefficient.truncate(order)
    return value


def _lowest(polynomial: fmpz_poly) -> tuple[int, int]:
    """The exponent and the coefficient of the first term."""
    return next((e, int(c)) for e, c in enumerate(polynomial.coeffs()) if c)
