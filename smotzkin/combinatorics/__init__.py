"""Paths, their families, counts and trees. Nothing here imports SymPy."""
