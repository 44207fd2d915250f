"""Formulas as TeX, as plain text, and as text that can be read back."""
