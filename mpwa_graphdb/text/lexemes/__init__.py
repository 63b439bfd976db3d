"""Words: which forms are one, and how the words of two editions render each other."""
