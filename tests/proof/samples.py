"""What several files of these tests use."""

import pytest
from sympy import Symbol

from smotzkin.notation import Equal, named, t, z
from smotzkin.proof import ClaimError, Identity, step
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.stating.claims import written

alpha, beta = Symbol("alpha"), Symbol("beta")
E, F = named("E", "E_{%s}"), named("F", "F_{%s}")
own = Symbol("s", integer=True)


def cube():
    return Equal(z**3, t * (1 - t) ** 2)


def prove(formula, method=None, known=()):
    """Run the method alone, without the evaluation that goes first in a build."""
    equations = [equation for statement in known for equation in statement.equations()]
    return Claim(written(formula), method or Identity(), equations).prove()


def refusal(formula, **options):
    with pytest.raises(ClaimError) as error:
        step("Why.", formula, **options)
    return str(error.value).removeprefix('step "Why.": ')


def status(formula, **options):
    return step("Why.", formula, **options).status
