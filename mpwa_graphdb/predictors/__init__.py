"""Link prediction on arrays: scoring and decoding."""
