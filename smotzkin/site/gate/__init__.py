"""The gate: the conditions that a page must meet, before and after it runs."""
