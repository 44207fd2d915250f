"""How large a statement may be. One that is larger is refused before any work is done on it."""

MAX_INDICES = 4  # free indices in one equation
MAX_NESTING = 3  # sums and limits inside each other
MAX_DEPTH = 150  # brackets inside each other; Python's sum() opens one for each term
MAX_POINTS = 60_000  # points at which one equation is evaluated
MAX_INDEX = 1_000  # the index of a sequence or of a coefficient of z; the terms before Dots()
MAX_SIZE = 128  # the size of a determinant, and the index of τ
MAX_DEGREE = 32  # the degree of an entry of a determinant
MAX_LISTED = 16  # the length of the paths that a Bijection lists
MAX_BITS = 10_000_000  # binary digits in a power of a number
MAX_NUMBER = 100_000  # an exponent; the argument of a factorial; the terms of nested sums
