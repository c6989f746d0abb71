"""Price lists: new prices for a whole shop, to be reviewed and uploaded.

`making` runs the steps. It reads the `shop`, drafts one of the `entries` for each product, takes
the `typed_prices`, passes all through `pricing.last_check`, and adds a `summary`.
"""
