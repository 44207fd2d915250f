"""Marks, weights and open ends, against listing every word or following every run."""

import random
from collections import defaultdict
from itertools import accumulate, product

import pytest
import sympy
from sympy import ZZ, Poly, Symbol, symbols

from smotzkin import Walk
from smotzkin.notation import D, X, h, z
from smotzkin.walk import F

x, y = symbols("x y")
RING = ZZ[z, x, y].ring
WEIGHTS = [1, 1, -1, 2, 0, y, -y, x, y - 1, x * y, y**2]
ORDER = 7


def truncated(polynomial, order=ORDER):
    return RING({powers: c for powers, c in polynomial.items() if powers[0] < order})


def counted(walk, k, max_height=None, order=ORDER):
    return RING(walk.series(order, k, max_height).removeO())


def listed(letters, avoid, mark):
    """Each allowed word as its last level, its height and its weight."""
    for word in ("".join(w) for n in range(ORDER) for w in product(letters, repeat=n)):
        levels = list(accumulate(map(letters.get, word), initial=0))
        if min(levels) >= 0 and not any(factor in word for factor in avoid):
            weight = RING(z) ** len(word)
            for (factor, value), place in product(mark.items(), range(len(word))):
                weight *= RING(value) if word.startswith(factor, place) else 1
            yield levels[-1], max(levels), weight


def followed(moves, start, ends, height):
    """The total weight of the runs within `height`, by their last level."""
    found, going = defaultdict(lambda: RING(0)), {(start, 0): RING(1)}
    while going:
        onward = defaultdict(lambda: RING(0))
        for (state, level), total in going.items():
            found[level] += total * int(state in ends)
            for source, (length, rise), target, weight in moves:
                if source == state and 0 <= level + rise <= height:
                    onward[target, level + rise] += truncated(total * RING(weight * z**length))
        going = {place: total for place, total in onward.items() if total}
    return found


def check_quotient(walk, k, within):
    top, bottom = map(RING, sympy.fraction(walk.generating_function(2, k)))
    assert counted(walk, k, max_height=2) == within
    assert not truncated(top - bottom * within)


def check_equation(walk, k, order=10):
    series, value = counted(walk, k, order=order), RING(0)
    equation = Poly(walk.equation(k), F)
    for coefficient in equation.all_coeffs():
        value = truncated(value * series + RING(coefficient), order)
    assert equation.degree() > 0 and not value
    if equation.degree() <= 2:
        check_closed_form(walk.closed_form(k), series, order)


def check_closed_form(form, series, order):
    """At x = −3, y = 5, the form is the series with an error of the order of z^`order`."""
    point = {x: -3, y: 5, z: sympy.Float(10, 500) ** -9}
    error = (form - series.as_expr()).xreplace(point)
    assert abs(error) < sympy.Rational(1, 10 ** (5 * order))


@pytest.mark.parametrize("seed", range(10))
def test_marked_and_forbidden_words(seed):
    choose = random.Random(seed)
    letters = dict(zip("udh", choose.choice([[1, -1], [1, -1, 0], [2, -1], [1, -2]]), strict=False))

    def word(most):
        return "".join(choose.choices([*letters], k=choose.randint(1, most)))

    avoid = [word(2) + word(2) for _ in range(choose.randint(0, 1))]
    mark = {word(3): choose.choice([x, y, y, 1 - y, -2, 0]) for _ in range(2)}
    walk, words = Walk(letters, avoid, mark), list(listed(letters, avoid, mark))
    for k in 0, 1, None:
        ending = [(top, weight) for level, top, weight in words if k in (level, None)]
        assert counted(walk, k) == sum(weight for _, weight in ending)
        check_quotient(walk, k, sum(weight for top, weight in ending if top <= 2))
    check_equation(walk, choose.choice([0, 1, None]))


@pytest.mark.parametrize("seed", range(8, 24))
def test_weighted_machines(seed):
    choose = random.Random(seed)
    states = range(choose.randint(1, 3))
    rises = choose.choice([[-1, 0, 1], [-1, 1], [-2, -1, 1], [-1, 2], [0, 1]])
    instant = choose.choice([-1, 1])  # moves of length 0 all go one way, so no loop is level

    def step():
        length = choose.choice([0, 1, 1, 1, 2])
        return length, choose.choice(rises) if length else instant

    sources = [*states, *choose.choices(states, k=choose.randint(2, 4))]
    moves = [(s, step(), choose.choice(states), choose.choice(WEIGHTS)) for s in sources]
    start, ends = choose.choice(states), choose.sample(states, choose.randint(1, len(states)))
    walk = Walk.from_moves(moves, start, ends)
    high, low = followed(moves, start, ends, 32), followed(moves, start, ends, 2)
    check_quotient(walk, 1, low[1])
    check_quotient(walk, None, sum(low.values()))
    assert RING(walk.determinant(2)) == walk.matrix(2).to_DM(ZZ[z, x, y]).det()
    first = sympy.degree(walk.characteristic_polynomial(), X)
    assert not RING(walk.recurrence().lhs.subs(h, first).replace(D, walk.determinant))
    for k in 0, 2:
        assert counted(walk, k) == high[k]
    check_equation(walk, choose.choice([0, 2]))
    if walk._machine.climbing:
        for method in lambda k: walk.count(3, k), walk.equation, walk.closed_form:
            with pytest.raises(ValueError, match="infinite"):
                method(None)
    else:
        assert counted(walk, None) == sum(high.values())
        check_equation(walk, None)


def test_marks_at_a_low_height_with_too_many_shapes():
    letters, mark = {"u": 1, "d": -1}, {"ud" * 7: 2, "udu": y}
    walk = Walk(letters, mark=mark)
    with pytest.raises(ValueError, match="more than 500 shapes"):
        walk.recurrence()
    check_quotient(walk, 1, sum(w for k, top, w in listed(letters, [], mark) if k == 1 and top < 3))


def test_an_equation_whose_numerator_passes_through_more_than_500_shapes():
    mark = {"u": y, "uddu": y, "uuuu": x, "ddud": x}
    check_equation(Walk({"u": 1, "d": -2}, ["udu"], mark), 0, order=16)


def test_occurrences_may_overlap_and_contain_each_other():
    walk = Walk({"u": 1}, mark={"uu": y, "uuu": x, ("u", "u"): 3})
    assert walk.count(5, None) == (3 * y) ** 4 * x**3


def test_counts_are_integers_unless_the_moves_have_symbols():
    assert type(Walk({"u": 1, "d": -1}, mark={"ud": sympy.Integer(2)}).count(4)) is int
    marked = Walk({"u": 1, "d": -1}, mark={"ud": Poly(y + 1)})
    assert [marked.count(n) for n in (-1, 0, 2)] == [0, 1, y + 1]
    assert all(isinstance(marked.count(n), sympy.Expr) for n in (-1, 0, 1))


def test_weights_that_cancel_are_no_move():
    loops = [("p", (0, 0), "p", y), ("p", (0, 0), "p", -y), ("p", 30, "p", 0)]
    walk = Walk.from_moves([("p", 1, "p"), ("p", -1, "p"), *loops], "p", ["p"])
    assert walk.equation() == Walk([1, -1]).equation()


@pytest.mark.parametrize("name", ["h", "X", "t", "y0"])
def test_a_symbol_is_the_callers_own_whatever_its_name(name):
    own = Symbol(name, positive=True)
    assert Walk({"h": 0}, mark={"h": own}).generating_function(0) == 1 / (1 - own * z)
