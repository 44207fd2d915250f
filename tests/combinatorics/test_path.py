import copy
import pickle
import re
import shutil
import subprocess
from itertools import product
from xml.etree import ElementTree

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from smotzkin import Path, Paths
from smotzkin.combinatorics.definition import classify
from smotzkin.combinatorics.tree import Tree

seeded = settings(derandomize=True, deadline=None, max_examples=40)
complete = st.builds(
    lambda m, seed: Paths(3 * m).random_element(seed), st.integers(0, 30), st.integers()
)


@pytest.mark.parametrize("reverse", [False, True])
def test_a_word_is_accepted_exactly_when_the_definition_holds(reverse):
    for word in ("".join(letters) for n in range(8) for letters in product("dhu", repeat=n)):
        if expected := classify(word, reverse):
            path = Path(word, reverse)
            assert (path.family, path.level, path.is_reverse) == (*expected, reverse)
        else:
            first = next(i for i in range(8) if not classify(word[:i], reverse))
            with pytest.raises(ValueError, match=f"at position {first}:"):
                Path(word, reverse)


@pytest.mark.parametrize(
    "typed", ["HUD", " h, u,d\r\n", "h\tu\xa0d", [0, 1, -1], sympy.Tuple(0, 1, -1), Path("hud")]
)
def test_ways_to_type_a_path(typed):
    assert str(Path(typed)) == "hud"


@pytest.mark.parametrize(
    ("steps", "reverse", "error", "message"),
    [
        ("hux", False, ValueError, "'x' at position 3: a step is h, u or d"),
        ("h d", False, ValueError, "position 2: a path never goes below level 0"),
        ("u", False, ValueError, "position 1: h and u must alternate"),
        ("uh", True, ValueError, "position 2: in a reverse path d and h must alternate"),
        ([0, 2], False, ValueError, "position 2: a step is 1, 0 or -1"),
        ([0, 1.0], False, TypeError, "position 2 must be an integer"),
        (5, False, TypeError, "a word or a list of steps, not int"),
        pytest.param("u" * (10**7 + 1), True, ValueError, "at most 10,000,000", id="long"),
    ],
)
def test_bad_paths(steps, reverse, error, message):
    with pytest.raises(error, match=message):
        Path(steps, reverse)


@seeded
@given(complete)
def test_paths_are_values(forward):
    for path in (forward, forward.reverse()):
        copies = [eval(repr(path)), pickle.loads(pickle.dumps(path)), copy.deepcopy(path)]
        assert {*copies, Path(list(path), path.is_reverse)} == {path}
    assert forward != forward.reverse()
    assert forward != str(forward)


@pytest.mark.parametrize("name", ["level", "family", "is_reverse", "colour"])
def test_paths_are_immutable(name):
    with pytest.raises(AttributeError):
        setattr(Path("hud"), name, 1)


@seeded
@given(complete)
def test_statistics_follow_from_the_heights(path):
    y, inner = path.heights(), range(len(path) - 1)
    assert y == tuple(classify(str(path)[:i])[1] for i in range(len(path) + 1))
    assert path.height() == max(y)
    assert path.peaks() == [i for i in inner if y[i] < y[i + 1] > y[i + 2]]
    assert path.valleys() == [i for i in inner if y[i] > y[i + 1] < y[i + 2]]
    assert path.returns_to_zero() == [i for i in range(1, len(y)) if y[i - 1] > y[i] == 0]
    assert path.reverse().heights() == y[::-1]
    assert path.reverse().reverse() == path


@pytest.mark.parametrize("m", range(13))
def test_cutting_gives_every_pair_of_parts_once(m):
    pairs = [
        pair
        for k, (forward, reverse) in product(range(13), ["ac", "bd"])
        for pair in product(Paths(m, k, forward), Paths(12 - m, k, reverse))
    ]
    assert sorted(path.cut(m) for path in Paths(12)) == sorted(pairs)


