"""A method or a claim that is called wrongly says what to write."""

import pytest
from sympy import Eq

from smotzkin.notation import Czu, Equal, Sum, U, a, f, g, k, n, t, z
from smotzkin.proof import Identity, Induction, Kernel, Uniqueness, step


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: step("Why.", lambda: Equal(U(n), n), defines=U), "defines must be a list"),
        (lambda: Identity(solve_for=f(k)), "solve_for must be a list"),
        (lambda: Identity(solve_for=[f]), r"such as \[g\(k - 1\)\]"),
        (lambda: Induction("n"), "needs an index"),
        (lambda: Induction(t), "needs an index"),
        (lambda: Induction(n, Eq(f(n), f(n - 1))), "as what is 0"),
        (lambda: Induction(n, Equal(f(n), f(n - 1))), "as what is 0"),
        (lambda: Induction(n, f(n) - a(n - 1, 0)), "must be a shift"),
        (lambda: Uniqueness([f, g]), "sequences of power series"),
        (lambda: Kernel([z]), "must be a dictionary"),
        (lambda: Kernel({Czu: z}), "must be a list"),
        (lambda: Kernel({Czu: [0]}), "must be a list"),
        (lambda: Sum(k, k), "index, low, high"),
        (lambda: Equal(f, 1), "without its indices"),
        (lambda: Equal(n, 1, where="n > 0"), "is text"),
    ],
)
def test_the_message_names_the_cause(call, reason):
    with pytest.raises((TypeError, ValueError), match=reason):
        call()
