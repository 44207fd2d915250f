"""Running the pages, each in a process of its own."""
