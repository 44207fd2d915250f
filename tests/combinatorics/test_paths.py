import pickle
from collections import Counter, defaultdict
from functools import cache
from itertools import combinations, islice, product
from math import comb
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from smotzkin import Path, Paths
from smotzkin.combinatorics.definition import classify
from smotzkin.combinatorics.heights import final_height, number_of_falls, spell
from smotzkin.combinatorics.sampling import rotated, shuffled

seeded = settings(derandomize=True, deadline=None, max_examples=40)
sets = st.builds(Paths, st.integers(0, 200), st.integers(0, 40), st.sampled_from("abcd")).filter(
    bool
)
families = pytest.mark.parametrize("family", "abcd")


@cache
def words_by_definition(n):
    found = defaultdict(list)
    for letters, reverse in product(product("dhu", repeat=n), (False, True)):
        found[classify("".join(letters), reverse)].append("".join(letters))
    return found


def chi_squared(counts, cells):
    expected = counts.total() / cells
    return sum(count**2 for count in counts.values()) / expected - counts.total()


@families
def test_small_sets_match_the_definition(family):
    for n, k in product(range(9), range(-1, 10)):
        paths, words = Paths(n, k, family), words_by_definition(n)[family, k]
        expected = [Path(word, reverse=family in "cd") for word in words]
        assert list(paths) == expected
        assert (paths.cardinality(), len(paths), bool(paths)) == (len(words),) * 2 + (bool(words),)
        assert [paths.unrank(i) for i in range(len(words))] == expected
        assert [paths.rank(word) for word in words] == list(range(len(words)))


@pytest.mark.parametrize(
    "paths", [Paths(21), Paths(20, 2, "b"), Paths(19, 4, "c"), Paths(18, 1, "d")]
)
def test_listing_with_shared_tails(paths):
    words = list(map(str, paths))
    assert words == sorted(set(words))
    assert len(words) == paths.cardinality()
    assert {classify(word, paths.family in "cd") for word in words} == {(paths.family, paths.k)}


def test_listing_is_lazy():
    first, second = islice(Paths(300000), 2)
    assert (str(first), str(second)) == ("hud" * 100000, "hud" * 99998 + "huhdud")


@seeded
@given(sets, st.data())
def test_rank_inverts_unrank_and_keeps_the_order(paths, data):
    ranks = [data.draw(st.integers(0, paths.cardinality() - 1)) for _ in range(2)]
    first, second = map(paths.unrank, ranks)
    assert classify(str(first), first.is_reverse) == (paths.family, paths.k)
    assert [paths.rank(first), paths.rank(second)] == ranks
    assert (first < second) == (ranks[0] < ranks[1])


def test_membership():
    assert Path("hud") in Paths(3)
    assert "H U D" in Paths(3)
    assert Path("") not in Paths(0, 0, "c")
    for other in (Path("huh"), Path("hudhud"), Path("udh", reverse=True), "udh", "x", 3, None):
        assert other not in Paths(3)


@families
def test_every_path_has_the_same_number_of_random_choices(family):
    reverse = family in "cd"
    for n, k in product(range(12), range(12)):
        if paths := Paths(n, k, family):
            end, reached = final_height(family, k), Counter()
            for falls in combinations(range(n + 1), number_of_falls(reverse, n, 0, end)):
                steps = b"".join(b"-" if i in falls else b"+" for i in range(n + 1))
                for offset in range(end + (2 if reverse else 1)):
                    walk = rotated(reverse, steps, offset)
                    reached[None if walk is None else spell(walk.decode(), reverse)] += 1
            rejected = reached.pop(None, 0)
            assert reached == {str(path): n + 1 for path in paths}
            assert rejected <= 3 * reached.total()


def test_shuffles_are_uniform():
    random = Random(0)
    counts = Counter(shuffled(7, 3, random) for _ in range(7000))
    assert len(counts) == comb(7, 3)
    assert chi_squared(counts, len(counts)) < 73  # 34 degrees of freedom, p = 0.0001


@pytest.mark.parametrize("paths", [Paths(9), Paths(9, 1, "b"), Paths(7, 1, "c"), Paths(6, 1, "d")])
def test_random_paths_are_uniform(paths):
    random = Random(0)
    counts = Counter(paths.random_element(random) for _ in range(3000))
    assert set(counts) == set(paths)
    assert chi_squared(counts, len(paths)) < 48  # at most 17 degrees of freedom, p = 0.0001


@seeded
@given(sets, st.integers())
def test_random_paths_are_valid_and_repeatable(paths, seed):
    path = paths.random_element(seed)
    assert (len(path), classify(str(path), path.is_reverse)) == (paths.n, (paths.family, paths.k))
    assert path == paths.random_element(seed)


def test_unseeded_paths_differ():
    assert Paths(300).random_element() != Paths(300).random_element()


def test_sets_are_values():
    assert pickle.loads(pickle.dumps(Paths(6))) == Paths(6, 0, "a") != Paths(6, 0, "c")
    with pytest.raises(AttributeError):
        Paths(6).n = 9


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Paths(3.0), TypeError, "n must be an integer"),
        (lambda: Paths(3, 0, "ab"), ValueError, "family must be"),
        (lambda: Paths(4).random_element(), ValueError, "is empty"),
        (lambda: Paths(-3).random_element(), ValueError, "is empty"),
        (lambda: Paths(3).random_element(0.5), TypeError, "seed must be an integer"),
        (lambda: Paths(6).unrank(3), ValueError, "below the cardinality"),
        (lambda: Paths(6).unrank(-1), ValueError, "at least 0"),
        (lambda: Paths(6).rank("hud"), ValueError, r"is in Paths\(n=3"),
        (lambda: Paths(6).rank(0), TypeError, "a Path or a word"),
        (lambda: len(Paths(300)), OverflowError, "use cardinality"),
        (lambda: iter(Paths(3 * 10**7)), ValueError, "at most 10,000,000"),
        (lambda: Paths(3 * 10**7).random_element(), ValueError, "at most 10,000,000"),
        (lambda: Path("u" * 10_001, True).to_tikz(), ValueError, "at most 10,000"),
        (lambda: Paths(5001).unrank(0), ValueError, "at most 5,000"),
        (lambda: Paths(5001).rank("hud" * 1667), ValueError, "at most 5,000"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()
