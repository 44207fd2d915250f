"""How large a statement may be. Past these limits it is refused, not tried."""

MAX_INDICES = 4  # free in one equation
MAX_NESTING = 3  # of sums and limits
MAX_DEPTH = 150  # of brackets; Python's sum() opens one for each term
MAX_POINTS = 60_000  # at which one equation is evaluated
MAX_INDEX = 1_000  # of a sequence or a coefficient of z, and the terms before Dots()
MAX_SIZE = 128  # of a determinant, and the index of τ
MAX_DEGREE = 32  # of an entry of a determinant
MAX_LISTED = 16  # the length of the paths that a Bijection lists
MAX_BITS = 10_000_000  # of a power of a number
MAX_NUMBER = 100_000  # an exponent, a factorial, and the terms of a sum with all inner ones
