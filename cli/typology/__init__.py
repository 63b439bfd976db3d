"""Comparing languages: their features, and how they divide meanings."""
