"""A shop's export of its products.

`exports` knows each platform's columns, `reading` makes a `Listing` of each row, and `identity`
says which product each listing and each order line belongs to.
"""
