"""The evaluator finds the definition of a name by itself, and refuses what it does not know."""

import pytest
from sympy import Xor

from smotzkin.errors import Undecided
from smotzkin.notation import k, n, named
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.evaluator.named_values import named_value
from smotzkin.proof.syntax.nodes import Node
from smotzkin.proof.syntax.statements import Equation

E, F = named("E", "E_{%s}"), named("F", "F_{%s,%s}")


@pytest.mark.parametrize(
    ("definitions", "member", "value"),
    [
        ([Equation(E(n), n**2)], E(7), 49),
        ([Equation(E(2 * n), n), Equation(E(2 * n + 1), -n)], E(7), -3),
        ([Equation(E(2 * n), n), Equation(E(2 * n + 1), -n)], E(-3), 2),
        ([Equation(E(n + 1), 2 * E(n), (n >= 0,)), Equation(E(0), n - n + 1)], E(5), 32),
        ([Equation(F(n - k, 3 - k), 10 * n + k)], F(4, 1), 62),
        ([Equation(E(n), k), Equation(E(n), n)], E(3), 3),
    ],
)
def test_a_name_gets_the_value_of_the_first_definition_that_fits(definitions, member, value):
    assert Point({n: 100, k: 100}, definitions).value(member) == value


@pytest.mark.parametrize(
    ("definition", "member"),
    [
        (Equation(E(2 * n), n), E(7)),
        (Equation(E(n), n, (n < 7,)), E(7)),
        (Equation(E(n**2), n), E(7)),
        (Equation(E(n + k), n), E(7)),
        (Equation(F(n, n), n), F(1, 2)),
    ],
)
def test_a_definition_that_does_not_fit_gives_no_value(definition, member):
    with pytest.raises(Undecided, match="outside the range of its definition"):
        Point({}, [definition]).value(member)


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: named_value(E, (1,), 24),
        lambda: Point({}).value(Node(1)),
        lambda: Point({n: 1}).meets(Xor(n > 0, n > 5)),
    ],
)
def test_nothing_unknown_gets_a_value(attempt):
    with pytest.raises(Undecided, match="does not know"):
        attempt()
