"""The translator says what the card says, loses nothing of it, and refuses the rest."""

import pytest
import sympy
from sympy import Eq, Ne, Rational, Symbol, binomial, floor, oo

from smotzkin.notation import (
    Azu,
    Coefficient,
    Congruent,
    Contour,
    D,
    Det,
    Dots,
    Equal,
    Incongruent,
    Iverson,
    Limit,
    Member,
    Sum,
    U,
    a,
    f,
    h,
    i,
    k,
    n,
    named,
    r1,
    t,
    u,
    z,
)
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.ledger import proved
from smotzkin.proof.syntax.names import Named
from smotzkin.recheck.translate import translate, translate_all

CARDS = proved.load()


def in_coq(formula, defines=()):
    with sympy.evaluate(False):
        card = Claim([formula()], defines=defines)
    return translate("new", CARDS | {"new": card})


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (lambda: Equal(z - (t - 1), -2 * z), "z - (t - num 1) === - num 2 * z"),
        (lambda: Equal(z / (t * z) / t, 1 / z), "z / (t * z) / t === num 1 / z"),
        (lambda: Equal((-z) ** 2, -(z**2)), "(- z) ^ 2 === - z ^ 2"),
        (lambda: Equal((z**2) ** 3, z / Rational(1, 2)), "(z ^ 2) ^ 3 === z / (num 1 / num 2)"),
        (lambda: Equal(t ** Rational(-3, 2), 0), "sqrt t ^ (-3) === num 0"),
        (lambda: Equal(n / n, 1), "forall n : int, num n / num n === num 1"),
        (
            lambda: Equal(f(k / 2), 0),
            "forall k : int, provided (2 %| k)%R (f (k %/ 2)) === num 0",
        ),
        (lambda: Equal(f(floor(-k / 2)), 0), "forall k : int, f ((-1) * k %/ 2) === num 0"),
        (
            lambda: Equal(Sum(D(i / 2), (i, 0, i / 3)), 0),
            "forall i : int, Sum 0 (i %/ 3) "
            "(fun i : int => provided (2 %| i)%R (D (i %/ 2)))%value === num 0",
        ),
        (
            lambda: Equal(Sum(u**i, (i, 1, oo)), u),
            "for_small (fun u => InfiniteSum 1 (fun i : int => u ^ i)%value === u)",
        ),
        (
            lambda: Equal(sympy.factorial(n - 1), 1),
            "forall n : int, provided (0 <= n - 1)%R (num (factorial (n - 1))) === num 1",
        ),
        (lambda: Equal(Limit(t**h, h), 0), "Limit (fun h : int => t ^ h)%value === num 0"),
        (
            lambda: Equal(1 / (1 + t), 1 - t + Dots()),
            "begins_with (num 1 / (num 1 + t)) [:: num 1; - t]%value",
        ),
        (
            lambda: Equal(Iverson(sympy.Or(Eq(k, 0), Ne(k, 1))), 1),
            "forall k : int, num (iverson ((k == 0) || (k != 1))%R) === num 1",
        ),
        (
            lambda: Equal(a(n, 0), 0, where=[n < 0, Incongruent(n, k - 1, 3)]),
            "forall k n : int, n < 0 -> ~~ (3 %| n - (k - 1)) -> num (a n 0) === num 0",
        ),
    ],
)
def test_a_formula_is_written_out_as_it_stands(formula, expected):
    assert in_coq(formula).lines == [f"({expected})"]


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        (lambda: Equal(D(h), D(h)), "compared with itself"),
        (lambda: Equal(sympy.sin(z), 0), "sin has no definition"),
        (lambda: Equal(sympy.Float(0.5) * z, 0), "has no definition"),
        (lambda: Equal(Symbol("n") + 1, 0), "n has no definition"),
        (lambda: Equal(type("D", (Named,), {"tex": "E_{%s}"})(0), 1), "D has no definition"),
        (lambda: Equal(z + Dots(), z), "Dots has no definition"),
        (lambda: Equal(z, 1 - (t + t**60) + Dots()), "Dots has no definition"),
        (lambda: Equal(t + u, t + Dots()), "Dots has no definition"),
        (lambda: Equal(Coefficient(z, 1, z * u), 0), "Coefficient has no definition"),
        (lambda: Equal(Contour(Azu / z, z), 1), "Contour has no definition"),
        (lambda: Equal(Det(z, h), 1), "z is not a matrix"),
        (lambda: Equal(Sum(t, (t, 0, 1)), 1), "Sum has no definition"),
        (lambda: Equal(f(t), 1), "t is not an integer"),
        (lambda: Equal(binomial(n, k / n), 1), "not an integer"),
        (lambda: Equal(Member("hx", a(2, 0))), "not an integer"),
        (lambda: Equal(sympy.Function("f")(0), 1), "f has no definition"),
        (lambda: Equal(f(k), 1, where=sympy.true), "True is not a condition"),
        (lambda: Equal(f(k), 1, where=Congruent(k / 2, 0, 3)), "a range has a fraction"),
    ],
)
def test_what_the_definitions_do_not_cover_is_refused(formula, reason):
    with pytest.raises(NotImplementedError, match=reason):
        in_coq(formula)


def test_a_name_brings_its_definition_with_its_range_after_those_that_it_uses():
    found = in_coq(lambda: Equal(U(2), 2 - t)).names
    assert list(found) == ["mu3", "mu2", "U"]
    assert found["U"].startswith("Definition U (i : int) : value := provided (i >= 0) ")


@pytest.mark.parametrize("name", [r1, Symbol("num"), Symbol("k"), Symbol("y := z. Axiom y")])
def test_a_card_cannot_redefine_a_name(name):
    with pytest.raises(NotImplementedError, match="no definition"):
        in_coq(lambda: Equal(name, 1), defines=[name])


def test_a_card_may_define_a_sequence_of_its_own():
    E = named("E", "E_{%s}")
    assert in_coq(lambda: Equal(E(h), z**h), [E]).names == {
        "E": "Definition E (h : int) : value := z ^ h."
    }


def test_every_line_must_have_indices_in_its_range():
    [line] = in_coq(lambda: Equal(f(k), 0, where=[k > n, n > k])).ranges
    assert line == "(exists k n : int, (k > n) && (n > k))"


def test_a_printed_line_must_be_refuted_at_natural_numbers():
    card = Claim([Equal(f(0), 1)], printed=[Equal(f(k), 0, where=k < 5)])
    [printed] = translate("slip", {"slip": card}).printed
    assert printed == "(forall k : int, k < 5 -> k >= 0 -> f k === num 0)"


def test_a_card_that_cannot_be_stated_is_left_out_with_the_reason():
    stated, refused = translate_all({"roots": CARDS["roots"], "odd": Claim([Equal(z, z)])})
    assert (list(stated), refused) == (["roots"], {"odd": "a side is compared with itself"})
