"""Formulas evaluated at given indices, from the definitions. Nothing here uses the prover."""
