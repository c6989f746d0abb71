"""What the service has earned against base prices.

Each product gives an `account`. The gain then comes `by_model` or `by_holdout`, and `report` adds
the products up.
"""
