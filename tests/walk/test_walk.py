"""The interface of `Walk`: its arguments, the form of its results, and its limits."""

import itertools
import pickle
import re

import pytest
from sympy import Integer, O, Poly, Symbol, evaluate, expand, fraction, sqrt, symbols

from smotzkin import Walk
from smotzkin.notation import D, Equal, X, h, z
from smotzkin.proof import Checked, ClaimError, claim
from smotzkin.walk import Delta, F, budget
from smotzkin.walk.counting import _cost
from smotzkin.walk.minors import System

UP_DOWN = {"u": 1, "d": -1}
UP_THEN_DOWN = [("p", (0, 1), "p"), ("p", 0, "q"), ("q", (0, -1), "q")]
y = Symbol("y")


def test_steps_are_any_integers_in_any_order():
    assert Walk(iter([Integer(-1), 1])) == Walk((1, -1))
    assert Walk([1, 0, 0, -1]).count(3) == 14
    assert Walk(UP_DOWN, mark={"u": 1}) == Walk(UP_DOWN, mark={"d": Integer(1)})


def test_steps_may_be_pairs_or_have_letters():
    assert Walk([(1, 1), [1, -1]]) == Walk({"u": 1, "d": -1}) == Walk([1, -1])
    assert Walk([(2, 0), 1]).steps == (1, (2, 0))
    assert repr(Walk([1, -1])) == "Walk(steps=(-1, 1))"
    assert Walk({"up": 1, "down": -1}, avoid=[["up", "up", "up"]]).count(8) == 9


def test_a_path_counts_once_for_each_run():
    moves = [("p", 0, "p"), ("p", 0, "q"), ("q", 0, "q")]
    assert Walk.from_moves(moves, "p", ["q", "q"]).count(5) == 5


def test_series_and_closed_forms_are_ordinary_expressions():
    assert Walk([1, -1]).series(4) == 1 + z**2 + O(z**4)
    assert Walk([1, 0, -1]).characteristic_polynomial() == X**2 + X * (z - 1) + z**2
    assert (Walk([1]).series(0), Walk([1]).series(3, k=5)) == (O(1, z), O(z**3))
    assert Walk([1, 1, -1]).closed_form() == (1 - sqrt(1 - 8 * z**2)) / (4 * z**2)
    assert Walk([1, -1]).count(4, 10**30) == Walk([(0, 1)]).count(-1) == 0


@pytest.mark.parametrize("walk", [Walk(UP_DOWN, avoid=["uuu"]), Walk(UP_DOWN, mark={"u": y + 2})])
def test_a_walk_survives_pickle_and_repr(walk):
    assert pickle.loads(pickle.dumps(walk)) == eval(repr(walk)) == walk != Walk(UP_DOWN)


def test_a_recurrence_holds_from_the_degree_of_its_polynomial_not_from_its_largest_lag():
    walk = Walk(UP_DOWN, avoid=["uu"])
    left = walk.recurrence().lhs
    assert left.atoms(Delta) == {Delta(h), Delta(h - 1)}
    assert Poly(walk.characteristic_polynomial(), X).degree() == 2
    holds = [expand(left.subs(h, at).replace(Delta, walk.determinant)) == 0 for at in (1, 2, 3)]
    assert holds == [False, True, True]


@pytest.mark.parametrize("k", [0, 1, None])
def test_a_low_height_is_solved_however_many_shapes_there_are(k):
    walk = Walk(UP_DOWN, avoid=["ud" * 7])
    top, bottom = (Poly(part, z) for part in fraction(walk.generating_function(2, k)))
    counted = Poly([walk.count(n, k, 2) for n in reversed(range(30))], z)
    assert (top - bottom * counted).rem(Poly(z**30)).is_zero


def test_a_long_fall_is_the_same_as_its_two_parts():
    split = machine(("p", 2, "p"), ("p", -4, "q"), ("q", (0, -3), "p"))
    assert Walk([2, -7]).generating_function(9) == split.generating_function(9) != 1
    assert Poly(Walk([2, -7]).equation(), F).degree() == 36


def test_the_answers_are_the_same_with_evaluation_off():
    def answers():
        walk = Walk({"u": 1, "d": -1, "h": (2, 0)}, mark={"ud": y, "d": y + 1, "h": 2})
        bounded = walk.matrix(3), walk.determinant(4), walk.generating_function(2)
        limit = walk.series(5), walk.equation(), walk.closed_form()
        return *bounded, walk.characteristic_polynomial(), walk.recurrence(), *limit

    with evaluate(False):
        unevaluated = answers()
    assert unevaluated == answers()
    claim("dyck", "Dyck", lambda: Equal(Walk([1, -1]).determinant(4), (1 - z**2) ** 2 - z**2))


