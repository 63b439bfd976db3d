"""Statistics over a source and its translations: features of languages, and semantic maps."""
