"""What several files of these tests use."""

from smotzkin.notation import Equal, t, z
from smotzkin.proof import ledger


def cube():
    return Equal(z**3, t * (1 - t) ** 2)


def link(records):
    return ledger.link(records, [record["id"] for record in records if record["id"]])
