"""The picture of a path of any family."""

import re

import pytest

from smotzkin import Walk
from smotzkin.figures import walk_figure


@pytest.mark.parametrize("seed", range(5))
def test_the_path_belongs_to_the_family(seed):
    walk = Walk({"u": 1, "h": (2, 0), "d": -1}, avoid=["ud"])
    figure = walk_figure(walk, 20, "A path.", max_height=3, seed=seed)
    points = [(int(x), int(y)) for x, y in re.findall(r"\((\d+), (\d+)\)", figure.plain)]
    letters = {(1, 1): "u", (2, 0): "h", (1, -1): "d"}
    word = "".join(
        letters[x - a, y - b] for (a, b), (x, y) in zip(points, points[1:], strict=False)
    )
    assert (points[0], points[-1]) == ((0, 0), (20, 0))
    assert "ud" not in word and max(y for _, y in points) <= 3
    assert figure.html.count("<circle") == len(points)


def test_a_length_without_paths():
    with pytest.raises(ValueError, match="no path of length 5"):
        walk_figure(Walk([1, -1]), 5, "None.")
