"""The ledger of all claims: the verdicts on them, their linking, and the stored file."""
