"""Counts put into words, such as the summary with which a build ends."""

from collections.abc import Sequence

from smotzkin.proof.ledger.verdict import Verdict


def counted(number: int, noun: str) -> str:
    """Return a number with its noun, such as "1 claim" or "2 claims"."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def tally(entries: Sequence[Verdict]) -> tuple[int, int, int]:
    """Return the numbers of proved claims, of checked claims, and of claims with a misprint."""
    proved = sum(entry["status"] == "proved" for entry in entries)
    return proved, len(entries) - proved, sum(bool(entry["misprint"]) for entry in entries)


def summary_line(entries: Sequence[Verdict]) -> str:
    """Return the last line of a good build, such as "2 claims: 2 proved, 0 checked; ..."."""
    proved, checked, corrected = tally(entries)
    total = counted(len(entries), "claim")
    return f"{total}: {proved} proved, {checked} checked; {corrected} corrected"
