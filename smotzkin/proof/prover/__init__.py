"""The prover, which decides an equation for all values of its indices. It is trusted code.

Take the claim that C(n, k) = C(n − 1, k) + C(n − 1, k − 1). Its proof has three stages.

1. A *method* turns the claim into *goals*, which are expressions that must be 0. The simplest
   method takes the left side minus the right side. It also turns the earlier results that the claim
   uses into *facts*, which are rules for rewriting names such as f(k).
2. The range of the indices is split into *cases*, such as k < 0, or 0 < k < n.
3. On each case, the *rules* reduce the goal to a normal form. Here they write each binomial
   coefficient with factorials, and all terms cancel.

If anything is left, the prover raises `Undecided`, which does not mean that the claim is false. The
rules record what they relied on, called the *grounds* of the proof, and `account` turns those into
the text of the card.

Start reading at `methods/identity.py`, then go on to `rules/decide.py` and `rules/reducer.py`.
"""
