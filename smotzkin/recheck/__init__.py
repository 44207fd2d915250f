"""The recheck: every claim is stated again in Coq, and proved there.

`translate` and `propositions` say what must be proved, in the words of `coq/Definitions.v`; the
rest of `coq/` proves it. `project` puts the files together, `runner` has Coq check them, and
`verdict` remembers the result for the next build.
"""
