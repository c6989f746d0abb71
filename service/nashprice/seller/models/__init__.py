"""Find the model that prices each product: a row of a stored plan, or a fit of its own."""
