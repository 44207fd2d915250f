"""An executed page as Markdown, with its cards and its maths."""
