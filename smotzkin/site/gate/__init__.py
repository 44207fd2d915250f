"""What a page must meet, before and after it runs."""
