"""Prices that leave the service for a shop, by a file or by a connector.

`last_check` decides which of them may go. It applies the rules in `holds`, and then keeps the
`ties` whole. `wording` says why a price changes, `takings` what to expect of it, and `markdown` how
a reduction is shown.
"""
