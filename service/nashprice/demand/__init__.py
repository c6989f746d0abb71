"""Learn a demand model from arrays."""
