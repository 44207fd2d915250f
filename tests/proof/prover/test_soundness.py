"""Whatever a method proves of a random claim is true for an evaluator of the tests' own.

The methods run alone, without the evaluation that goes first in a build. SMOTZKIN_CASES sets how
many claims are tried.
"""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import product
from random import Random

import pytest
import sympy

from smotzkin import notation
from smotzkin.algebra import cases
from smotzkin.errors import Undecided
from smotzkin.notation import k, n
from smotzkin.proof import Checked, ClaimError, Identity, step
from smotzkin.proof.prover.account import account
from smotzkin.proof.prover.rules.decide import on_each_case, reducer_with
from smotzkin.proof.syntax import names, nodes, trees

from ..plain_values import NoValue, Place, TooFar
from ..random_claims import CASES, LATE, every_method, flawed_chain, random_claim

VALUES = [-17, *range(-2, 5), 7, *LATE, 17]


def counterexample(seed, values=VALUES):
    """A line and a place at which it is false or lacks a value."""
    lines, defines = random_claim(seed).statements, random_claim(seed).defines
    definitions = {line.sides[0].name: line for line in lines[: len(defines)]}
    for line in lines:
        indices = [index for index in (n, k) if line.has(index)]
        points = list(product(values, repeat=len(indices)))
        for point in Random(seed).sample(points, min(len(points), 40)):
            at = {n: 0, k: 0} | dict(zip(indices, point, strict=True))
            if not Place(at, definitions).holds(line):
                return line, at
    return None


def is_proved(claim, method):
    try:
        return bool(replace(claim, method=method).prove())
    except Undecided:
        return False


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(cases, "MAX_CASES", 80)  # or a few claims would take most of the time


def test_what_a_method_proves_is_true():
    proved, others = 0, every_method()
    for seed in range(CASES):
        claim = random_claim(seed)
        methods = claim.method, others[seed % len(others)]
        if method := next((method for method in methods if is_proved(claim, method)), None):
            assert not counterexample(seed), f"seed {seed}, by {method.name}"
            proved += 1
    assert 0.35 * CASES < proved < 0.65 * CASES


def test_the_premises_that_a_card_names_are_enough_for_its_proof():
    dropped = kept = 0
    for claim in (claim for claim in map(random_claim, range(2 * CASES)) if claim.known):
        with suppress(Undecided):
            needed = account(claim.prove(), [{known} for known in claim.known]).equations
            premises = [known for known in claim.known if known in needed]
            assert is_proved(replace(claim, known=premises), claim.method)
            dropped, kept = dropped + len(claim.known) - len(premises), kept + len(premises)
    assert dropped > 0
    assert kept > 0


def normal_forms(side, where, facts, end):
    """The cases of the range, cut twice more where that may help, each with its form."""

    def as_det(part):
        return notation.Det(part.band, *part.args) if getattr(part, "name", "") == "Det" else part

    def attempt(case):
        reducer = reducer_with(facts, end)
        form = reducer.form(side, case.values)
        if case.guesses < 2 and (splits := reducer.splits_for(form.top)):
            raise cases.Guess(*splits[0].parts)
        return trees.replace(form.as_expr(), as_det)

    try:
        forms = on_each_case(side, where, attempt)
    except Undecided:
        return []
    if forms:
        require_cover([case for case, _ in forms], where)
    return forms


def indices_at(case, values):
    inside = Place(dict(zip(case.variables, values, strict=True)), {})
    return inside, {index: int(inside(form.as_expr())) for index, form in case.values.items()}


def require_cover(found, where):
    """Near the origin, each point of the range is in a case."""
    near = ((case, at) for case in found for at in product(range(3), repeat=len(case.variables)))
    covered = [indices_at(*pair)[1] for pair in near]
    for point in product(range(-2, 3), repeat=len(covered[0])):
        at = dict(zip(covered[0], point, strict=True))
        assert (at in covered) == all(map(Place(at, {}).meets, where)), f"{at} for {where}"


def compare_normal_forms(seed):
    """How many values agree. A wrong rule shows here even if no claim happens to fit it."""
    claim, chance, compared = random_claim(seed), Random(seed), 0
    try:
        link = claim.check().goals[-1]
    except Undecided:
        return 0
    if claim.defines or link.left not in claim.statements[0].sides:  # no plain equation
        return 0
    facts, end = Identity().facts([link], claim.known), (None, "last", "first")[seed % 3]
    for side in link[:2]:
        for case, form in normal_forms(side, link.where, facts, end)[:8]:
            inside, at = indices_at(case, chance.choices([0, 1, 2, 5], k=len(case.variables)))
            try:
                value = Place(at, {})(side)
            except (NoValue, ZeroDivisionError, TooFar):
                continue
            assert not value + -1 * inside(form), f"seed {seed}, at {at}"
            compared += 1
    return compared


def test_a_normal_form_has_the_value_of_its_formula():
    assert sum(map(compare_normal_forms, range(CASES))) > 2 * CASES


def test_the_evaluation_of_a_build_finds_what_brute_force_finds():
    refuted = 0
    for seed in range(CASES):
        claim = replace(random_claim(seed), method=Checked(1))
        with suppress(Undecided):
            found = bool(claim.refute())
            if found or not claim.check().sort:  # series may differ past the terms that it computes
                assert found == bool(counterexample(seed, range(-2, 2))), f"seed {seed}"
            refuted += found
    assert refuted > 0.1 * CASES


def is_inside(flaw, scope):
    """Does the range in the words of a card, up to what it quotes of others, contain the flaw?"""
    own = scope.split(";")[0].translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789"))
    box = {name: (low, high) for low, name, high in re.findall(r"(-?\d+) ≤ (\w) ≤ (\d+)", own)}
    spans = ((box.get(index.name, (value, value)), value) for index, value in flaw.at.items())
    bounds = re.findall(r"series up to ([zt])(-?\d+)", own)
    return all(int(low) <= value <= int(high) for (low, high), value in spans) and all(
        flaw.order <= int(power) * (3 if letter == "t" else 1) for letter, power in bounds
    )


def test_no_flaw_inside_the_range_on_a_card_gets_through(records):
    passed = 0
    for seed in range(CASES):
        statement, bound, flaw = flawed_chain(seed)
        with suppress(ClaimError):
            checked = step("So far.", lambda s=statement: s, by=Checked(bound))
            assert not is_inside(flaw, scope := records[-1]["scope"]), f"seed {seed}"
            passed += 1
            step("Then.", lambda: notation.Equal(n + n, 2 * n), uses=[checked])
            assert f"(checked: {scope})" in records[-1]["scope"]
    assert 0.1 * CASES < passed < 0.7 * CASES


def test_the_claims_come_from_the_whole_language():
    lines = sympy.Tuple(*(line for seed in range(400) for line in random_claim(seed).statements))
    found = {names.head(part) for part in lines.atoms(sympy.Basic)}
    words = {getattr(notation, word) for word in notation.__all__ if word in vars(nodes)}
    words |= {sympy.binomial, sympy.factorial, sympy.floor, sympy.And, sympy.Or, sympy.Not}
    assert (words | names.POWER_SERIES | names.LETTERS) - found == set()
