"""Quote prices, one at a time or as a list, and keep the log of them."""
