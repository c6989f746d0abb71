"""Rows to observations: one for each product and round."""
