"""The paper's method for any family of paths: band matrix, recurrence, Cramer's rule, limit.

A family is given by a *machine*: a finite set of states, and *moves* between them. Each move takes
a step, which has a length and a rise, and may have a weight. A *run* is a sequence of moves that
begins in the start state on level 0, never goes below level 0, and stops in an end state. A *mark*
is a symbol in a weight. The level `k=None`, an *open end*, allows a run to stop on any level.

`moves.py` checks the user's arguments, and `state_graph.py` prepares them for computing. From that,
`counting.py` counts runs, `minors.py` finds determinants, and `equations.py` finds the equation of
the generating function. They compute in `ring.py`, within the limits of `budget.py`.
"""

from smotzkin.walk.expressions import Delta, F
from smotzkin.walk.walk import Walk

__all__ = ["Delta", "F", "Walk"]
