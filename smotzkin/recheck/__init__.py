"""The cards once more, in Coq: `translate` states them, `coq/` proves them, `runner` checks it."""
