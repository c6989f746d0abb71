"""Run a connected shop with nobody watching.

The `loop` pulls on a schedule, and then does the `repricing`. It raises `alerts`, which the
`webhook` delivers. `status` says how all that stands, for the dashboard and for `/metrics`.
"""
