"""The algebraic equation of a walk's generating function F, and its solution if it is quadratic.

Cramer's rule gives the generating function of the runs below a height h as a quotient of two
determinants, and F is the limit of that quotient as h grows.
"""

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
    """Return the irreducible equation of F, the generating function of the runs to level `k`.

    The result lists the coefficients of F⁰, F¹, and so on. We first find some polynomial that
    vanishes at F, then factor it, and keep the factor that vanishes at the counted series.
    """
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
    """Return a polynomial in F and z that vanishes at the generating function of level `k`.

    It need not be irreducible. This is the paper's method, and works for any number of states.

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
    """Return the numerator of the generating function of a sequence of determinants.

    The sequence v(h) is the entry `shape` of the vector `first`·`matrix`^h. Its generating function
    Σ v(h)/X^(h+1) is rational. The denominator is the characteristic polynomial of the `matrix`,
    whose coefficients are `chi`, and the residues are the constants in Binet's formula for v(h).
    Horner's rule keeps the polynomials small.
    """
    found = ZERO
    vector: Vector = {}
    for coefficient in reversed(chi[1:]):
        products = [(factor, matrix[s]) for s, factor in vector.items() if s in matrix]
        vector = ring.linear_combination([(coefficient, first), *products])
        found = found * X + vector.get(shape, ZERO)
    return found


def closed_form(machine: StateGraph, k: int | None) -> tuple[Polynomial, ...]:
    """Solve the equation of the generating function of level `k`, if its degree is 1 or 2.

    The result is four polynomials p, q, r, s, and the generating function is (p + q·√r)/s.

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
    """Eliminate X from `root` = 0 and `quotient` = 0, which leaves a polynomial in F and z.

    The result is a constant multiple of their resultant. It is computed for several integer values
    of F and then interpolated, which is many times faster than computing it directly.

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
    """Raise `TooLargeError` if the resultant in X of these two polynomials would take too long.

    The estimate comes from the number of its terms and the size of its coefficients.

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
    """Substitute a power `series` for F in a polynomial, and drop the terms from z^`order` on.

    The `equation` lists the coefficients of F⁰, F¹, and so on. A result other than 0 shows that the
    series does not solve it.
    """
    value = ZERO
    for coefficient in reversed(equation):
        value = (value * series + coefficient) % Z**order
    return value


def _sign(polynomial: Polynomial) -> int:
    """Return 1 or −1, the sign of the coefficient of the polynomial's lowest term."""
    return 1 if polynomial.coeffs()[-1] > 0 else -1
