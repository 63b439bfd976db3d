"""Predicting links by way of other editions."""
