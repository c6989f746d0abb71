"""Change products and their histories. Every change goes through the `ledger`."""
