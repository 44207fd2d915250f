"""Paths, their families, counts and trees. Nothing here knows of SymPy."""
