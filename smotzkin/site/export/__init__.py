"""What a reader can copy or download: snippets, scripts, notebooks and the library."""
