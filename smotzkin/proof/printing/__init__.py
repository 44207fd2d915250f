"""Formulas as TeX and as text."""
