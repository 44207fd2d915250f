"""Paths and walks that earlier releases pickled. The files hold the bytes that they wrote."""

import pickle
from pathlib import Path as File

import pytest

from smotzkin import Path, Paths, Walk


@pytest.mark.parametrize("name", ["walk_as_steps.pickle", "walk_as_moves.pickle"])
def test_a_stored_pickle_loads_equal_and_usable(name):
    path, reverse, paths, walk = pickle.loads(File(__file__).with_name(name).read_bytes())
    fresh = {Path("huhudd"), Path("uudh", reverse=True), Paths(9, 1, "b"), Walk([1, 0, 0, -2])}
    assert {path, reverse, paths, walk} == fresh
    assert (path.to_tree().size, reverse.level, len(list(paths)), walk.count(3)) == (2, 1, 18, 9)
