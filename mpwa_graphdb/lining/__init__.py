"""Lines up the sentences of two documents, from their lengths and their words."""
