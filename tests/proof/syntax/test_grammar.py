"""What is outside the language, or has no value, is refused with one clear line."""

from pathlib import Path

import pytest
import sympy
from sympy import Eq, Function, Symbol, binomial, factorial, oo, sqrt

from smotzkin import Walk, symbols
from smotzkin.notation import (
    BAND,
    STAR_BAND,
    Band,
    Bijection,
    Coefficient,
    Column,
    Congruent,
    Contour,
    D,
    DenominatorDegree,
    Det,
    Dots,
    Equal,
    Iverson,
    Leading,
    Limit,
    Member,
    Product,
    Sum,
    W,
    X,
    a,
    c,
    f,
    h,
    i,
    j,
    k,
    l,
    m,
    n,
    named,
    phi,
    r1,
    t,
    tau,
    u,
    w,
    x,
    z,
)
from smotzkin.proof import (
    Checked,
    Identity,
    claim,
    normal_form,
    recall,
    step,
)
from smotzkin.proof.printing.serialization import deserialize, serialize
from smotzkin.proof.syntax import size_limits

from ..samples import E, F, alpha, beta, own, refusal, status

OUTSIDE = [
    (lambda: Equal(Sum(W**2, (t, 0, 1)), 2 * W**2), "t is no index"),
    (lambda: Equal(Limit(t, t), 0), "t is no index"),
    (lambda: Equal(Sum(k, (k + 1, 0, 1)), 1), "is no index"),
    (lambda: Equal(Sum(k, (k, 0, t)), 1), "an end of a sum must be a number"),
    (lambda: Equal(Sum(z**k, (k, -oo, 0)), 1), "-oo is not a number"),
    (lambda: Equal(sympy.Sum(sympy.Sum(1, (j, 0, i)), (i, 0, 1)), 3), "one Sum"),
    (lambda: Equal(f(k) * Iverson(k == 0), 0), "use Eq or Ne"),
    (lambda: Equal(k / k, 1, where=k != 0), "use Eq or Ne"),
    (lambda: Equal(k + 0, k, where=(k >= 0) & (k != 1)), "use Eq or Ne"),
    (lambda: Equal(Iverson((k == 0) | (k > 20)), 0, where=k < 9), "use Eq or Ne"),
    (lambda: Equal(t, z**3 + sympy.O(z**5)), "Dots"),
    (lambda: Equal(Iverson(k), 1), "k is no condition"),
    (lambda: Equal(k, 1, where=sympy.Xor(k > 0, k > 1)), "is no condition"),
    (lambda: Equal(k, 1, where=t > 0), "t is a series"),
    (lambda: Equal(k > 0, 1), "Iverson"),
    (lambda: Equal(n, 0, where=Congruent(n, 0, k)), "k is no modulus"),
    (lambda: Equal(n, 0, where=Congruent(n, 0, 0)), "0 is no modulus"),
    (lambda: Equal(t**z, 1), "an exponent must be a number"),
    (lambda: Equal(f(Limit(0, h)), f(0)), "an index must be a number"),
    (lambda: Equal(f(t), 1), "an index must be a number"),
    (lambda: Equal(binomial(t, 2), t * (t - 1) / 2), "t is a series"),
    (lambda: Equal(sympy.exp(t), 1), "not in the language"),
    (lambda: Equal(sympy.pi, 3), "not in the language"),
    (lambda: Equal(sympy.Limit(t**h, h, oo), 0), "import Limit"),
    (lambda: Equal(t, symbols.series(t, 4)), "Dots()"),
    (lambda: Equal(Function("f")(0), 1 / (1 - t)), "named()"),
    (lambda: Equal(a(Symbol("n"), 0), 1), "import that from smotzkin.notation"),
    (lambda: Equal(Symbol("z", positive=True) ** 3, x), "import that from smotzkin.notation"),
    (lambda: Equal(own + 1, 1 + own), "one of the indices"),
    (lambda: Equal(t), "needs a second side"),
    (lambda: Equal(BAND, 1), "a matrix can only equal a matrix"),
    (lambda: Equal(Leading(1), Product(BAND, Column(f(k)))), "a system reads"),
    (lambda: Equal(Product(BAND, f(k)), Leading(1)), "is not a Column"),
    (lambda: Equal(Det(t, 2), 1), "t is not a Band"),
    (lambda: Equal(Det(Band([h], 0), 2), 2), "h is no entry of a Det"),
    (lambda: Equal(DenominatorDegree(1 / (1 - u)), 1), "takes Azu"),
    (lambda: Equal(Coefficient(n, 1, t), 1), "none of the letters"),
    (lambda: Equal(Coefficient(z, 1, w), 2), "depends on w"),
    (lambda: Equal(Coefficient(t, 1, z), 0), "depends on z"),
    (lambda: Equal(Contour(W / x, x), 0), "square root"),
    (lambda: Equal(Contour(sqrt(t) / t, t), 0), "square root"),
    (lambda: Equal(t + Dots(), t / (1 - t)), "only end the last side"),
    (lambda: Equal(1 / (1 - t), 1 + t * (1 + Dots())), "only end the last side"),
    (lambda: Equal(1 / (1 - t), Sum(7**j * t**j, (j, 0, 3)) + Dots()), "hides its terms"),
    (lambda: Equal(1 / (1 - t), 1 / (1 - 9 * t) + Dots()), "hides its terms"),
    (lambda: Equal(2 * Member("hud", a(3, 0)), 2), "the only side"),
    (lambda: Equal(Member("uuu", a(3, 0)), a(4, 0)), "the only side"),
    (lambda: Equal(1, Bijection(a(3, 0), (1, 1, -2), 3, 0)), "the only side"),
    (lambda: Equal(Member("h}", a(3, 0))), "is not a word"),
    (lambda: Equal(Member("hud", f(0))), "none of the counts"),
    (lambda: Equal(Bijection(c(n, k), (1, 1, -2), n, -1)), "a count a or b"),
    (lambda: Equal(Limit(z * Iverson(Congruent(h, 4, 5)), h), 0), "periodic"),
    (lambda: Equal(sqrt(4 * t - 3 * t**2), W), "is a root"),
    (lambda: Equal(n, 0, where=[[n > 0]]), "is no condition"),
    (lambda: Equal(Det(Band([Sum(z, (j, 2, 0))], 0), 1), -z), "no entry of a Det"),
    (lambda: Equal(Coefficient(u, 1, Coefficient(z, 0, u)), 0), "no series in u"),
    # too large
    (lambda: Equal(u ** (10**8), 1), "past the limit"),
    (lambda: Equal(factorial(10000) ** 20000, 1), "binary digits"),
    (lambda: Equal(sum([t] * 3000), 3000 * t), "nested 150 deep"),
    (lambda: Equal(Det(Band([z ** (10**9)], 0), 1), 1), "to degree 32"),
    (lambda: Equal(t, sympy.prod([1 + t**e for e in range(30)]) + Dots()), "1,000 terms"),
    (lambda: Equal(n + k + h + i + j, j + i + h + k + n), "4 free indices"),
    (lambda: Equal(D(200), 1), "past the limit of 128"),
    (lambda: Equal(tau(10**6), 1), "past the limit of 128"),
    (lambda: Equal(a(10**6, 0), 1), "past the limit of 1,000"),
    (lambda: Equal(Coefficient(z, 10**6, t), 1), "past the limit of 1,000"),
    (lambda: Equal(Sum(Sum(1, (j, 0, 999)), (i, 0, 999)), 1), "100,000 terms"),
    (
        lambda: Equal(Sum(Sum(Sum(Sum(1, (l, 0, 1)), (m, 0, 1)), (j, 0, 1)), (i, 0, 1)), 16),
        "3 deep",
    ),
    (lambda: Equal(((2 + t) ** 1000) ** 1000, 1), "at most 100,000"),
    (lambda: Equal(factorial(10**9), 1), "past the limit"),
    (lambda: Equal(Bijection(a(40, 0), (1, 1, -2), 40, 0)), "past the limit of 16"),
    # without a value
    (lambda: Equal(n / n, 1), "at n = 0, division by zero"),
    (lambda: Equal(n, n + 0, where=1 / n > 0), "division by zero"),
    (lambda: Equal(factorial(n), n * factorial(n - 1), where=n >= 0), "factorial of a negative"),
    (lambda: Equal(Contour(z / x, x), 0), "not single-valued"),
    (lambda: Equal(Sum(z**60, (j, 0, oo)), 0), "ever higher order"),
    (lambda: Equal(Sum(z**j + Iverson(Eq(j, 99)), (j, 0, oo)), 1 / (1 - z)), "ever higher order"),
    (lambda: Equal(Sum(z**i * Sum(z**-j, (j, 0, i)), (i, 0, oo)), 1), "ever higher order"),
    (lambda: Equal(Sum(z ** (j * (99 - j)), (j, 0, oo)), 1), "not linear"),
    (lambda: Equal(Sum(z ** -(j**2), (j, 0, oo)), 1), "not linear"),
    (lambda: Equal(Sum(u**j, (j, 0, oo)), 1 / (1 - u)), "ever higher order"),
    (lambda: Equal(Limit((-1) ** h * z**6, h), 0), "outside the language"),
    (lambda: Equal(Limit(h * z**6, h), 0), "outside the language"),
]


