"""Finds what a translation consultant should check, from words and links alone."""
