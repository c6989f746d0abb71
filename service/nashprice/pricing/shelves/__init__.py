"""Plan the products that share a shelf.

`plan` takes these steps. After `screening` their feeds, it forms `units` of products and families,
lays their sales out as a `table`, and fits the panel model to that. It then chooses each shelf's
`prices` together, allowing for the stock of its `seasons`. It sizes its `experiments`, and looks
for recent `losses`. Last, `rows` gives each product the model that its quotes need, with the
`beliefs` that its estimate reports.
"""
