"""A solution is folded with its cells and outputs, and nothing after it is."""

import pytest
from bs4 import BeautifulSoup
from markdown import markdown

from smotzkin.errors import GateError
from smotzkin.site.render.elements import code_block
from smotzkin.site.render.exercises import fold_solutions

CELL = code_block("check", "check")


def folded(*blocks):
    html = markdown("\n\n".join(blocks), extensions=["footnotes"])
    return BeautifulSoup(fold_solutions(html)[0], "html.parser")


@pytest.mark.parametrize("end", ["## Next", "[^1]: A note.", ""])
def test_a_solution_reaches_to_the_next_exercise_or_heading(end):
    first = ["**Exercise 1.** Count.", "**Solution.** Three.", CELL, "So."]
    page = folded(*first, "**Exercise 2 (harder).** Prove.", "**Solution.**", CELL, end)
    assert [exercise["id"] for exercise in page.select(".exercise")] == ["exercise-1", "exercise-2"]
    solutions = [list(fold.stripped_strings) for fold in page.select(".exercise > details")]
    assert solutions == [["Solution", "Three.", "check", "So."], ["Solution", "check"]]


def test_a_solution_that_nothing_checks_is_refused():
    with pytest.raises(GateError, match="exercise 1 needs a cell"):
        folded("**Exercise 1.** Count.", CELL, "**Solution.** Three.")
