"""Counts put into words, such as the summary with which a build ends."""

from collections.abc import Sequence

from smotzkin.proof.ledger.verdict import Verdict


def counted(number: int, noun: str) -> str:
    """A number with its noun."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def tally(entries: Sequence[Verdict]) -> tuple[int, int, int]:
    """How many claims are proved, how many checked, and how many of either kind are corrected."""
    proved = sum(entry["status"] == "proved" for entry in entries)
    return proved, len(entries) - proved, sum(bool(entry["misprint"]) for entry in entries)


def summary_line(entries: Sequence[Verdict]) -> str:
    """The line of counts with which a successful build ends."""
    proved, checked, corrected = tally(entries)
    total = counted(len(entries), "claim")
    return f"{total}: {proved} proved, {checked} checked; {corrected} corrected"
