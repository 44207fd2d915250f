"""Computing the values of formulas at given indices, straight from the definitions.

This is the second check of every claim, so it uses nothing of the prover.
"""
