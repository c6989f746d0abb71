"""Report what the models say, and what the prices have earned."""
