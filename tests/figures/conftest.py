"""One figure of each kind, at the size that the site uses, and a page that shows them all."""

from pathlib import Path as File

import pytest
from sympy import Rational, sqrt, symbols

import smotzkin
from smotzkin import Path, Paths, a, figures
from smotzkin.combinatorics.machine import FORWARD, REVERSE

ASSETS = File(smotzkin.__file__).parent / "site/theme/assets/smotzkin"
CAPTION = 'A caption where 0 < t & "<b>" isn\'t markup.\n\nIt has two paragraphs.'
SCHEMES = """
body { margin: 16px; font: 16px sans-serif; background: var(--md-default-bg-color) }
[data-md-color-scheme=default] { --md-default-bg-color: #fff; color: #212121 }
[data-md-color-scheme=slate] { --md-default-bg-color: #1e2129; color: #bfc1c6 }
"""


@pytest.fixture(scope="session")
def explored_paths():
    return [Path("huhdudhuhuhudhuhudddd"), *map(Paths(21).random_element, range(11))]


@pytest.fixture(scope="session")
def bounded_counts():
    """For each h, the numbers of paths of length 0, 3, ..., 33 that stay below level h."""
    rows = {h: zip(range(34), FORWARD.counts(below=h), strict=False) for h in range(2, 14)}
    return {h: [row["a", 0] for n, row in rows[h] if n % 3 == 0] for h in rows}


@pytest.fixture(scope="session")
def samples(explored_paths, bounded_counts):
    z = symbols("z")
    band = {-1: -(z**2), 0: 1, 1: -2 * z, 2: z**2}
    ts, third = [Rational(i, 120) for i in range(61)], Rational(1, 3)
    roots = {
        "r₁": [(t, (1 - t) ** 2) for t in ts],
        "r₂": [(t, t * (2 - t + sqrt(4 * t - 3 * t**2)) / 2) for t in ts],
        "r₃": [(t, t * (2 - t - sqrt(4 * t - 3 * t**2)) / 2) for t in ts],
    }
    errors = {f"t = 1/{q}": [(h, Rational(2, q) ** h) for h in range(1, 31)] for q in (4, 8, 20)}
    partial = [Paths(8, 1), Paths(8, 2, "b"), Paths(8, 2, "c"), Paths(9, 1, "d")]
    heights = {
        h: Rational(bounded_counts[h + 1][-1] - bounded_counts[h][-1], a(33, 0))
        for h in range(2, 12)
    }
    return {
        "gallery": figures.gallery(Paths(9), CAPTION),
        "partial": figures.gallery(
            [paths.random_element(1) for paths in partial],
            CAPTION,
            [f"family {paths.family}, level {paths.k}" for paths in partial],
        ),
        "forward": figures.machine_diagram(FORWARD, CAPTION),
        "reverse": figures.machine_diagram(REVERSE, CAPTION),
        "last_a": figures.last_step(FORWARD, "a", CAPTION),
        "last_c": figures.last_step(REVERSE, "c", CAPTION),
        "counts": figures.count_table(a, "a", range(19), range(10), CAPTION),
        "table": figures.table(["h", "<b>"], [(2, 1 - 2 * z**3), (3, "<b>")], CAPTION),
        "band": figures.band_expansion(
            [[band.get(j - i, 0) for j in range(6)] for i in range(6)], CAPTION
        ),
        "roots": figures.line_plot(roots, "t", "root", CAPTION, [(third, 4 / 9, "t = 1/3")]),
        "errors": figures.line_plot(errors, "h", "error", CAPTION, log=True),
        "bars": figures.bar_plot(heights, "height", "share of the paths", CAPTION),
        "trees": figures.paths_with_trees(Paths(9), CAPTION),
        "cut": figures.cut_figure(explored_paths[0], 12, CAPTION),
        "cut_explorer": figures.cut_explorer(
            explored_paths, 12, lambda family, n, k: len(Paths(n, k, family)), CAPTION
        ),
        "limit_explorer": figures.limit_explorer(
            bounded_counts, [a(3 * n, 0) for n in range(12)], CAPTION
        ),
    }


@pytest.fixture
def open_figures(new_tab, samples, tmp_path):
    """A function that opens all the samples from a file. A script error fails the test."""
    tabs = []

    def open_page(scheme="default", width=375, **options):
        file = tmp_path / "figures.html"
        file.write_text(
            '<!doctype html><html lang="en"><meta charset="utf-8"><title>Figures</title>'
            f'<style>{SCHEMES}</style><link rel="stylesheet" href="{ASSETS.as_uri()}/figures.css">'
            f'<script src="{ASSETS.as_uri()}/widgets.js"></script>'
            f'<body data-md-color-scheme="{scheme}"><main><h1>Figures</h1>'
            + "".join(figure._repr_html_() for figure in samples.values()),
            encoding="utf-8",
        )
        tabs.append(tab := new_tab("file:", width, **options))
        tab.goto(file.as_uri())
        return tab

    yield open_page
    assert [fault for tab in tabs for fault in tab.faults] == []
