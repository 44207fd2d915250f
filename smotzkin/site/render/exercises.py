"""Exercises. A page writes a solution as plain paragraphs and cells, and the build folds it."""

import re
from itertools import takewhile

import turbohtml
from turbohtml import Element

from smotzkin.errors import GateError

_AFTER_A_SOLUTION = "h1, h2, h3, h4, h5, h6, .footnote, .setup"


def fold_solutions(page: str) -> tuple[str, list[str]]:
    """Fold away the solution of each exercise in the HTML `page`.

    Return the new HTML and the ids of the exercises. A solution begins with a bold "Solution." and
    reaches to the next exercise or heading.

    >>> fold_solutions("<p><strong>Exercise 1.</strong> Count.</p>")
    Traceback (most recent call last):
    smotzkin.errors.GateError: exercise 1 needs one paragraph that starts with **Solution.**
    """
    tree = turbohtml.parse_fragment(page)
    anchors = [_fold(start, number) for start in tree.select("p") if (number := _number(start))]
    return tree.inner_html if anchors else page, anchors


def _fold(start: Element, number: str) -> str:
    """Wrap the exercise that begins at the paragraph `start` in a box, and fold its solution.

    The tree is changed in place, and the id of the box is returned. `GateError` is raised unless
    there is exactly one solution, with a cell of code in it.
    """
    following = (node for node in start.next_siblings if isinstance(node, Element))
    blocks = list(takewhile(lambda e: not (_number(e) or e.matches(_AFTER_A_SOLUTION)), following))
    solutions = [block for block in blocks if _bold_opening(block) == "Solution."]
    if len(solutions) != 1:
        raise GateError(f"exercise {number} needs one paragraph that starts with **Solution.**")
    solutions[0].children[0].decompose()
    anchor = f"exercise-{number}"
    start.wrap_siblings(Element("div", {"class": "exercise", "id": anchor}), until=blocks[-1])
    fold = solutions[0].wrap_siblings(Element("details", {"class": "solution"}))
    fold.insert_adjacent_html("afterbegin", "<summary>Solution</summary>")
    if not fold.select(".language-python"):
        raise GateError(f"the solution of exercise {number} needs a cell that checks it")
    return anchor


def _number(block: Element) -> str:
    """Return "3" if `block` is a paragraph that begins with a bold "Exercise 3", and else ""."""
    found = re.match(r"Exercise (\d+)", _bold_opening(block))
    return found[1] if found else ""


def _bold_opening(block: Element) -> str:
    """Return the bold words with which the paragraph `block` begins, or "" if there are none."""
    first = next(iter(block.children), None) if block.tag == "p" else None
    return first.text if isinstance(first, Element) and first.tag == "strong" else ""
