"""Splitting all integer values of some indices into finitely many cases.

A *case* writes each index as a linear form in *variables* that run over 0, 1, 2, ... For example, n
= 2p + 1 with p ≥ 0 is the case of the positive odd n. The variables reuse the symbols of the
indices, so this case is stored as n → 2n + 1.

On a case, the signs of the coefficients often settle a question: 2p + 1 ≥ 0 is true for every p. If
they do not, as for 2p − 3 ≥ 0, the *answer* is a `Split`, here into p = 0 and p → p + 1. Code that
needs a definite answer raises that split. `explore` catches it, and runs the code again on each
part. So the rules of the prover can be written as if every question had one answer.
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
    """A request to cut a case into `parts`, because the answer to a question varies within it.

    Each part is a pair of a variable and the linear form that replaces it.
    """

    def __init__(self, *parts: tuple[sympy.Symbol, Linear]) -> None:
        self.parts = parts


class Guess(Split):
    """A split that no question requires, but that may help a proof which is stuck.

    Such splits could go on for ever, so at most `MAX_GUESSES` may follow each other.
    """


Answer = bool | Split


class Case(NamedTuple):
    """A set of values of the indices, such as all n = 2p + 1 with p ≥ 0.

    `values` gives each index as a linear form in the `variables`, which run over 0, 1, 2, ... The
    variable that was split last comes last. `guesses` counts the `Guess` splits that led here.
    """

    values: Values
    variables: tuple[sympy.Symbol, ...]
    guesses: int = 0

    def part(self, index: sympy.Symbol, value: Linear) -> Case:
        """The smaller case in which the form `value` is substituted for the variable `index`."""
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
    """Call `attempt` on cases that cover all integer values of the `indices`, and list its results.

    At first, each index is either negative or not. Whenever `attempt` raises a `Split`, it is
    called again on each part. Results that are None are left out.

    A case writes each index in terms of a new variable that runs over 0, 1, 2, …. In this example
    `sure` raises the splits, and the integers from 2 on end up as the one case n + 2:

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
    """Return the answer if it is True or False, and raise it if it is a `Split`.

    `explore` catches the split, and asks again on each of the smaller cases.
    """
    if isinstance(answer, Split):
        raise answer
    return answer


def every(answers: Iterable[Answer]) -> Answer:
    """The logical "and" of answers: False if one is False, else the first `Split`, else True."""
    result: Answer = True
    for answer in answers:
        if answer is False:
            return False
        if result is True:
            result = answer
    return result


def some(answers: Iterable[Answer]) -> Answer:
    """The logical "or" of answers: True if one is True, else the first `Split`, else False."""
    return opposite(every(map(opposite, answers)))


def opposite(answer: Answer) -> Answer:
    """The logical "not" of an answer. A `Split` stays as it is."""
    return answer if isinstance(answer, Split) else not answer


def nonnegative(form: Linear) -> Answer:
    """Whether `form` ≥ 0 for all values of its variables (True), or for none (False).

    If that depends on the values, the answer is a `Split` that brings the question nearer to being
    settled. The index of a limit, `LARGE`, counts as larger than everything else.
    """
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
    """Whether `form` = 0 for all values of its variables or for none, or else a `Split`."""
    whole = form * lcm(*(int(c.q) for c in (form.constant, *form.slopes.values())))
    if form.slopes and int(whole.constant) % gcd(*map(int, whole.slopes.values())):
        return False
    return every([nonnegative(form), nonnegative(-form)])


def integral(form: Linear) -> Answer:
    """Whether `form` is always an integer or never, or else a `Split` into residue classes.

    For n/2, the split is into the even and the odd n.
    """
    for index in sorted(form.slopes, key=INDICES.index):
        if (modulus := int(form.slope(index).q)) > MAX_CASES:
            raise Undecided(f"it takes more than {MAX_CASES:,} cases")
        if modulus > 1:
            return Split(*((index, variable(index) * modulus + r) for r in range(modulus)))
    return bool(form.constant.q == 1)
