"""Reporting results and failures to the reader of a notebook, and to the build."""
