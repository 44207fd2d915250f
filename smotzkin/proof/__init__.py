"""Claims, the methods that decide them, their typesetting and the ledger."""
