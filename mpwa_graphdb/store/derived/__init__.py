"""The graph of answers, which is derived from the texts and the runs, and never edited.

Each module here finds how one part of it differs from what it should be, and mends that. `check`
only finds the differences.
"""
