import re
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Matrix, symbols

from smotzkin import Path, Paths, Walk, a, figures, notation
from smotzkin.combinatorics.machine import FORWARD, MACHINES
from smotzkin.figures.axes import HEIGHT, MAX_INTERVALS, axis
from smotzkin.figures.svg import formula, tag


def parse(figure):
    return ElementTree.fromstring(figure._repr_html_())


def points(polyline):
    return [tuple(map(int, point.split(","))) for point in polyline.get("points").split()]


def test_figures_are_small_named_and_on_one_line(samples):
    for name, figure in samples.items():
        html, root = figure._repr_html_(), parse(figure)
        assert len(html.encode()) < 22_000, name
        assert "\n" not in html
        assert (root.tag, root.get("class")) == ("figure", "sm-figure")
        assert root[-1].text == root.get("aria-label") == " ".join(figure.caption.split())
        assert str(figure).endswith(figure.caption)
        assert " at 0x" not in repr(figure)


def test_attributes_keep_both_kinds_of_quote():
    value = '"it\'s" <&>'
    assert ElementTree.fromstring(tag("b", title=value)).get("title") == value


def test_formulas():
    z, n = symbols("z n")
    written = [formula(value) for value in (-2 * z, z**12 - 1, 2 * 3**n)]
    assert written == ["−2z", "z¹² − 1", "2·3^n"]


def test_a_reverse_path_is_drawn_from_the_right():
    root = parse(figures.gallery([Path("hu"), Path("uud", reverse=True)], ""))
    forward, reverse = root.iter("polyline")
    assert points(forward) == [(0, 2), (1, 2), (2, 1)]
    assert points(reverse) == [(3, 2), (2, 1), (1, 0), (0, 1)]
    assert "stroke-dasharray" in reverse.attrib.keys() - forward.attrib.keys()


@pytest.mark.parametrize(
    "recurrence",
    [
        "a(n, k) = b(n−1, k−1) + a(n−1, k+1)",
        "b(n, k) = a(n−1, k) + b(n−1, k+1)",
        "c(n, k) = c(n−1, k−1) + d(n−1, k)",
        "d(n, k) = d(n−1, k−1) + c(n−1, k+1)",
    ],
)
def test_last_steps_show_the_terms_of_a_recurrence_but_no_equation(recurrence):
    figure = figures.last_step(MACHINES[recurrence[0]], recurrence[0], "")
    terms = recurrence.split(" = ")[1].split(" + ")
    assert [label.text for label in parse(figure).iter("text") if "(" in label.text] == terms
    assert "=" not in figure.plain + "".join(parse(figure).itertext())


def test_blocks_cover_the_diagonal_and_a_marked_entry_is_circled():
    matrix = Matrix(3, 3, range(1, 10))
    figure = figures.block_determinant(matrix, {"A": 2, "B": 1}, "", marked=[(3, 2)])
    first, second, circle = (
        [float(box.get(side)) for side in ("x", "y", "width", "height")]
        for box in parse(figure).iter("rect")
    )
    assert first[2:] == second[:2] == [2 * side for side in second[2:]]
    x, y, width, height = circle
    assert [
        entry.text
        for entry in parse(figure).iter("text")
        if 0 < float(entry.get("x")) - x < width and 0 < float(entry.get("y")) - y < height
    ] == ["8"]


def test_without_its_svg_tags_a_picture_reads_as_its_description(samples):
    """Jupyter removes them from a notebook that is not trusted, and keeps the text."""
    root = parse(samples["forward"])
    (labels,) = root.findall("div[@style='font-size:0']")
    root.remove(labels)
    assert "".join(root.itertext()).startswith("[Picture: start in state a; state a: step h")
    assert not list(root.iter("text"))


def test_count_tables_dim_exactly_the_zeros(samples):
    cells = parse(samples["counts"]).iter("td")
    counts = [a(n, k) for n in range(19) for k in range(10)]
    assert [(int(cell.text), "class" in cell.attrib) for cell in cells] == [
        (count, count == 0) for count in counts
    ]


def test_an_expansion_has_alternating_signs_and_strikes_out_the_right_entries():
    figure = figures.band_expansion([[0, 2, 3], [4, 5, 6], [7, 8, 9]], "")
    assert figure.plain.endswith("= − 2 · minor(1, 2) + 3 · minor(1, 3)")
    struck = [group for group in parse(figure).iter("g") if group.get("opacity")]
    assert ["".join(group.itertext()) for group in struck] == ["", "·358", "·269"]
    figure = figures.band_expansion([[1, 2, 3], [4, 5, 6], [0, 7, 8]], "", along="column")
    assert figure.plain.endswith("= 1 · minor(1, 1) − 4 · minor(2, 1)")


@settings(derandomize=True, deadline=None)
@given(st.lists(st.integers(-(10**4), 10**4), min_size=1), st.integers(-30, 5), st.booleans())
def test_an_axis_holds_its_values_and_a_few_distinct_ticks(digits, exponent, widen):
    values = [digit * 10.0**exponent for digit in digits]
    drawn = axis(values, widen=widen)
    assert all(-1e-6 <= drawn.share(value) <= 1 + 1e-6 for value in [*values, *drawn.ticks])
    assert 2 <= len(set(drawn.ticks.values())) == len(drawn.ticks) <= MAX_INTERVALS + 2


