"""Getting texts into the store."""
