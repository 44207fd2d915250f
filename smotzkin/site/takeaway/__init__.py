"""Released commands that have moved to `export`."""
