"""Running the pages, each in a kernel of its own."""
