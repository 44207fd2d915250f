"""The language of claims: its operations, its names, its grammar, and tools for formula trees."""
