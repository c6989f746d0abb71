"""One demand model for a whole shop, whose shelves hold products that take each other's sales.

`data` holds the sales as arrays, and `equation` gives their mean. `prior` says how products differ
within a shelf, and shelves within the shop. `fit` finds the posterior. Each of its passes turns the
sales into a Gaussian `likelihood`, allows for the changes that the `owner` made, solves a
`hierarchy` of products, shelves and the shop, and ends by `adapting` the prior.
"""
