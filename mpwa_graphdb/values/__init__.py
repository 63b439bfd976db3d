"""Plain values that the other parts exchange."""
