"""Columns to roles: which holds the price, the sales, a competitor."""
