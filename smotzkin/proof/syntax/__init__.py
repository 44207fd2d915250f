"""The language of claims: its table, its grammar, and operations on formulas as trees."""
