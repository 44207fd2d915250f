"""The reference that is generated from the ledger and the docstrings."""
