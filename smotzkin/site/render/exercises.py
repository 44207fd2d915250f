"""Exercises, whose solutions a page writes as plain paragraphs and cells, and the site folds."""

import re

from smotzkin.errors import GateError
from smotzkin.site.render.markup import folded

_END = r'<p><strong>Exercise \d|<h[1-6]|<div class="footnote"|\Z'
_EXERCISE = re.compile(rf"<p><strong>Exercise (?P<number>\d+).*?(?={_END})", re.DOTALL)
_SOLUTION = re.compile(r"<p><strong>Solution\.</strong>\s*")


def fold_solutions(page: str) -> str:
    """The HTML `page` with each solution folded, up to the next exercise or heading.

    >>> fold_solutions("<p><strong>Exercise 1.</strong> Count.</p>")
    Traceback (most recent call last):
    smotzkin.errors.GateError: exercise 1 needs one paragraph that starts with **Solution.**
    """
    return _EXERCISE.sub(_exercise, page)


def anchors(page: str) -> list[str]:
    """The ids of the exercises on a folded `page`.

    >>> anchors('<div class="exercise" id="exercise-1">')
    ['exercise-1']
    """
    return re.findall(r'<div class="exercise" id="([^"]*)">', page)


def _exercise(match: re.Match[str]) -> str:
    number = match["number"]
    task, *solutions = _SOLUTION.split(match[0])
    if len(solutions) != 1:
        raise GateError(f"exercise {number} needs one paragraph that starts with **Solution.**")
    if 'class="language-python' not in solutions[0]:
        raise GateError(f"the solution of exercise {number} needs a cell that checks it")
    solution = folded("Solution", f"<p>{solutions[0]}".removeprefix("<p></p>"), "solution")
    return f'<div class="exercise" id="exercise-{number}">{task}{solution}</div>\n'
