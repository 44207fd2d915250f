"""The notebook "Any steps" gives the right answers when its list of steps is changed."""

from itertools import accumulate, product

import nbformat
import pytest
from sympy import cbrt, sqrt, symbols

from smotzkin.site.read.pages import ROOT

z, F = symbols("z F")


def run_with(steps):
    notebook = nbformat.read(ROOT / "docs/beyond/any-steps.ipynb", as_version=4)
    given, *others = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    assert given == "steps = [1, -2]"
    names = {"steps": steps}
    exec("\n".join(others), names)
    return names


def listed(steps, length):
    paths = product(steps, repeat=length)
    return sum(sum(path) == 0 == min(accumulate(path, initial=0)) for path in paths)


@pytest.mark.parametrize(
    ("steps", "equation", "growth"),
    [
        ([1, -2], 1 - F + z**3 * F**3, 3 / cbrt(4)),
        ([2, -2], 1 - F + z**2 * F**2, 2),
        ([1, 0, 0, -1], 1 - F + 2 * z * F + z**2 * F**2, 4),
        ([1, 1, -1], 1 - F + 2 * z**2 * F**2, 2 * sqrt(2)),
        ([2, 1, -1, -2], (1 - z * F + z**2 * F**2) ** 2 - F * (1 - z * F) ** 2, 4),
    ],
)
def test_it_finds_the_equation_the_counts_and_the_growth(steps, equation, growth):
    found = run_with(steps)
    assert (found["equation"] - equation).expand() == 0
    assert found["counts"][:7] == [listed(steps, length) for length in range(7)]
    assert found["growth"].equals(growth)


@pytest.mark.parametrize(
    ("steps", "cause"),
    [([0, -1], "no rise"), ([], "no rise"), ([2, 0], "no fall"), ([1.5, -1], "integer")],
)
def test_it_says_what_is_wrong_with_a_list(steps, cause):
    with pytest.raises(ValueError, match=cause):
        run_with(steps)
