"""The second witness: formulas evaluated from the definitions, with no rule of the proofs."""
