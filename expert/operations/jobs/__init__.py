"""Jobs with the keys of every operation: reading, checking and resolving them."""