@pytest.mark.parametrize(("formula", "reason"), OUTSIDE, ids=[reason for _, reason in OUTSIDE])
@pytest.mark.parametrize("method", [Identity(), Checked(4)], ids=["proof", "check"])
def test_what_is_outside_gets_one_clear_line(formula, reason, method):
    message = refusal(formula, by=method)
    assert reason in message
    assert "\n" not in message
    assert len(message) < 240


def test_the_manual_states_the_limits_of_the_code():
    manual = (Path(__file__).parents[3] / "docs/reference/language.md").read_text("utf-8")
    table = manual.split("### Limits")[1].split("\n## ")[0]
    limits = [value for name, value in vars(size_limits).items() if name.startswith("MAX_")]
    assert limits
    assert all(f"| {limit:,} |" in table for limit in limits)


@pytest.mark.parametrize(
    "formula",
    [
        lambda: Equal(Sum(Sum(z ** (i + j), (j, 0, oo)), (i, 0, oo)), 1 / (1 - z) ** 2),
        lambda: Equal(Sum(w**i * Sum(t**j, (j, 0, i)), (i, 0, oo)), 1 / ((1 - w) * (1 - t * w))),
        lambda: Equal(Sum(z ** (j**2), (j, 0, oo)), 1 + Sum(z ** (j * (j + 2) + 1), (j, 0, oo))),
        lambda: Equal(Sum(f(k), (k, 0, oo)), z / ((1 - t) * (z - t))),
    ],
)
def test_an_infinite_sum_is_evaluated_where_its_terms_get_later(formula):
    assert status(formula, by=Checked(4)) == "checked"


