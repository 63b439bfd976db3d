"""What the commands share: finding the store, its editions, its links and the evidence in them."""
