"""Case distinctions, against trying every point of a box."""

from collections import Counter
from itertools import product

from hypothesis import given
from hypothesis import strategies as st
from sympy import Eq, Ge, Gt, Le, Lt, Ne

from smotzkin.algebra.cases import explore, sure
from smotzkin.notation import Congruent, Incongruent, k, n
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.prover.rules.indices import holds

BOX = 6
small = st.integers(-3, 3)
forms = st.builds(lambda p, q, r: p * n + q * k + r, small, small, small)
conditions = st.one_of(
    st.builds(
        lambda r, f: r(f, 0, evaluate=False), st.sampled_from([Eq, Ne, Ge, Gt, Le, Lt]), forms
    ),
    st.builds(
        lambda r, f, m: r(f, 0, m),
        st.sampled_from([Congruent, Incongruent]),
        forms,
        st.integers(2, 3),
    ),
)


def points_of(case):
    for values in product(range(BOX + 1), repeat=len(case.variables)):
        at = dict(zip(case.variables, values, strict=True))
        forms = (case.values[index] for index in (n, k))
        yield tuple(int(f.constant + sum(c * at[v] for v, c in f.slopes.items())) for f in forms)


@given(st.lists(conditions, min_size=1, max_size=2))
def test_the_cases_hold_each_point_of_the_range_once(where):
    cases = explore([n, k], lambda case: case if sure(holds(tuple(where), case.values)) else None)
    covered = Counter(p for case in cases for p in points_of(case) if max(map(abs, p)) <= BOX)
    box = product(range(-BOX, BOX + 1), repeat=2)
    assert covered == Counter(p for p in box if all(map(Point({n: p[0], k: p[1]}).meets, where)))
