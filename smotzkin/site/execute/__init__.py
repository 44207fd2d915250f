"""Reading the pages, refusing what could hide a failure, and executing them."""
