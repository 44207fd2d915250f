"""Finishing the built folder, and putting it in the place of the old one."""
