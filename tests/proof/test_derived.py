"""What a page derived passes only if its claim states it."""

import pytest
import sympy
from sympy import Eq, Function, KroneckerDelta, Matrix, O, Rational, Symbol, sqrt

from smotzkin.notation import BAND, A, B, C, D, Equal, W, a, f, g, h, i, k, m, n, r1, r2, r3, t, z
from smotzkin.proof import Checked, ClaimError, matches, recall, result_of, step
from smotzkin.proof.comparing import value_keys
from smotzkin.proof.comparing.derived import require_derived
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.stating.premises import Premises

OWN_T, OWN_D = Symbol("t", positive=True), Function("D")
P, Q = sympy.symbols("A B", commutative=False)
HALF = Rational(1, 2)
START = t + t ** (3 * HALF) - t**2 / 2 - 3 * t ** (5 * HALF) / 8
OTHER = t - t ** (3 * HALF) - t**2 / 2 + 3 * t ** (5 * HALF) / 8
ROW = f(k) - z**2 * f(k - 1) - 2 * z * f(k + 1) + z**2 * f(k + 2)
INTEGRAND = (1 - 3 * t) / (1 - t) ** (2 * (n + k) / 3 + 2)
ROWS = [[1, -z, 0], [-(z**2), 1, -2 * z]]


def hold(id, derived):
    card = recall(id)
    argument = Claim(card.statements, known=Premises([card]).known)
    return require_derived(id, argument, derived)


CASES = {
    "a side": ("g-closed", t ** (k + 1) / z ** (k + 2), t**k / z ** (k + 2)),
    "a dictionary": ("constants-abc", {A: (1 - t) / (1 - 3 * t)}, {A: (1 - t) / (1 + 3 * t)}),
    "the right name": ("roots", {r1: (1 - t) ** 2}, {r2: (1 - t) ** 2}),
    "terms moved across": ("f-recurrence", Eq(ROW, 0), Eq(ROW, z**30)),
    "a bracket": (
        "fg-system",
        Eq(f(k), z * g(k - 1) + z * f(k + 1) + KroneckerDelta(k, 0)),
        Eq(f(k), z * g(k - 1) + z * f(k + 1) + KroneckerDelta(k, 1)),
    ),
    "own symbols": ("det-initial-values", {OWN_D(2): 1 - 2 * z**3}, {OWN_D(2): 1 - z**3}),
    "a square root": (
        "roots",
        {r2: OWN_T * (2 - OWN_T + sqrt(OWN_T) * sqrt(4 - 3 * OWN_T)) / 2},
        {r2: OWN_T * (2 - OWN_T - sqrt(OWN_T) * sqrt(4 - 3 * OWN_T)) / 2},
    ),
    "an instance": ("a-formula", {a(30, 0): 1430715}, {a(30, 0): 1430716}),
    "an instance in range": ("f-limit", {f(0): 1 / (1 - t)}, {f(-1): z / (t * (1 - t))}),
    "a shift": ("f-limit", {f(m + 1): (t / z) ** (m + 1) / (1 - t)}, {f(m + 1): t**m / (1 - t)}),
    "a row": ("f-matrix", Eq(ROW.subs(k, 3), 0), Eq(ROW.subs(k, 0), 0)),
    "a corner": ("f-matrix", Matrix(ROWS), Matrix(ROWS[::-1])),
    "an integrand": ("a-extraction", INTEGRAND, INTEGRAND * t),
    "a coefficient by name": (
        "a-extraction",
        Eq(a(n, k), Function("Coefficient")(t, (n - 2 * k) / 3, INTEGRAND)),
        Eq(a(n, k), Function("Coefficient")(t, (n - 2 * k) / 3 + 1, INTEGRAND)),
    ),
    "a limit": (
        "det-ratio-limit",
        Eq(sympy.Limit(D(n - i) / D(n), n, sympy.oo), (1 - t) ** (-2 * i)),
        Eq(sympy.Limit(D(n - i) / D(n), n, sympy.oo), (1 - t) ** -i),
    ),
    "a side by its value": ("det-binet", Eq(A * r1 + B * r2 + C * r3, 1), Eq(A * r1 + B * r2, 1)),
    "a series": ("roots-expansion", {r2: START + O(t**3)}, {r2: START - t + O(t**3)}),
    "the order of a series": ("roots-expansion", {r3: OTHER + O(t**3)}, {r3: OTHER + O(t**4)}),
    "the order of a side": ("roots-expansion", START + O(t**3), START + O(t**4)),
    "the shape of a vector": (
        "det-initial-values",
        Eq(Matrix([D(0), D(1)]), Matrix([1, 1])),
        Eq(Matrix([D(0), D(1)]), Matrix([[1, 1]]), evaluate=False),
    ),
    "a limit at another point": (
        "det-ratio-limit",
        sympy.Limit(D(n - i) / D(n), n, sympy.oo),
        sympy.Limit(D(n - i) / D(n), n, 0),
    ),
    "a series is no polynomial": ("roots-expansion", {r2: START + O(t**3)}, {r2: START}),
    "a determinant": (
        "det-recurrence",
        {D(4): sympy.Determinant(BAND.matrix(4))},
        {D(4): sympy.Determinant(BAND.matrix(3))},
    ),
    "exact numbers": ("det-initial-values", {D(1): 1}, {D(1): 1.0}),
    "an equation that SymPy found false": ("roots", Eq(r1, (1 - t) ** 2), Eq(t + 1, t)),
    "symbols that do not commute": ("det-initial-values", {D(0): 1}, {D(0): 1 + P * Q - Q * P}),
    "a function outside the language": ("roots", t * (2 - t + W) / 2, sympy.sin(t)),
}