def test_a_claim_does_not_take_its_determinants_for_those_of_the_paper():
    own = Walk([1, -1]).recurrence().lhs.atoms(D).pop().func
    claim("paper", "The paper's", lambda: Equal(D(2), 1 - 2 * z**3), by=Checked(3))
    with pytest.raises(ClaimError, match="undecided.*Delta"):
        claim("own", "A walk's", lambda: Equal(own(2), 1 - 2 * z**3), by=Checked(3))


def test_a_thousand_steps_of_span_eight_reach_the_greatest_length_and_height():
    for fall in range(9):
        wide = Walk(([*range(-fall, 9 - fall)] * 112)[:1000])._machine
        assert System(wide).expansion_cost(budget.MAX_HEIGHT) <= 1
        levels = range(0, budget.MAX_LENGTH * wide.rise + 1, 1000)
        assert max(_cost(wide, k, None, budget.MAX_LENGTH) for k in [*levels, None]) <= 1


@pytest.mark.parametrize(
    ("walk", "method"),
    [
        (Walk(UP_DOWN, mark={"ud": y}), "count"),
        (Walk(UP_DOWN, mark={"ud": y}), "determinant"),
        (Walk(UP_DOWN, ["ud" * 7]), "generating_function"),
        (Walk(UP_DOWN, ["ud" * 20]), "generating_function"),
        (Walk(range(-4, 5)), "equation"),
    ],
)
def test_a_refusal_names_the_largest_value_that_is_accepted(walk, method, monkeypatch):
    monkeypatch.setattr(budget, "BUDGET", budget.BUDGET / 100)  # so that the answer is quick
    with pytest.raises(ValueError, match="must be at most") as refusal:
        getattr(walk, method)(10**6)
    most = int(re.search(r"at most (\d+)$", str(refusal.value))[1])
    getattr(walk, method)(most)
    with pytest.raises(ValueError, match=f"at most {most}$"):
        getattr(walk, method)(most + 1)


def machine(*moves, start="p", ends=("p",)):
    return Walk.from_moves(moves, start, ends)


def peaks(weight):
    return Walk(UP_DOWN, mark={"ud": weight})


def dense(states, rises, length=1):
    choices = itertools.product(range(states), rises, range(states))
    moves = [
        (p, (length, rise), q)
        for p, rise, q in choices
        for _ in range(1 + (p * q + p * rise**2 + q * rise) % 3)
    ]
    return Walk.from_moves(moves, 0, [0])


