"""What a formula is made of, and how it is typeset."""