@pytest.mark.parametrize(
    ("condition", "reason"), [(h >= 40, "false"), (Congruent(h, 4, 5), "periodic")]
)
def test_a_definition_hides_nothing_from_a_limit(condition, reason):
    hidden = step("Why.", lambda: Equal(E(h), Iverson(condition)), defines=[E])
    assert reason in refusal(lambda: Equal(Limit(z * E(h), h), 0), by=Checked(4), uses=[hidden])


@pytest.mark.parametrize(
    ("definitions", "names", "reason"),
    [
        (lambda: [Equal(alpha, beta + a(14, 7))], [alpha], "beta has no meaning"),
        (lambda: [Equal(alpha, beta + 1), Equal(beta, alpha)], [alpha, beta], "in a circle"),
        (lambda: [Equal(alpha, a(14, 7) / (x - z**3))], [alpha], "division by zero"),
        (lambda: [Equal(E(n), 1 / (n - 20))], [E], "division by zero (at n = 20)"),
        (lambda: [Equal(E(n), 1, where=E(n) > 0)], [E], "cannot stand in a range"),
        (
            lambda: [Equal(E(n), 1, where=n < 20), Equal(F(n), E(n))],
            [E, F],
            "range of its definition",
        ),
        (
            lambda: [Equal(E(n), 1, where=n < 20), Equal(0 * E(n), 0)],
            [E],
            "range of its definition",
        ),
        (lambda: [Equal(Symbol("r_1"), 2)], [Symbol("r_1")], "could be taken for r1"),
    ],
)
def test_a_definition_has_a_value_no_circle_and_a_look_of_its_own(definitions, names, reason):
    assert reason in refusal(definitions, defines=names)


def test_a_name_may_be_a_word(records):
    disc = Symbol("disc")
    lines = lambda: [Equal(disc, W**2), Equal(z * disc * (1 + t), z * W**2 * (t + 1))]  # noqa: E731
    assert claim("word", "", lines, defines=[disc]).status == "proved"
    assert r"z \cdot \mathrm{disc} \cdot (1 + t)" in records[0]["latex"]


def test_a_definition_may_use_an_earlier_one():
    both = step("Why.", lambda: [Equal(alpha, 1 - t), Equal(E(n), alpha**n)], defines=[alpha, E])
    assert status(lambda: Equal(E(n + 1), (1 - t) * E(n)), uses=[both]) == "proved"


@pytest.mark.parametrize(
    ("name", "tex"), [("y", "D_{%s}"), ("y", "z"), ("D", "y_{%s}"), ("a b", "y")]
)
def test_a_name_of_ones_own_cannot_be_misread(name, tex):
    with pytest.raises(ValueError, match="could be taken|write named"):
        named(name, tex)


def test_names_and_indices_of_ones_own_read_back():
    statement = Equal(Sum(factorial(own) * E(own), (own, 0, n)), named("star", "E^{*}"))
    assert deserialize(serialize(statement)) == statement


def test_conditions_cannot_be_joined_by_python():
    with pytest.raises(TypeError, match="join conditions by &"):
        claim("joined", "", lambda: Equal(n, 0, where=Congruent(n, 0, 3) and n > 0))


@pytest.mark.parametrize(
    "formula",
    [
        lambda: Equal(symbols.phi(1), phi(1)),
        lambda: Equal(symbols.psi(2) / symbols.f(1) * f(1), sympy.S(1) * symbols.psi(2)),
        lambda: Equal(symbols.D_star(3) + symbols.tau(4), STAR_BAND.det(3) + tau(4)),
        lambda: Equal(Walk([1, -1]).determinant(4), Det(Band([-z, 1, -z], 1), 4)),
        lambda: Equal(Band([-z, 1, -z], 1).characteristic_polynomial(), z**2 + X * (X - 1)),
        lambda: Equal(normal_form(z**3 / t), recall("roots").values[r1] + 0),
    ],
)
def test_the_library_works_inside_a_formula(formula):
    assert status(formula, by=Checked(0)) == "checked"


def test_series_says_what_to_import():
    with pytest.raises(ValueError, match="import it from smotzkin.symbols"):
        symbols.series(1 / (1 - Symbol("z", positive=True)), 3)
    with pytest.raises(ValueError, match="an exponent must be a number"):
        symbols.series(t**z, 3)
