"""The last steps of a build: the search, the font, the checks, and the output folder."""
