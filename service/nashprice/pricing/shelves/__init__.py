"""Plan the products that share a shelf.

`plan` does it in four steps. `units` turns products and families into the rows of a panel, which is
then fitted. `prices` finds each shelf's best prices together, and `experiments` sizes its tests.
`rows` gives each product the model that its quotes need.
"""