@pytest.mark.parametrize(("id", "right", "wrong"), CASES.values(), ids=CASES)
def test_a_value_passes_and_a_near_miss_fails(id, right, wrong):
    assert set(value_keys.keys(right)) <= set(hold(id, right))
    with pytest.raises(ClaimError, match="does not state what the page derived"):
        hold(id, wrong)


def test_every_line_of_a_value_must_agree():
    with pytest.raises(ClaimError, match=r"derived  D\(2\) = 1\n  stated   D\(0\) = "):
        hold("det-initial-values", [{D(0): 1}, {D(1): 1, D(2): 1}])


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (Equal(ROW, 0, where=k >= 2), Equal(ROW, 0, where=k >= 0)),
        (Equal(0, ROW, 0), Equal(0, ROW + 1, 0)),
        (Equal(Matrix([ROW]), Matrix([0])), Equal(Matrix([ROW]), Matrix([1]), Matrix([0]))),
    ],
)
def test_a_statement_must_keep_to_the_range_and_hold_in_every_link(right, wrong):
    assert hold("f-matrix", right)
    with pytest.raises(ClaimError, match="does not state"):
        hold("f-matrix", wrong)


def test_a_step_that_is_only_checked_vouches_for_no_value_beyond_its_range():
    def stated(derived):
        late = lambda: Equal(a(n, n), sympy.floor(n / 13), where=n >= 1)  # noqa: E731
        step("Too early.", late, by=Checked(12), derived=derived)

    stated({a(12, 12): 0})
    with pytest.raises(ClaimError, match="does not state"):
        stated({a(13, 13): 1})


def test_a_wrong_remainder_is_named():
    with pytest.raises(ClaimError, match=r"O\(t\*\*10\) is too high: .*\+ 5z⁹"):
        hold("roots-expansion", {r2: START + O(t**10)})


def test_a_result_is_asked_for_by_its_left_side():
    assert result_of("f-limit", f(i)) == t**i / (z**i * (1 - t))
    with pytest.raises(ValueError, match=r"no line of claim f-limit starts with f\(h\); .* f\(i\)"):
        result_of("f-limit", f(h))
    with pytest.raises(ValueError, match="SymPy has nothing for the Dots"):
        result_of("roots-expansion")


@pytest.mark.parametrize("derived", [{r2: (1 - t) ** 2}, {}])
def test_matches_refuses_a_wrong_value_or_none(derived):
    with pytest.raises(ClaimError):
        matches("roots", derived)


@pytest.mark.parametrize(
    ("series", "lines"), [(START + O(t**3), [1]), (t + O(t ** (3 * HALF)), [0])]
)
def test_a_series_is_credited_with_a_line_only_if_it_has_all_its_terms(series, lines):
    (match,) = hold("roots-expansion", {r2: series}).values()
    assert match["restates"] == lines
