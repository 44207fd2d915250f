"""Seeded random machines, against following their runs one move at a time."""

import random
from collections import Counter
from itertools import accumulate, product

import pytest
import sympy
from flint import fmpq, fmpq_poly, fmpz_poly

from smotzkin import Walk
from smotzkin.notation import D, X, h, z
from smotzkin.walk import F

ORDER = 9


def random_machine(seed):
    choose = random.Random(seed)
    states = range(choose.randint(1, 3))
    rises = choose.choice([[-1, 0, 1], [-1, 1], [-2, -1, 1], [-1, 0, 2], [-2, 2], [0, 1], [-1, 0]])
    lengths = choose.choice([[1], [1, 1, 2], [0, 1, 1], [0, 0, 1, 1, 2]])
    sources = [*states, *choose.choices(states, k=choose.randint(1, 4))]
    moves = [
        (state, (choose.choice(lengths), choose.choice(rises)), choose.choice(states))
        for state in sources
    ]
    return moves, choose.choice(states), choose.sample(states, choose.randint(1, len(states)))


def runs(moves, start, ends, height):
    """The runs within `height` by their length and last level."""
    useful = set(ends)
    for _ in moves:
        useful |= {source for source, _, target in moves if target in useful}
    found, going = Counter(), Counter({(start, 0, 0): 1})
    while going:
        onward = Counter()
        for (state, n, level), number in going.items():
            found[n, level] += number * (state in ends)
            for source, (length, rise), target in moves:
                is_inside = n + length < ORDER and 0 <= level + rise <= height
                if source == state and target in useful and is_inside:
                    onward[target, n + length, level + rise] += number
        going = onward
    return found


def accepted(seeds):
    for seed in seeds:
        try:
            yield pytest.param(Walk.from_moves(*random_machine(seed)), id=str(seed))
        except ValueError as error:
            assert "infinite" in str(error)


def flint(expr):
    return fmpz_poly([int(c) for c in reversed(sympy.Poly(expr, z).all_coeffs())])


def counted(walk, order, k, max_height=None):
    return flint(walk.series(order, k, max_height).removeO())


def residue(equation, series, order):
    value = fmpz_poly()
    for coefficient in sympy.Poly(equation, F).all_coeffs():
        value = (value * series + flint(coefficient)).truncate(order)
    return value


def expanded(expr, order):
    """A closed form's numerator and denominator as series, with the root that is positive at 0."""
    top, bottom = sympy.fraction(expr)
    roots = [power for power in top.atoms(sympy.Pow) if power.exp == sympy.S.Half]
    if not roots:
        return flint(top), flint(bottom)
    square = flint(roots[0].base)
    root = fmpq_poly([square[0].sqrt()])
    for e in range(1, order):
        root[e] = fmpq(square[e] - (root * root)[e]) / (2 * root[0])
    factor, rest = sympy.Poly(top.subs(roots[0], X), X).all_coeffs()
    return flint(factor) * root + flint(rest), flint(bottom)


def check_limit(walk, k, order=40):
    equation, series = walk.equation(k), counted(walk, order, k)
    assert equation.has(F) and not residue(equation, series, order)
    if sympy.degree(equation, F) <= 2:
        top, bottom = expanded(walk.closed_form(k), order)
        assert not (top - bottom * series).truncate(order)


@pytest.mark.parametrize("walk", [*accepted(range(70)), Walk([3, -1, -1]), Walk([-3, 1, 2])])
def test_counts_quotients_and_limits(walk):
    free, bounded = (runs(walk.moves, walk.start, walk.ends, height) for height in (60, 2))
    for k in range(4):
        assert [walk.count(n, k) for n in range(ORDER)] == [free[n, k] for n in range(ORDER)]
        within = fmpz_poly([bounded[n, k] for n in range(ORDER)])
        assert counted(walk, ORDER, k, max_height=2) == within
        top, bottom = map(flint, sympy.fraction(walk.generating_function(2, k)))
        assert not (top - bottom * within).truncate(ORDER)
    for k in 0, 2:
        check_limit(walk, k)


@pytest.mark.parametrize("walk", [*accepted(range(100, 120)), Walk([3, 0, -2]), Walk([1, -3])])
def test_the_determinants_are_those_of_the_matrix_and_obey_the_recurrence(walk):
    assert walk.determinant(3) == walk.matrix(3).to_DM().det().as_expr()
    order = sympy.degree(walk.characteristic_polynomial(), X)
    assert sympy.expand(walk.recurrence().lhs.subs(h, order).replace(D, walk.determinant)) == 0


@pytest.mark.parametrize(
    "walk",
    [
        *map(Walk, [[0], [1], [-1], [1, 0, 3], [-2, 0], [2, -2], [3, -3, 0], [(0, 1)], [(0, -1)]]),
        *map(Walk, [[1, 1, 0, 0, 0, -1], [1, (0, -1), -1], [(0, 2), -1], [(3, 2), (2, -1)]]),
        Walk([3, 1, 0, -2]),
        Walk({"u": 1, "h": 0, "d": -1}, avoid=["uudd", "udud", "hhh"]),
        Walk({"u": 1}, avoid=["u"]),
        Walk.from_moves([(0, 1, 0), (1, 1, 1)], 0, [1]),
        Walk.from_moves([(0, 1, 0)], 0, []),
        Walk.from_moves([(0, 1, 0), (0, -1, 0), (1, (0, 0), 1), (0, 0, 1)], 0, [0]),
        Walk.from_moves(
            [(0, 2, 0), (0, (0, -1), 0), (0, 0, 1), (1, (0, 1), 1), (1, -1, 1)], 0, [0, 1]
        ),
    ],
    ids=str,
)
def test_edges(walk):
    free = runs(walk.moves, walk.start, walk.ends, 60)
    for k in -1, 0, 1, 3:
        assert [walk.count(n, k) for n in range(ORDER)] == [free[n, k] for n in range(ORDER)]
        check_limit(walk, k)


def test_a_wide_band_on_a_higher_level():
    check_limit(Walk([4, 3, 0, -1, -4]), 1, order=120)


@pytest.mark.parametrize("steps", [[2, -3], [3, 1, 0, -2], [9, -1], [1, 2], [-1, 0], [2, (0, -1)]])
def test_one_state_with_an_open_end(steps):
    walk = Walk(steps)
    by_level = runs(walk.moves, walk.start, walk.ends, 80)
    totals = [sum(by_level[n, k] for k in range(81)) for n in range(ORDER)]
    assert [walk.count(n, None) for n in range(ORDER)] == totals
    check_limit(walk, None)


def test_words_are_avoided_however_they_overlap():
    choose, rises = random.Random(0), {"u": 1, "h": 0, "d": -1}
    words = ["".join(word) for word in product(rises, repeat=7)]
    heights = {word: list(accumulate(map(rises.get, word))) for word in words}
    for _ in range(25):
        avoid = ["".join(choose.choices("uuhdd", k=choose.randint(1, 4))) for _ in range(3)]
        allowed = (w for w in words if min(heights[w]) >= 0 and not any(a in w for a in avoid))
        ends, walk = Counter(heights[word][-1] for word in allowed), Walk(rises, avoid=avoid)
        assert [walk.count(7, k) for k in range(8)] == [ends[k] for k in range(8)]
        check_limit(walk, 0)
