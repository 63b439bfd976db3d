"""Bilingual aligners and symmetrisation."""
