"""How a claim was decided, in a few sentences."""

from collections.abc import Sequence

from smotzkin.proof.argument import Argument
from smotzkin.proof.rules.decide import Proof


def narrate(argument: Argument, proofs: Sequence[Proof]) -> str:
    """The method's idea."""
    return argument.method.idea()
