"""Finding the pages, and reading them."""
