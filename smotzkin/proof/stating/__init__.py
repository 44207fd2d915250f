"""Stating a claim, a step or a display on a page, and recalling the claims of other pages."""
