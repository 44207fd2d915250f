"""The site: pages are checked, executed, linked into a ledger and rendered. No mathematics here."""
