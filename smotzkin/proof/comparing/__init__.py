"""Comparing the values that a page computed with a claim, or with other values."""
