"""The prover: `methods` turn a claim into expressions, and `rules` decide that they are zero."""
