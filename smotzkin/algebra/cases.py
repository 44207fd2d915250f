"""Case distinctions over all integers.

A case writes each index as a linear form in variables that run over 0, 1, 2, ... So a question such
as "is n ≥ 2k?" is easy: the signs of the coefficients answer it for the whole case, or else the
case is cut into parts, by a substitution each, and the question is asked again.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from math import gcd, lcm
from typing import NamedTuple, TypeVar

import sympy

from smotzkin.algebra.letters import INDICES, LARGE
from smotzkin.algebra.linear import Linear, Values, number, variable
from smotzkin.errors import Undecided

MAX_CASES = 3000  # in one call of `explore`
MAX_GUESSES = 16
Result = TypeVar("Result")


class Split(Exception):
    """The answer differs within the case, which must be cut into `parts`, each a substitution."""

    def __init__(self, *parts: tuple[sympy.Symbol, Linear]) -> None:
        self.parts = parts


class Guess(Split):
    """A split that is tried in case it helps. At most `MAX_GUESSES` may follow each other."""


Answer = bool | Split


class Case(NamedTuple):
    """The indices as linear forms in `variables`, which end with the one most recently split."""

    values: Values
    variables: tuple[sympy.Symbol, ...]
    guesses: int = 0

    def part(self, index: sympy.Symbol, value: Linear) -> Case:
        """The part of the case where the variable `index` is `value`."""
        if not {index, *value.slopes} <= set(self.variables):
            raise Undecided(
                "the terms of a sum would have to be split into cases by the index of summation, "
                "for instance to see that no denominator is 0, and only free indices can be split"
            )
        values = {name: form.replace(index, value) for name, form in self.values.items()}
        others = tuple(v for v in self.variables if v != index)
        return Case(values, (*others, index) if value.slopes else others, self.guesses)


def explore(
    indices: Sequence[sympy.Symbol], attempt: Callable[[Case], Result | None]
) -> list[Result]:
    """Run `attempt` on cases that cover all integer values of `indices`; collect what it returns.

    >>> from smotzkin.algebra.letters import n
    >>> def from_two_on(case):
    ...     return case.values[n].as_expr() if sure(nonnegative(case.values[n] - 2)) else None
    >>> explore([n], from_two_on)
    [n + 2]
    """
    signs = [(-variable(v) - 1, variable(v)) for v in indices]
    stack = [Case(dict(zip(indices, s, strict=True)), tuple(indices)) for s in product(*signs)]
    results = []
    for _ in range(MAX_CASES):
        case = stack.pop()
        try:
            if (result := attempt(case)) is not None:
                results.append(result)
        except Split as split:
            if isinstance(split, Guess):
                case = case._replace(guesses=case.guesses + 1)
            if case.guesses > MAX_GUESSES:
                break
            stack.extend(case.part(*part) for part in reversed(split.parts))
        if not stack:
            return results
    raise Undecided("splitting the range into cases does not settle it")


def sure(answer: Answer) -> bool:
    """The answer, if it is the same on the whole case. Otherwise raise the split for `explore`."""
    if isinstance(answer, Split):
        raise answer
    return answer


def every(answers: Iterable[Answer]) -> Answer:
    """Whether all hold. If one fails on the whole case, no split is asked for."""
    result: Answer = True
    for answer in answers:
        if answer is False:
            return False
        if result is True:
            result = answer
    return result


def some(answers: Iterable[Answer]) -> Answer:
    """Whether at least one holds."""
    return opposite(every(map(opposite, answers)))


def opposite(answer: Answer) -> Answer:
    """The answer to the negated question."""
    return answer if isinstance(answer, Split) else not answer


def nonnegative(form: Linear) -> Answer:
    """Whether `form` ≥ 0. The index of a limit is taken to be arbitrarily large."""
    if form.slope(LARGE):
        return bool(form.slope(LARGE) > 0)
    slopes = sorted(form.slopes.items(), key=lambda pair: (pair[1], INDICES.index(pair[0])))
    rises, falls = (any(c > 0 for _, c in slopes), any(c < 0 for _, c in slopes))
    if not (falls if form.constant >= 0 else rises):
        return bool(form.constant >= 0)
    down, up = slopes[0][0], slopes[-1][0]
    if rises and falls:  # up ≥ down, or down > up: Euclid's algorithm on the slopes
        both = variable(up) + variable(down)
        return Split((up, both), (down, both + 1))
    index = up if rises else down
    return Split((index, number(0)), (index, variable(index) + 1))


def zero(form: Linear) -> Answer:
    """Whether `form` = 0."""
    whole = form * lcm(*(int(c.q) for c in (form.constant, *form.slopes.values())))
    if form.slopes and int(whole.constant) % gcd(*map(int, whole.slopes.values())):
        return False
    return every([nonnegative(form), nonnegative(-form)])


def integral(form: Linear) -> Answer:
    """Whether `form` is an integer."""
    for index in sorted(form.slopes, key=INDICES.index):
        if (modulus := int(form.slope(index).q)) > MAX_CASES:
            raise Undecided(f"it takes more than {MAX_CASES:,} cases")
        if modulus > 1:
            return Split(*((index, variable(index) * modulus + r) for r in range(modulus)))
    return bool(form.constant.q == 1)
