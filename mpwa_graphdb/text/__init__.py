"""Tokenising, folding, verse references and numbering."""
