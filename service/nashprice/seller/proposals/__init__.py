"""Proposals: price lists that are stored, approved, pushed to a shop, and perhaps undone.

`drafting` stores one, and `approving` checks it again with the seller's edits. `pushing` runs a
push or an undo in steps that survive a crash. For each step, `writing` talks to the shop, and
`bookkeeping` records which prices are live. `service` puts these together.
"""
