"""Cells to values: amounts, dates and names, as people write them."""