def test_a_logarithmic_plot_straightens_a_geometric_sequence():
    curve = [(h, Fraction(1, 1000**h)) for h in range(11)]
    root = parse(figures.line_plot({"error": curve}, "h", "y", "", log=True))
    assert points(next(root.iter("polyline"))) == [(200 * h, 200 * h) for h in range(11)]
    assert "10⁻³⁰" in root.itertext()


def test_bars_are_in_proportion():
    root = parse(figures.bar_plot({2: Fraction(1, 4), 1: 1}, "x", "y", ""))
    assert [float(bar.get("height")) for bar in root.iter("rect")] == [HEIGHT, HEIGHT / 4]


def test_different_trees_look_different():
    root = parse(figures.paths_with_trees(Paths(12), ""))
    trees = [svg for svg in root.iter("svg") if svg.get("aria-label").startswith("Ternary")]
    assert len({tree[0].get("d") for tree in trees}) == a(12, 0)
    assert {(len(tree.findall("circle")), tree[1].get("d").count("M")) for tree in trees} == {
        (4, 9)
    }


def test_an_overshoot_is_not_shown_as_locked():
    html = figures.limit_explorer({1: [1, 4, 12, -5]}, [1, 3, 12, 55], "")._repr_html_()
    assert re.findall(r"width:(\d+)%", html) == ["100", "75", "100", "0"]
    assert html.count("sm-locked") == 2
    assert "first error is at z³" in html


@pytest.mark.parametrize(
    ("draw", "arguments", "message"),
    [
        (figures.gallery, ([], ""), "no paths"),
        (figures.gallery, (Paths(6), "", ["one"]), "3 paths but 1 labels"),
        (figures.cut_figure, (Path("hud"), 4, ""), "between 0 and"),
        (figures.cut_figure, (Path("udh", True), 1, ""), "forward path"),
        (figures.last_step, (FORWARD, "c", ""), "no move"),
        (figures.table, (["n"], [(1, 2)], ""), "row 1 has 2 entries"),
        (figures.band_expansion, ([[1, 2]], ""), "square"),
        (figures.block_determinant, ([[1]], {"A": 2}, ""), "add up to 1"),
        (figures.block_determinant, ([[1]], {"A": 1}, "", [(0, 1)]), "between 1 and 1"),
        (figures.line_plot, ({"f": []}, "", "", ""), "needs a point"),
        (figures.line_plot, ({"f": [(1, 0)]}, "", "", "", (), True), "logarithmic"),
        (figures.bar_plot, ({1: float("nan")}, "", "", ""), "not finite"),
        (figures.paths_with_trees, ([Path("hud" * 201)], ""), "at most 600"),
        (figures.cut_explorer, ([Path(), Path("hud")], 0, None, ""), "one length"),
        (figures.walk_figure, (Walk([1, -1]), 5, ""), "no path of length 5"),
        (figures.limit_explorer, ({1: [1]}, [1, 1], ""), "as long as"),
    ],
)
def test_refusals(draw, arguments, message):
    with pytest.raises(ValueError, match=message):
        draw(*arguments)


def test_a_machine_shows_its_states_and_the_letters_of_its_moves():
    root = parse(figures.machine_diagram(MACHINES["c"], ""))
    assert sorted(label.text for label in root.iter("text")) == [*"cddh", "start", "u", "u"]


def test_the_parts_of_a_cut_meet():
    head, tail = map(points, parse(figures.cut_figure(Path("hud"), 2, "")).iter("polyline"))
    assert (head, tail) == ([(0, 2), (1, 2), (2, 1)], [(3, 2), (2, 1)])


def test_a_table_carries_maths_in_its_header_cells_and_caption():
    z = symbols("z")
    table = figures.table(["h", "$D^*_h$"], [(0, 1), (2, 1 - z**3)], "For $h < 3$.")
    maths = [span.text for span in parse(table).iter("span")]
    assert maths == [r"\(D^*_h\)", r"\(1\)", r"\(1 - z^{3}\)", r"\(h < 3\)"]
    assert str(table).splitlines()[::3] == ["h   D^*_h", "For h < 3."]


def test_a_path_alone_has_the_colour_of_its_direction():
    for path in (Path("hu"), Path("ud", reverse=True)):
        (line,) = parse(figures.gallery([path], "")).iter("polyline")
        (colour,) = re.findall(r"#\w{6}", line.get("style"))
        assert colour in path._repr_svg_()


@pytest.mark.parametrize("seed", range(5))
def test_the_path_that_is_drawn_for_a_walk_belongs_to_it(seed):
    walk = Walk({"u": 1, "h": (2, 0), "d": -1}, avoid=["ud"])
    root = parse(figures.walk_figure(walk, 20, "", max_height=3, seed=seed))
    (corners,) = map(points, root.iter("polyline"))
    letters = {(1, -1): "u", (2, 0): "h", (1, 1): "d"}  # y points down
    word = "".join(letters[x - u, y - v] for (u, v), (x, y) in pairwise(corners))
    ground = max(y for _, y in corners)
    assert (corners[0], corners[-1]) == ((0, ground), (20, ground))
    assert "ud" not in word and ground <= 3 and len(list(root.iter("circle"))) == len(corners)


def test_a_member_of_a_sequence_is_typeset_in_a_table():
    assert r"\(D^{*}_{1}\)" in figures.table(["name"], [[notation.D_star(1)]], "").html
