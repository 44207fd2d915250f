"""The methods: each turns a claim into expressions that `rules.decide` must find to be zero."""
