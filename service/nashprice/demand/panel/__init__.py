"""One demand model for a whole shop, whose shelves hold products that take each other's sales.

`data` holds the sales as arrays, and `equation` gives their mean. `prior` says how products differ
within a shelf, and shelves within the shop. `fit` finds the posterior: each of its steps turns the
sales into a Gaussian `likelihood`, and solves a `hierarchy` of products, shelves and the shop.
"""
