"""S-Motzkin paths."""
