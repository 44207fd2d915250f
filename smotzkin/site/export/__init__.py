"""What a reader takes away: snippets, scripts, notebooks and the library."""
