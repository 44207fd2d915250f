"""The exceptions that one part of the package raises for another, or for the user."""

from smotzkin.plaintext import legible


class Undecided(Exception):
    """A statement could be neither proved nor refuted, or is not in the language of claims."""

    def __init__(self, reason: str, place: str = "") -> None:
        super().__init__(f"{reason} ({place})" if place else reason)
        self.reason = reason


class UndefinedName(Undecided):
    """A statement contains a name that has no definition."""


class ClaimError(Exception):
    """A claim is false or could not be decided.

    >>> from smotzkin.proof import agree
    >>> agree("1 + 1", [1 + 1], [3])
    Traceback (most recent call last):
    smotzkin.errors.ClaimError: check "1 + 1": false at place 0
      computed  2
      expected  3
    """

    def __str__(self) -> str:
        """Return the message in a form that can be printed on any console."""
        return legible(super().__str__())


class RecheckError(Exception):
    """Coq did not accept the proofs. The message says where, and which claims it concerns."""


class GateError(Exception):
    """The pages break a rule, or their code fails. Each line names a place and the cause."""


class UsageError(Exception):
    """A command cannot run as it was asked to, for a reason that is not in the pages."""
