"""Running the pages and notebooks, each in a Jupyter kernel of its own."""
