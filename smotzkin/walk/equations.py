"""The limit of Cramer's quotient: its equation, and its closed form."""

from itertools import islice
from math import comb, gcd, isqrt, prod

from smotzkin.arguments import check_limit
from smotzkin.walk import budget, one_state, ring
from smotzkin.walk.counting import counts
from smotzkin.walk.minors import System
from smotzkin.walk.ring import ONE, ZERO, F, Polynomial, Vector, X, Z, from_coefficients
from smotzkin.walk.state_graph import StateGraph

EARLY_SHARE = 0.1  # of the budget, for work that may still end in a refusal


def equation(machine: StateGraph, k: int | None) -> list[Polynomial]:
    """The coefficients of F⁰, F¹, … in the irreducible equation of the runs to level `k`."""
    if k is None:
        machine.check_open_end()
    if not machine.ends or (k is not None and k < 0):
        return [ZERO, ONE]
    if len(machine.states) == 1:
        multiple = from_coefficients(one_state.equation(machine, k), F)
    else:
        multiple = _by_binet(System(machine, open_end=k is None), k or 0)
    factors = [ring.coefficients(f, F) for f, _ in multiple.factor()[1] if f.degrees()[1]]
    order = 8
    while len(factors) > 1:  # exactly one of them vanishes, so the others are refuted in the end
        series = from_coefficients(counts(machine, order - 1, k), Z)
        factors = [factor for factor in factors if not _value(factor, series, order)]
        order *= 2
    (found,) = factors
    return [_sign(found[-1]) * coefficient for coefficient in found]


def _by_binet(system: System, k: int) -> Polynomial:
    """A polynomial in F that the limit satisfies, by the paper's route.

    Cramer's numerator and denominator obey the recurrence of the transfer matrix. Just one of
    its roots is 1 at z = 0, and the powers of the others tend to 0. So the limit is the quotient
    of the two Binet constants of that root, and a resultant eliminates the root.
    """
    check_limit(k, budget.MAX_HEIGHT, "k")
    budget.check_work(f"expanding {k} levels", system.expansion_cost(k) / EARLY_SHARE)
    firsts = [next(islice(system.minors(level), k + 1, None)) for level in (k, None)]
    matrix = system.transfer_matrix([*firsts[0], *firsts[1]], EARLY_SHARE)
    chi = ring.characteristic(matrix)
    parts = [from_coefficients(chi, X)]
    candidates = [factor for factor, _ in parts[0].factor()[1] if not factor.subs({"X": 1, "z": 0})]
    for root in candidates:
        _check_resultant_cost(root, root)  # refuses early: the quotient is seldom smaller
    parts += (_numerator(first, matrix, chi, system.whole) for first in firsts)
    common = parts[0].gcd(parts[1]).gcd(parts[2])
    recurrence, top, bottom = (part / common for part in parts)
    (root,) = (factor for factor in candidates if not recurrence % factor)
    top, bottom = top % root, bottom % root
    quotient = (F * bottom - top) / top.gcd(bottom)
    _check_resultant_cost(root, quotient)
    return _resultant(root, quotient)


def _numerator(
    first: Vector, matrix: dict[int, Vector], chi: list[Polynomial], shape: int
) -> Polynomial:
    """`chi` times Σ v(h)/X^(h+1), where v(h) is the factor of `shape` in `first`·`matrix`^h.

    The sum has Binet's constants as its residues. Horner's rule keeps the polynomials small.
    """
    found = ZERO
    vector: Vector = {}
    for coefficient in reversed(chi[1:]):
        products = [(factor, matrix[s]) for s, factor in vector.items() if s in matrix]
        vector = ring.linear_combination([(coefficient, first), *products])
        found = found * X + vector.get(shape, ZERO)
    return found


def closed_form(machine: StateGraph, k: int | None) -> tuple[Polynomial, ...]:
    """The polynomials p, q, r, s for which the runs to level `k` are (p + q·√r)/s.

    At z = 0, r is a positive integer whatever the marks are: it has no repeated factor, and is
    the square of a power series near each value of the marks, so it cannot vanish there.
    """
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
    shared = gcd(int(content), int(inside.coeffs()[-1]))  # their product is a square
    outside *= isqrt(abs(int(content)) // shared)
    inside *= shared if content > 0 else -shared
    # 2aF + b is one of the two square roots, and its first term says which.
    first_terms = from_coefficients(counts(machine, int(outside.monoms()[-1][2]), k), Z)
    outside *= _sign(outside) * _sign(2 * a * first_terms + b)
    common = gcd(*(int(value) for part in (b, outside, 2 * a) for value in part.coeffs()))
    return -b / common, outside / common, inside, 2 * a / common


def _resultant(root: Polynomial, quotient: Polynomial) -> Polynomial:
    """A multiple of the resultant in X, interpolated in F, which is many times faster.

    The `root` is monic, so it does no harm if a value of F lowers the degree of the `quotient`.
    """
    degree = int(root.degrees()[0])
    points = range(-(degree // 2), degree - degree // 2 + 1)
    total = ZERO
    for place, point in enumerate(points):
        others = prod((F - other for other in points if other != point), start=comb(degree, place))
        total += (-1) ** place * others * root.resultant(quotient.subs({"F": point}), "X")
    return total


def _check_resultant_cost(root: Polynomial, quotient: Polynomial) -> None:
    """Refuse a resultant by an estimate of its terms and their bits.

    The exponents of a polynomial fill a cube, with one dimension for z and one for each mark that
    is more than linear. In a product, the sides of the cubes add up.
    """
    dimension = 1 + sum(
        degree > 1 for degree in map(max, root.degrees()[3:], quotient.degrees()[3:])
    )
    side = bits = 0
    for one, other in (root, quotient), (quotient, root):
        power = int(other.degrees()[0])
        side += int(power * (len(one) / (int(one.degrees()[0]) + 1)) ** (1 / dimension))
        bits += power * max(c.bit_length() for c in one.coeffs())
    degree = int(root.degrees()[0])
    cost = budget.work(degree**4 * side ** (2 * dimension) * (bits + 100)) / 106_000
    budget.check_work(f"eliminating a root of degree {degree}", cost)


def _value(equation: list[Polynomial], series: Polynomial, order: int) -> Polynomial:
    """The `equation` at the `series`, modulo z^`order`."""
    value = ZERO
    for coefficient in reversed(equation):
        value = (value * series + coefficient) % Z**order
    return value


def _sign(polynomial: Polynomial) -> int:
    """The sign of the term of lowest order."""
    return 1 if polynomial.coeffs()[-1] > 0 else -1
