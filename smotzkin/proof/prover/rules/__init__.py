"""The rules that reduce a formula to its normal form, and so decide whether it is 0.

- `decide` splits the range into cases, and calls the `reducer` on each.
- `reducer` walks through the formula. It does the arithmetic, and rewrites names by `facts` and by
  the `definitions`. `indices` decides its conditions, and `divisors` shows that it may divide.
- `binomials`, `sums`, `coefficients` (with `products`), `limits` and `lowest_terms` have the rules
  for the other operations.
- `definedness` proves separately that every part of a formula has a value.
- `grounds` has the types in which a rule records what it relied on.
"""
