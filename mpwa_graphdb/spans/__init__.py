"""Carries names, tags and paragraph breaks along a verse's links into its translation.

All three are marks that stand between words. `scoring.py` says how well each mark fits each gap of
the translation, `placing.py` puts the marks in the translation's order, and `chain.py` finds the
best gaps for all of them together. `carrying.py` does that for a whole text and several sources.
"""
