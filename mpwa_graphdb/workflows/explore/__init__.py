"""Asking questions, and looking at verses."""
