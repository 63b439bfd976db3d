"""Making or importing bilingual links."""
