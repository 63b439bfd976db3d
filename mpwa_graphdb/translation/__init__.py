"""Machine translation, which makes bridges for a text that has none."""
