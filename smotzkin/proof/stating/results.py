"""The results of the site's cards as plain SymPy, for a derivation to start from."""

from typing import Any

import sympy

from smotzkin.proof.printing.source import in_sympy
from smotzkin.proof.stating.premises import recall
from smotzkin.proof.syntax import trees
from smotzkin.proof.syntax.statements import Equal


def result_of(id: str, *left_sides: sympy.Expr) -> Any:
    """Fetch formulas from the site's claim `id` as plain SymPy, for a computation to start from.

    With one left side, such as `r1`, it returns the expression that this equals. With several, it
    returns a dictionary from each to its expression. With none, it returns all the claim's
    equations as a list. They hold on the claim's range. A copied snippet has the result in place of
    the call.

    >>> from smotzkin.notation import r1, r2
    >>> result_of("roots", r1)
    (t - 1)**2
    >>> result_of("roots", r1, r2)
    {r1: (t - 1)**2, r2: t*(W - t + 2)/2}
    >>> result_of("det-star-expansion")
    [Eq(D_star(h), -z**3*D(h - 2) + D(h - 1))]
    """
    lines = [list(map(in_sympy, line.ends().sides)) for line in lines_of(id, *left_sides)]
    if not left_sides:
        return [sympy.Eq(*sides, evaluate=False) for sides in lines]
    values = {side: line[-1] for side, line in zip(left_sides, lines, strict=True)}
    return values if left_sides[1:] else values.popitem()[1]


def lines_of(id: str, *left_sides: sympy.Expr) -> list[Equal]:
    """For each of the `left_sides`, the first statement of the claim `id` that gives its value.

    Without `left_sides`, it returns all statements of the claim.
    """
    lines = recall(id).statements
    starts = {trees.evaluated(side): line for line in lines[::-1] for side in line.sides[:-1]}
    for side in left_sides:
        if side not in starts:
            known = ", ".join(str(trees.evaluated(line.sides[0])) for line in lines)
            raise ValueError(f"no line of claim {id} starts with {side}; they start with {known}")
    return [starts[side] for side in left_sides] or list(lines)
