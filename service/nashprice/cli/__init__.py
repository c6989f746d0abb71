"""The `nashprice` command. Each command parses its options and calls one package."""
