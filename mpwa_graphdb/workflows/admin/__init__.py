"""Listing, checking and saving what the store holds."""
