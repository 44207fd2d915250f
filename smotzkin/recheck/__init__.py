"""The recheck: every claim is stated again in the proof assistant Coq, and proved there.

A *card* holds the formulas of one claim. `translate` and `propositions` write each card as a Coq
proposition, using the definitions in `coq/Definitions.v`. The other files in `coq/` prove these
propositions. `project` puts all the files together, `runner` has Coq check them, and `verdict`
stores the result, so that the next build of the site can mark the cards that Coq accepted.
"""
