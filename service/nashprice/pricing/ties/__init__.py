"""Products that a `family` or `dearer_than` links, and that are therefore priced together."""