@pytest.mark.parametrize(
    ("call", "error", "reason"),
    [
        (lambda: Walk([]), ValueError, "at least one step"),
        (lambda: Walk([1, -1.0]), TypeError, "a step must be an integer"),
        (lambda: Walk("1 -1"), TypeError, "list of integers"),
        (lambda: Walk(3), TypeError, "list of integers"),
        (lambda: Walk([5, -8]), ValueError, "too wide.*at most 12.*split"),
        (lambda: Walk([10**100]), ValueError, "too wide"),
        (lambda: Walk(itertools.repeat(1)), ValueError, "at most 1,000"),
        (lambda: Walk([1]).count(10**12), ValueError, "at most 2,000"),
        (lambda: Walk([1]).matrix(10**6), ValueError, "at most 300"),
        (lambda: Walk([1]).generating_function(-1), ValueError, "must not be negative"),
        (lambda: Walk([1]).generating_function(2.0), TypeError, "max_height must be an integer"),
        (lambda: Walk([1]).count(2, max_height=-1), ValueError, "must not be negative"),
        (lambda: Walk({1: 1, 0: 3, -1: 1}), TypeError, r"key 1 is no letter.*Walk\(\[1, 0, 0"),
        (lambda: Walk({"u": 1.5}), TypeError, "letter 'u', a step must be"),
        (lambda: Walk([(1, 2, 3)]), TypeError, r"not \(1, 2, 3\)"),
        (lambda: Walk([(-1, 1)]), ValueError, r"step \(-1, 1\) must not be negative"),
        (lambda: Walk([(10**9, 1)]), ValueError, "at most 20"),
        (lambda: Walk(UP_DOWN, avoid=["ux"]), ValueError, "unknown letter 'x' in .* 'ux'"),
        (lambda: Walk(UP_DOWN, avoid="ud"), TypeError, "must be a list of words"),
        (lambda: Walk(UP_DOWN, avoid=[""]), ValueError, "1 to 50 letters"),
        (lambda: Walk(UP_DOWN, avoid=["u" * 40, "d" * 40]), ValueError, "more than 50 states"),
        (lambda: Walk([1, -1], avoid=["ud"]), TypeError, "give the steps letters"),
        (lambda: machine(("p", 1)), TypeError, r"a move must be .* not \('p', 1\)"),
        (lambda: machine(("p", "u", "p")), TypeError, r"in the move \('p', 'u', 'p'\)"),
        (lambda: machine((["p"], 1, "p")), TypeError, r"in the move \(\[.p.\].*unhashable"),
        (lambda: machine(("p", 1, "p"), start="s"), ValueError, "unknown .* state 's'"),
        (lambda: machine(("p", 1, "p"), ends=["e"]), ValueError, "unknown .* state 'e'"),
        (lambda: machine(("p", 1, "p"), ends="p"), TypeError, "ends must be a list"),
        (lambda: Walk([(0, 0)]), ValueError, "infinite"),
        (lambda: Walk([(0, 2), (0, -3)]), ValueError, "infinite"),
        (lambda: machine(("p", (0, 1), "q"), ("q", (0, -1), "p")), ValueError, "infinite"),
        (lambda: machine(*UP_THEN_DOWN, ends=["q"]), ValueError, "infinite.*'p'.*'q'"),
        (lambda: peaks(Symbol("z")), ValueError, "word 'ud', a symbol cannot be called z"),
        (lambda: peaks(1 + Symbol("F", real=True)), ValueError, "cannot be called F"),
        (lambda: peaks(1.0), TypeError, "the float 1.0"),
        (lambda: peaks(0.5 * y), TypeError, "the float 0.5"),
        (lambda: peaks("y"), TypeError, r'Symbol\("y"\).*contain \'y\''),
        (lambda: peaks(y / 2), TypeError, "contain 1/2"),
        (lambda: peaks(1 / y), TypeError, "contain 1/y"),
        (lambda: peaks(Symbol("A", commutative=False)), TypeError, "contain A"),
        (lambda: peaks((1 + y) ** 10**9), ValueError, "degree of a weight must be at most 20"),
        (lambda: peaks(sum(symbols("a:d")) ** 20), ValueError, "terms in all weights"),
        (lambda: peaks(Symbol("h")).recurrence(), ValueError, "h another name"),
        (lambda: peaks(Symbol("X")).characteristic_polynomial(), ValueError, "X another name"),
        (lambda: peaks(y).count(2000), ValueError, "length must be at most"),
        (lambda: peaks(y).generating_function(300), ValueError, "max_height must be at most"),
        (lambda: Walk(UP_DOWN, mark={"ux": y}), ValueError, "letter 'x' in the marked word"),
        (lambda: Walk(UP_DOWN, mark=["ud"]), TypeError, "mark must map words to symbols"),
        (lambda: Walk([1, -1], mark={"ud": y}), TypeError, "give the steps letters"),
        (lambda: machine(*(("p", 1, "p", s) for s in symbols("a:e"))), ValueError, "at most 4"),
        (lambda: machine(("p", 1, "p", 0.5)), TypeError, "in the move .* the float 0.5"),
        (lambda: machine(("p", (0, 0), "p", y)), ValueError, "infinite"),
        (lambda: Walk([(0, 1), -1]).series(3, None), ValueError, "infinite.*max_height"),
        (lambda: Walk([(0, 1)]).count(1, None, 10**30), ValueError, "max_height must be at most"),
        (lambda: Walk([6, -6]).equation(), ValueError, "924 shapes"),
        (lambda: Walk({"u": 3, "d": -4}, ["udu"]).equation(), ValueError, "135 shapes"),
        (lambda: Walk(UP_DOWN, ["ud" * 7]).generating_function(300), ValueError, "at most"),
        (lambda: Walk([2, -3]).closed_form(), ValueError, "degree 10"),
        (lambda: Walk([(0, 1)]).count(1, 10**30), ValueError, "k must be at most"),
        (lambda: Walk(range(-4, 5)).equation(100), ValueError, "k must be at most"),
        (lambda: dense(5, [-2, -1, 1, 2]).equation(), ValueError, "shapes of minor"),
        (lambda: Walk({"u": 4, "e": 1, "h": 0, "d": -3}, ["hh"]).equation(), ValueError, "35"),
        (lambda: dense(5, [-2, -1, 1, 2]).count(2000), ValueError, "length must be at most"),
        (lambda: dense(2, [-2, -1, 0, 1, 2], 20).determinant(300), ValueError, "size"),
    ],
)
def test_refusals(call, error, reason):
    with pytest.raises(error, match=reason):
        call()
