"""Exact algebra, which knows nothing of claims or pages.

The prover computes with four of these modules, best read in this order:

- `field`: rational functions of z, t and W, such as t/(z(1 − t)), each in a unique form.
- `linear`: linear forms in the indices, such as n − 2k + 1.
- `cases`: the splitting of a range of indices into cases, on which an inequality has one answer.
- `forms`: sums of terms that may also have powers such as tⁿ, and unknowns such as D(h).

The evaluator computes with the truncated series of `series`. `band` has the infinite band matrices
of the paper, and `polynomials` the determinants of finite matrices.
"""
