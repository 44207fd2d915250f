"""The rules that bring a formula to its normal form, and so decide whether it is zero."""