@pytest.mark.parametrize("path", [Path("hu"), Path("h"), Path("ud", reverse=True)])
def test_some_operations_need_a_complete_path(path):
    for operation in (path.reverse, path.to_tree, lambda: path.cut(1)):
        with pytest.raises(ValueError, match="only a complete path"):
            operation()


def test_a_cut_lies_on_the_path():
    for m in -1, 4:
        with pytest.raises(ValueError, match="between 0 and"):
            Path("hud").cut(m)


def ternary_trees(size):
    if size == 0:
        return [()]
    splits = (split for split in product(range(size), repeat=3) if sum(split) == size - 1)
    return [tree for split in splits for tree in product(*map(ternary_trees, split))]


@pytest.mark.parametrize("size", range(6))
def test_paths_and_trees_correspond(size):
    paths, trees = list(Paths(3 * size)), ternary_trees(size)
    assert sorted(map(Path.from_tree, trees)) == paths
    assert all(str(Path.from_tree(tree).to_tree()) == str(tree) for tree in trees)
    assert len({path.to_tree() for path in paths}) == len(trees)
    for path in paths:
        tree = path.to_tree()
        assert (Path.from_tree(tree), tree.size) == (path, size)
        assert tree == eval(repr(tree)) == path.reverse().to_tree()


def test_bad_trees():
    assert Path.from_tree([None, None, None]) == Path("hud")
    for call in (lambda: Path.from_tree(((), ())), lambda: Tree(Tree())):
        with pytest.raises(ValueError, match="0 or 3 children"):
            call()
    for call in (lambda: Path.from_tree("hud"), lambda: Tree(1, 2, 3)):
        with pytest.raises(TypeError, match="Tree"):
            call()
    tree = Tree()
    with pytest.raises(ValueError, match="at most 3,333,333"):
        for _ in range(20):
            tree = Tree(tree, tree, tree)


def test_a_tree_far_deeper_than_the_recursion_limit():
    size = 33334
    path = Path("hu" * size + "d" * size)
    tree = path.to_tree()
    twin = pickle.loads(pickle.dumps(tree))
    assert (twin == tree, hash(twin)) == (True, hash(tree))
    assert repr(tree).count("Tree") == 3 * size + 1
    assert Path.from_tree(twin) == path
    assert (path.height(), path.returns_to_zero()) == (size, [3 * size])
    assert (path._repr_svg_(), len(repr(path)) < 100) == (None, True)


@pytest.mark.parametrize("path", [Path(), Path("huhd"), Path("uudh", True), Path("hud" * 100)])
def test_pictures_pass_through_the_heights(path):
    points = [(len(path) - x if path.is_reverse else x, y) for x, y in enumerate(path.heights())]
    line = path.to_tikz().split("\\draw")[2].split(";")[0]
    assert re.findall(r"\((\d+),(\d+)\)", line) == [(str(x), str(y)) for x, y in points]

    commands = ElementTree.fromstring(path._repr_svg_())[0][1].get("d")
    x, y, drawn = 0, -max(path.height(), 1), []
    for run, drop in re.findall(r"[Mhl](-?\d+) ?(-?\d+)?", commands):
        x, y = x + int(run), y + int(drop or 0)
        drawn.append((x, -y))
    assert drawn == points


LONG = [Path("hud" * 11), Path("u" * 200, True), Path("hud" * 192), Path("u" * 10_000, True)]


@pytest.mark.parametrize("path", LONG, ids=len)
def test_a_long_tikz_picture_fits_a_page(path):
    run, rise = map(float, re.search(r"x=([\d.]+)mm, y=([\d.]+)mm", path.to_tikz()).groups())
    assert len(path) * run == pytest.approx(120, abs=0.1) and 0 < path.height() * rise < 120.1


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="no pdflatex on the PATH")
def test_tikz_pictures_compile(tmp_path):
    pictures = "\n\n".join(rf"\noindent{path.to_tikz()}" for path in [Path("hud" * 10), *LONG])
    head = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    (tmp_path / "paths.tex").write_text(f"{head}\n{pictures}\n\\end{{document}}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paths.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0 and "Overfull" not in run.stdout, run.stdout
