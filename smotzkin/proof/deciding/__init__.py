"""Deciding a claim with the evaluator and the prover, and explaining a refusal."""
