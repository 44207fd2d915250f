"""The methods of proof, which a claim chooses with `by=`.

A method is a subclass of `Identity`. It overrides `goal` to change the expression that must be 0,
`facts` to add equations that hold by definition, or `prove` if it needs several goals. In the end,
each method hands its goals to `rules.decide.vanishes`.
"""
