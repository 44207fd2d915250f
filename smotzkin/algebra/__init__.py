"""Exact algebra: the paper's letters, its field, series, band matrices and cases of indices."""
