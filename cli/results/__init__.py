"""Scoring, analysing and exporting links."""
