"""A simulated market's clock and notice board."""
